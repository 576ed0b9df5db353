import { utils, write } from "@e965/xlsx";
import { SAMPLE_COLUMNS, SAMPLE_ROWS, sampleFiles } from "../src/data/testing/sample-files.ts";
import { csvFile, TRAY_COLUMNS, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

test("every format opens", async ({ app }) => {
  for (const { name, bytes, rows } of await sampleFiles()) {
    await test.step(name, async () => {
      await app.open({ name, content: bytes });
      await expect(app.stat("Rows")).toHaveText(String(rows));
      await expect(app.target.getByRole("option")).toHaveText(SAMPLE_COLUMNS);
      await expect(app.preview.getByRole("row").nth(2).getByRole("cell")).toHaveText([
        "2",
        ...SAMPLE_ROWS[1].slice(0, 3).map(String),
        /^(yes|no|true|false)$/,
      ]);
    });
  }
});

test("what was detected is shown, and can be changed", async ({ app, page }) => {
  const lines = [
    "Harvest",
    "",
    "day;weight;café",
    "01.02.2024;1,5;-999",
    "03.04.2024;2,5;7",
    "05.06.2024;3,5;8",
    "07.08.2024;4,5;9",
  ];
  await app.open({ name: "harvest.csv", content: Buffer.from(lines.join("\r\n"), "latin1") });
  await expect(page.getByText("semicolon-separated · decimal comma · header in row 3")).toBeVisible();
  const firstRow = app.preview.getByRole("row").nth(1).getByRole("cell");
  await expect(firstRow).toHaveText(["1", "2024-02-01", "1.5", "-999"]);

  await page.locator(".note", { hasText: '"day"' }).getByRole("button", { name: "Change" }).click();
  await expect(app.field("Date order")).toBeFocused();
  await app.field("Date order").selectOption("Month first");
  await expect(firstRow).toHaveText(["1", "2024-01-02", "1.5", "-999"]);
  await app.enter("Missing markers", "-999, n/a");
  await expect(firstRow).toHaveText(["1", "2024-01-02", "1.5", "missing"]);
  await app.enter("Footer rows", "1");
  await expect(app.stat("Rows")).toHaveText("3");
  await app.field("Encoding").selectOption("windows-1251");
  await expect(app.target.getByRole("option")).toHaveText(["day", "weight", "cafй"]);

  await app.field("Format").selectOption("parquet");
  await expect(app.alert).toContainText("harvest.csv could not be read");
  await expect(app.stat("Rows")).toHaveText("3");
});

test("a workbook's sheet can be picked, and its subtotals kept", async ({ app, page }) => {
  const book = utils.book_new(utils.aoa_to_sheet([TRAY_COLUMNS, ...trayRows(30)]), "Spring");
  utils.book_append_sheet(
    book,
    utils.aoa_to_sheet([
      ["crop", "plot"],
      ["rye", 4],
      ["oats", 9],
      ["Subtotal", 13],
      ["peas", 2],
    ]),
    "Autumn",
  );
  await app.open({
    name: "year.xlsx",
    content: new Uint8Array(write(book, { bookType: "xlsx", type: "array" })),
  });
  await expect(app.stat("Rows")).toHaveText("30");
  await app.unfold("How the file was read");
  await app.field("Sheet or table").selectOption("Autumn");
  await expect(app.target.getByRole("option")).toHaveText(["crop", "plot"]);
  await expect(app.stat("Rows")).toHaveText("3");
  await page.locator(".note", { hasText: "1 row of totals" }).getByRole("button", { name: "Change" }).click();
  await app.field("Subtotals and merged cells").selectOption("Leave as they are");
  await expect(app.stat("Rows")).toHaveText("4");
});

test("a database is read by a query, and a bad one changes nothing", async ({ app }) => {
  const [database] = (await sampleFiles()).filter(({ name }) => name.endsWith("sqlite"));
  await app.open({ name: database.name, content: database.bytes });
  await app.unfold("How the file was read");
  await app.field("SQL query").fill("SELECT sun_hours, sprouted FROM trays WHERE soil = 'loam'");
  await app.button("Apply query").click();
  await expect(app.stat("Rows")).toHaveText("20");
  await app.field("SQL query").fill("SELECT * FROM nowhere");
  await app.button("Apply query").click();
  await expect(app.alert).toContainText("nowhere");
  await expect(app.stat("Rows")).toHaveText("20");
});

test("a refused file says why, and leaves the table and its results", async ({ app }) => {
  await app.train(trays(100), "GaussianNB");
  const [parquet] = (await sampleFiles()).filter(({ name }) => name.endsWith("parquet"));
  const refused: [string, string | Uint8Array, RegExp][] = [
    ["nothing.csv", "", /empty/],
    ["names.csv", "a,b,c\n", /no rows|header/],
    ["paper.csv", "%PDF-1.7\n", /PDF/],
    ["photo.png", new Uint8Array([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0]), /picture|image/],
    ["part.parquet", parquet.bytes.slice(0, 300), /cut|truncated|incomplete/],
  ];
  for (const [name, content, reason] of refused) {
    await app.choose({ name, content });
    await expect(app.alert).toContainText(name);
    await expect(app.alert).toContainText(reason);
    await expect(app.status).toHaveText(/^Finished in/);
    expect(await app.models()).toEqual(["GaussianNB", "Dummy"]);
  }
  await app.button("Dismiss").click();
  await expect(app.alert).toHaveCount(0);
  await app.run();

  await app.open(trays(50, "other.csv"));
  await expect(app.status).toHaveText(/^Check the target/);
});

test("a refusal offers the control that settles it", async ({ app }) => {
  const rows = trayRows(40).map((row, at) => `${row[2]},${at % 4}:${row[3]}${at === 30 ? ",perhaps" : ""}`);
  await app.choose({ name: "odd.txt", content: ["soil,bed:sprouted", ...rows].join("\n") });
  await expect(app.alert).toContainText("Row 32");
  await app.field("Separator").selectOption("Colon");
  await app.button("Try again").click();
  await expect(app.target.getByRole("option")).toHaveText(["soil,bed", "sprouted"]);
  await expect(app.alert).toHaveCount(0);
});

test("cells are pasted with the keyboard or into the box", async ({ app, page, context }) => {
  const cells = (count: number): string =>
    [TRAY_COLUMNS, ...trayRows(count)].map((row) => row.join("\t")).join("\n");
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), cells(25));
  await page.keyboard.press("ControlOrMeta+V");
  await expect(app.stat("Rows")).toHaveText("25");
  await app.go("Start");
  await app.unfold("Paste cells");
  await app.field("Pasted cells").fill(cells(35));
  await app.button("Read these cells").click();
  await expect(app.stat("Rows")).toHaveText("35");
});

