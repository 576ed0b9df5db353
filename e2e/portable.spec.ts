import { AxeBuilder } from "@axe-core/playwright";
import { NEW_ROWS, runOnNewRows } from "./harness/onnx.ts";
import { trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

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
  const { prediction } = await runOnNewRows(onnx.content);
  expect(prediction.filter((label, row) => label === NEW_ROWS[row][3]).length).toBeGreaterThan(11);
});
