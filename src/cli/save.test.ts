import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { SHOP_COLUMNS, shop } from "../automl/testing/tables.ts";
import { expectPinnedFields } from "../testing/pinned.ts";
import { workspace } from "./testing/tabfit.ts";

const { folder, tabfit, json, write, read } = workspace();
const MODEL = resolve("src/model/testing/fixtures/v2/Ridge-intervals.tabfit");
const linesOf = (name) =>
  read(name)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
write("shop.csv", shop(120));
write("pro.csv", shop(60, 2).replace(/basic|plus/g, "pro"));

test("predict adds intervals only when asked, and warns of drift", async () => {
  const predict = (output, ...flags) => json("predict", MODEL, "pro.csv", "--output", output, ...flags);
  const [plain, usual, half] = await Promise.all([
    predict("plain.csv"),
    predict("usual.csv", "--interval"),
    predict("half.csv", "--interval", "50"),
  ]);
  await expectPinnedFields("predict", usual);
  expect([plain, usual, half].map(({ interval }) => interval)).toEqual([null, 0.9, 0.5]);
  expect(plain.drift.changes).toMatchObject([{ column: "plan", kind: "categories" }]);
  expect(plain.warnings).toContain(`Drift: ${plain.drift.changes[0].message}`);
  expect(linesOf("plain.csv")[0]).toEqual([...SHOP_COLUMNS, "prediction"]);
  expect(linesOf("usual.csv").map((cells) => cells.slice(0, -2))).toEqual(linesOf("plain.csv"));
  expect(linesOf("usual.csv")[0].slice(-2)).toEqual(["prediction_low", "prediction_high"]);
  const [[value, low, high], [, halfLow, halfHigh]] = ["usual.csv", "half.csv"].map((name) =>
    linesOf(name)[1].slice(-3).map(Number),
  );
  expect(low < halfLow && halfLow < value && value < halfHigh && halfHigh < high).toBe(true);
});

const RUN = [
  "run",
  "shop.csv",
  "--target",
  "spend",
  "--models",
  "Ridge,KNeighbors",
  "--no-tune",
  "--no-ensemble",
  "--jobs",
  "1",
];

test("--save writes the top rows or the named ones, and a wrong name costs only a warning", async () => {
  const [top, named, nowhere] = await Promise.all([
    json(...RUN, "--out", "top", "--save", "5"),
    json(...RUN, "--out", "named", "--save", "KNeighborsRegressor, Lasso (a=1, b=2)"),
    tabfit(...RUN, "--save", "2"),
  ]);
  expect(readdirSync(join(folder, "top/models"))).toEqual(["1-Ridge.tabfit", "2-KNeighbors.tabfit"]);
  expect(read("top/models/1-Ridge.tabfit")).toBe(read("top/model.tabfit"));
  expect(top.saved.map(({ evidence }) => evidence)).toEqual([
    top.verdict.sentence,
    expect.stringMatching(/^Not scored on the holdout/),
  ]);
  await expectPinnedFields("run-saved", top.saved[0]);
  expect(named.saved).toMatchObject([
    { id: "KNeighbors", path: join("named", "models", "2-KNeighbors.tabfit") },
  ]);
  expect(named.warnings.at(-1)).toContain('"Lasso (a=1, b=2)" was not saved');
  expect(nowhere).toMatchObject({ code: 2, stderr: expect.stringContaining("--out") });
});

test("the built tabfit/predict works in plain Node", () => {
  const script = `
    import { readFileSync } from "node:fs";
    import { loadModel, predict } from "tabfit/predict";
    const rows = [{ age: 45, plan: "plus", city: "town 3", joined: new Date("2024-01-01") }];
    console.log(JSON.stringify(await predict(loadModel(readFileSync(process.argv[1])), rows)));`;
  const { values, intervals } = JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", script, MODEL]),
  );
  // The shop's customer of this age and plan spends 100 on average.
  expect(Math.abs(values[0] - 100)).toBeLessThan(5);
  expect(intervals.low[0] < 100 && 100 < intervals.high[0]).toBe(true);
});
