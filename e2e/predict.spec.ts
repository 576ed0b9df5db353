import { utils, write } from "@e965/xlsx";
import { formatProbability } from "../src/format/index.ts";
import { csvFile, rowsOf, TRAY_COLUMNS, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

test("predictions download in every format, and read back", async ({ app }) => {
  await app.train(trays(100), "LogisticRegression");
  const [header, first] = rowsOf(await app.predict(trays(30, "new.csv", 2)));
  const files = [];
  for (const format of ["tsv", "xlsx", "parquet", "json"]) {
    await app.field("Download as").selectOption(format);
    files.push({ format, file: await app.download("Download predictions") });
  }
  for (const { format, file } of files) {
    expect(file.name).toBe(`new-predictions.${format}`);
    await app.open(file);
    await expect(app.page.locator("summary")).toContainText(format === "tsv" ? "tab-separated" : format);
    await expect(app.stat("Rows")).toHaveText("30");
    await expect(app.target.getByRole("option")).toHaveText(header);
    await expect(app.preview.getByRole("row").nth(1)).toContainText(first[6].slice(0, 8));
  }
});

test("unseen categories are flagged, and missing columns named", async ({ app, page }) => {
  await app.train(trays(100), "LogisticRegression");
  await app.predict({ name: "new.csv", content: "sun,water,soil\n9.5,110,peat\n1.5,30,clay\n" });
  const rows = page.getByRole("table", { name: "Predictions" }).locator("tbody tr");
  await expect(rows).toHaveText([/^1 Unseen categoryyes/, /^2no/]);
  await expect(rows.last()).toBeInViewport();
  await expect(page.locator(".note")).toContainText("peat");

  await app.choose({ name: "short.csv", content: "sun,soil\n1,clay\n" }, "Choose new rows");
  await expect(app.alert).toContainText('lacks 1 column that the model needs: "water"');
  await expect(rows).toHaveCount(2);

  await app.unfold("How the new rows were read");
  await app.enter("Footer rows", "1");
  await expect(app.heading("1 row predicted")).toBeVisible();

  const workbook = utils.book_new(utils.aoa_to_sheet([["a", "b", "c", "d"], ...trayRows(50)]), "Other");
  utils.book_append_sheet(workbook, utils.aoa_to_sheet([TRAY_COLUMNS, ...trayRows(7)]), "Due");
  await app.choose({ name: "due.xlsx", content: write(workbook, { type: "buffer" }) }, "Choose new rows");
  await expect(app.alert).toContainText("due.xlsx could not be predicted");
  await app.button("Reading options").click();
  await app.field("Sheet or table").fill("Due");
  await app.button("Try again").click();
  await expect(app.heading("7 rows predicted")).toBeVisible();
});

test("the training table's blank rows can be predicted", async ({ app }) => {
  const rows = trayRows(120).map((row, at) => (at % 10 === 3 ? row.with(3, "") : row));
  await app.train(csvFile("partly.csv", [TRAY_COLUMNS, ...rows]), "LogisticRegression");
  await app.go("Predict");
  await app.button("Predict the 12 blank rows").click();
  const predicted = rowsOf(await app.download("Download predictions")).slice(1);
  expect(predicted.map((row) => row.slice(0, 4))).toEqual(
    rows.filter((row) => row[3] === "").map((row) => row.map(String)),
  );
  for (const row of predicted) expect(row[4]).toMatch(/^(yes|no)$/);
});

test("a wide table's preview is a corner of the download", async ({ app, page }) => {
  await app.train(trays(100), "LogisticRegression");
  const spare = Array.from({ length: 60 }, (_, at) => `spare_${at}`);
  const rows = trayRows(50, 2).map((row) => [...row, ...spare]);
  const [header, first] = rowsOf(
    await app.predict(csvFile("wide.csv", [[...TRAY_COLUMNS, ...spare], ...rows])),
  );
  await expect(page.getByText("This is a preview")).toBeVisible();
  // 1,500 cells, as 3 added columns and 40 of the inputs.
  await expect(app.rowsIn("Predictions")).toHaveCount(34);
  const [label, ...probabilities] = first.slice(header.indexOf("prediction"));
  await expect(app.rowsIn("Predictions").first().getByRole("cell")).toHaveText([
    "1",
    label,
    ...probabilities.map((cell) => formatProbability(Number(cell))),
    ...first.slice(0, 40),
  ]);
});
