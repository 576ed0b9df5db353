import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { BROKEN_MODELS, rewritten } from "../src/model/testing/broken-models.ts";
import { csvFile, rowsOf, TRAY_COLUMNS, trayRows } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const FIXTURES = new URL("../src/model/testing/fixtures/", import.meta.url);
const fixture = (path: string) => ({
  name: path.split("/")[1],
  content: readFileSync(new URL(path, FIXTURES)),
});

const COLUMNS = [...TRAY_COLUMNS.slice(0, 3), "height"];
const heights = (count: number, seed: number) =>
  trayRows(count, seed).map(([sun, water, soil], at) => [
    sun,
    water,
    soil,
    3 * Number(sun) + Number(water) / 10 + (at % 7),
  ]);

test("any row is kept, and predicts with intervals and a drift check", async ({ app, page }) => {
  await app.train(csvFile("heights.csv", [COLUMNS, ...heights(200, 1)]), "Ridge", "KNeighbors");
  await app.go("Export");
  const archive = await app.download("Download the top 2");
  const members = unzipSync(Buffer.from(archive.content));
  expect(Object.keys(members)).toEqual(["1-Ridge.tabfit", "2-KNeighbors.tabfit"]);
  await app.field("One model").selectOption("KNeighbors");
  expect(await app.download("Download this model")).toEqual({
    name: "heights-2-KNeighbors.tabfit",
    content: Buffer.from(members["2-KNeighbors.tabfit"]),
  });
  await app.button("Predict with it").click();
  await expect(app.heading("KNeighbors")).toBeVisible();
  await expect(page.getByText(/^Not scored on the holdout/)).toBeVisible();

  const [names, ...rows] = rowsOf(await app.predict(csvFile("new.csv", [COLUMNS, ...heights(200, 2)])));
  expect(names.slice(4)).toEqual(["prediction", "prediction_low", "prediction_high"]);
  const covered = (all: string[][]) =>
    all.filter((row) => +row[5] <= +row[3] && +row[3] <= +row[6]).length / all.length;
  expect(Math.abs(covered(rows) - 0.9)).toBeLessThan(0.08);
  await expect(page.getByText(/^No drift found/)).toBeVisible();
  await app.field("Interval").selectOption("50% interval");
  await expect(page.getByText("about 50% of true values")).toBeVisible();
  expect(Math.abs(covered(rowsOf(await app.download("Download predictions")).slice(1)) - 0.5)).toBeLessThan(
    0.15,
  );

  const drifted = heights(100, 3).map(([sun, water]) => [sun, Number(water) + 500, "sand"]);
  await app.choose(csvFile("wet.csv", [COLUMNS.slice(0, 3), ...drifted]), "Choose new rows");
  await expect(page.getByRole("list", { name: "Drift" }).getByRole("listitem")).toHaveText([
    /^Out of range"water" is outside its training range/,
    /^Category mix"soil" .* 100% of its values are "sand"/,
  ]);
  await expect(app.field("Interval")).toHaveValue("0.5");
  await app.field("Interval").selectOption("No interval");
  await expect(page.getByRole("columnheader", { name: "prediction_low" })).toBeHidden();
  await app.button("Close this model").click();
  await expect(app.heading("Ridge")).toBeVisible();
});

test("a format 1 model predicts and says what it lacks; broken files are refused and lose nothing", async ({
  app,
  page,
}) => {
  await app.choose(fixture("v1/Ridge-regression.tabfit"), "Open a saved model");
  await expect(app.heading("Ridge")).toBeVisible();
  const [names, ...rows] = rowsOf(await app.predict(fixture("v1/rows.csv")));
  const expected: number[] = JSON.parse(String(fixture("v1/expected.json").content))["Ridge-regression"];
  expect(names.at(-1)).toBe("prediction");
  expect(rows.map((row) => Number(row.at(-1)))).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  await expect(page.getByText("There are no intervals, as this model was saved before")).toBeVisible();
  await expect(page.getByText("so drift cannot be checked")).toBeVisible();

  for (const [name, make, message] of BROKEN_MODELS) {
    await app.choose({ name: `${name}.tabfit`, content: make() }, "Open a saved model");
    await expect(app.alert).toContainText(`${name}.tabfit could not be opened`);
    await expect(app.alert).toContainText(message);
  }
  await expect(app.rowsIn("Predictions")).toHaveCount(4);

  const markup = '<img src="x" onerror="throw 1">';
  const content = rewritten("v2/Ridge-intervals", ({ info }) => void Object.assign(info, { model: markup }));
  await app.choose({ name: "markup.tabfit", content }, "Open a saved model");
  await expect(app.heading(markup)).toBeVisible();
});