test("reading shows progress and can be cancelled", async ({ app, page, context }) => {
  await app.open(trays(50));
  // The reader never arrives, so the reading lasts until it is cancelled.
  await context.route(/open-json/, () => {});
  await app.choose({ name: "slow.json", content: '[{"a": 1}]' });
  await expect(app.status).toHaveText("Reading slow.json…");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(app.runButton).toBeDisabled();
  await app.button("Cancel").click();
  await expect(app.status).toHaveText(/^Check the target/);
  await expect(app.alert).toHaveCount(0);
  await expect(app.heading("trays.csv")).toBeVisible();
});

test("the profile describes each column, and a kind can be overridden", async ({ app, page }) => {
  const rows = trayRows(98).map((row, at) => (at < 25 ? row.with(0, "") : row).with(1, at === 0 ? 900 : at));
  await app.open(csvFile("gaps.csv", [TRAY_COLUMNS, ...rows, rows[50], rows[51]]));
  await expect(app.stat("Duplicate rows")).toHaveText("2");
  const card = (name: string) => page.getByRole("listitem").filter({ has: app.heading(name) });
  await expect(card("sun")).toContainText("Missing25%");
  await expect(card("water")).toContainText(/Quartiles 25\.75 · 50 · 73\.25.*Distinct98.*Outliers1/);
  await expect(card("soil").getByRole("listitem")).toHaveCount(3);
  await expect(app.chart("Rows in each class")).toContainText("yes");
  await expect(app.chart("Mutual information").locator(".ytick").first()).toHaveText("sun");
  await expect(app.chart("Heat map of correlations")).toContainText("1.00");

  await app.target.selectOption("sun");
  await expect(app.chart("Histogram of the values to predict")).toContainText("Rows");
  await card("water").getByRole("combobox").selectOption("Category");
  await expect(app.preview.getByRole("columnheader", { name: "water" })).toContainText("Category");
  await expect(app.target).toHaveValue("sun");
  await card("water").getByRole("combobox").selectOption("Detect");
  await expect(app.preview.getByRole("columnheader", { name: "water" })).toContainText("Number");
});

test("the preview reaches the last of a million rows", async ({ app, page }) => {
  const rows = Array.from({ length: 1_000_000 }, (_, row) => `${row * 3},${row % 2}`);
  await app.open({ name: "long.csv", content: `amount,class\n${rows.join("\n")}` });
  await page.locator(".preview").press("End");
  await expect(app.preview.getByRole("row").last().getByRole("cell")).toHaveText([
    "1,000,000",
    "2999997",
    "1",
  ]);
  await expect(app.preview.getByRole("row")).toHaveCount(11);
});

test("5,000 columns stay usable", async ({ app, page }) => {
  const names = Array.from({ length: 5000 }, (_, at) => `gene_${at}`);
  const rows = Array.from({ length: 30 }, (_, row) => names.map((_name, at) => (row * 7 + at) % 23));
  await app.open(csvFile("wide.csv", [names, ...rows]));
  await expect(app.target.locator("option")).toHaveCount(5000);
  await expect(app.target).toHaveValue("gene_4999");
  await page.locator(".preview").evaluate((scroller) => scroller.scrollTo(scroller.scrollWidth, 0));
  await expect(app.preview.getByRole("columnheader").last()).toContainText("gene_4999");
  await expect(app.preview.getByRole("row").nth(1).getByRole("cell").last()).toHaveText(String(4999 % 23));
  expect(await app.preview.getByRole("columnheader").count()).toBeLessThan(30);
  await app.button("Next").click();
  await expect(app.heading("gene_24")).toBeVisible();
  await app.field("Find a column").fill("GENE_4321");
  await expect(page.getByRole("heading", { level: 3 })).toHaveText(["gene_4321"]);
  await app.go("Setup");
  await expect(page.getByText("There are more columns (4,999) than training rows")).toBeVisible();
  await expect(page.getByText("1–25 of 4,999")).toBeVisible();
});
