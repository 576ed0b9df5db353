import { AxeBuilder } from "@axe-core/playwright";
import { strFromU8, unzipSync } from "fflate";
import { runOnnx } from "../src/export/onnx/testing/runtime.ts";
import { csvFile, rowsOf, TRAY_COLUMNS, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const NEW_ROWS = [...trayRows(20, 2), ["", 70, "peat", "no"], [4, 90, "", "no"]];

function runOn(file: { content: string | Uint8Array }) {
  const numbers = (at: number) => NEW_ROWS.map((row) => (row[at] === "" ? Number.NaN : Number(row[at])));
  return runOnnx(file.content, { sun: numbers(0), water: numbers(1), soil: NEW_ROWS.map((row) => row[2]) });
}

test("the ONNX file predicts as the page does, and the Python project is whole", async ({ app, page }) => {
  await app.train(trays(150), "HistGradientBoosting", "ObliviousBoosting");
  const predicted = rowsOf(await app.predict(csvFile("new.csv", [TRAY_COLUMNS, ...NEW_ROWS]))).slice(1);
  await app.go("Export");
  const onnx = await app.download("Download ONNX");
  expect(onnx.name).toBe("trays.onnx");
  expect(await runOn(onnx)).toEqual({
    prediction: predicted.map((row) => row[4]),
    probabilities: predicted.flatMap((row) => row.slice(5, 7).map((cell) => expect.closeTo(Number(cell), 4))),
  });

  await expect(page.getByText("ObliviousBoosting is left out.")).toBeVisible();
  const files = unzipSync(
    new Uint8Array((await app.download("Download the Python project")).content as Uint8Array),
  );
  expect(JSON.parse(strFromU8(files["experiment.json"])).searched).toEqual(["HistGradientBoosting"]);
  expect(strFromU8(files["data.jsonl"]).trimEnd().split("\n")).toHaveLength(150);
  expect(strFromU8(files["tune.py"])).toContain("study.optimize");
});

test("a winner with no ONNX form says why, and offers the next row", async ({ app, page }) => {
  await app.train(trays(150), "QuadraticDiscriminantAnalysis", "ExtraTree");
  await app.go("Export");
  await expect(page.getByText("does not write as ONNX")).toBeVisible();
  await expect(app.button("Download ONNX")).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .include(".pair:has(.usage)")
    .analyze();
  expect(violations).toEqual([]);

  await app.button("Choose ExtraTree").click();
  await expect(app.field("Model to export")).toBeFocused();
  const onnx = await app.download("Download ONNX");
  expect(onnx.name).toBe("trays-2-ExtraTree.onnx");
  const { prediction } = await runOn(onnx);
  expect(prediction.filter((label, row) => label === NEW_ROWS[row][3]).length).toBeGreaterThan(11);
});
