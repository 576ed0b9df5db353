import { NEW_ROWS, runOnNewRows } from "./harness/onnx.ts";
import { csvFile, TRAY_COLUMNS, trayRows } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

test("a winner with no ONNX form says why, and offers a run without text, then the next row", async ({
  app,
  page,
}) => {
  const noted = trayRows(150).map((row, at) => [
    `Tray ${at} was sown by hand on a ${at % 3 ? "mild" : "cold"} day in spring`,
    ...row,
  ]);
  await app.open(csvFile("trays.csv", [["note", ...TRAY_COLUMNS], ...noted]));
  await app.go("Features");
  await app.enter("Formula", "sun * water");
  await expect(app.rowsIn("Features in use")).toHaveCount(1);
  await app.pickModels("QuadraticDiscriminantAnalysis", "ExtraTree");
  await app.run();
  await app.go("Export");
  await app.button("Run again without text and engineered features").click();
  await expect(page.getByText("does not write as ONNX")).toBeVisible();
  await expect(app.button("Download ONNX")).toHaveCount(0);

  await app.button("Choose ExtraTree").click();
  await expect(app.field("Model to export")).toBeFocused();
  const onnx = await app.download("Download ONNX");
  expect(onnx.name).toBe("trays-2-ExtraTree.onnx");
  const { prediction } = await runOnNewRows(onnx.content);
  expect(prediction.filter((label, row) => label === NEW_ROWS[row][3]).length).toBeGreaterThan(11);
});
