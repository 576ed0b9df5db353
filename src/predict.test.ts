import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { csv, fileOf, shop } from "./automl/testing/tables.ts";
import { run, saveModel } from "./index.ts";
import { Random } from "./math/random.ts";
import { mean } from "./math/statistics.ts";
import { InputError, loadModel, predict, usePlugins } from "./predict.ts";

const fixture = (path) =>
  loadModel(readFileSync(new URL(`./model/testing/fixtures/${path}.tabfit`, import.meta.url)));

/** A price whose noise grows with it. */
function houses(count, seed) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const [size, zone] = [20 + random.below(200), random.below(3)];
    return { size, zone: "abc"[zone], price: (3 * size + 40 * zone) * (1 + 0.15 * random.normal()) };
  });
}

const CONFIG = { target: "price", models: ["Ridge"], tune: false };
const { model } = await run({ rows: houses(1500, 1) }, CONFIG);

test("intervals cover new rows at their level, small houses and large alike", async () => {
  const rows = houses(4000, 2);
  for (const [interval, level] of [
    [undefined, 0.9],
    [0.5, 0.5],
    [0.99, 0.99],
  ]) {
    const { intervals, drift, warnings } = await predict(model, rows, { interval });
    expect([intervals.level, drift, warnings]).toEqual([level, { changes: [], unchecked: null }, []]);
    const coverage = (passes) =>
      mean(
        rows.flatMap(({ size, price }, at) =>
          passes(size) ? Number(intervals.low[at] <= price && price <= intervals.high[at]) : [],
        ),
      );
    const error = Math.sqrt((level * (1 - level)) / 1000);
    expect(Math.abs(coverage(() => true) - level)).toBeLessThan(3 * error);
    for (const passes of [(size) => size < 70, (size) => size > 170])
      expect(Math.abs(coverage(passes) - level)).toBeLessThan(6 * error);
  }
});

test("the holdout plays no part in the intervals", async () => {
  const withTest = async (test) =>
    (await run({ rows: houses(100, 1) }, CONFIG, { test: { rows: test } })).model;
  const [usual, wild] = [
    await withTest(houses(30, 2)),
    await withTest(houses(30, 2).map((row) => ({ ...row, price: -1e6 }))),
  ];
  expect(wild.info.holdout.score).toBeGreaterThan(100 * usual.info.holdout.score);
  expect(wild.residuals).toEqual(usual.residuals);
});

test("drift is reported and warned of", async () => {
  const { drift, warnings } = await predict(
    model,
    houses(100, 3).map((row) => ({ ...row, zone: "c" })),
  );
  expect(drift.changes).toMatchObject([{ column: "zone", kind: "categories", now: 1 }]);
  expect(warnings).toEqual([`Drift: ${drift.changes[0].message}`]);
});

test("plain rows, a File and a table predict alike", async () => {
  const expected = await predict(model, fileOf("size,zone\n100,b\n,a\n"));
  const rows = [{ size: 100, zone: "b" }, { zone: "a" }];
  for (const source of [rows, { rows }, new File(["size,zone\n100,b\n,a\n"], "new.csv")])
    expect(await predict(model, source)).toEqual(expected);
  expect((await predict(model, [{ size: null, zone: "a" }])).values).toEqual([expected.values[1]]);
  expect(expected.drift.unchecked).toContain("Fewer than 10 rows");
  for (const source of [rows[0], "new.csv", undefined, []])
    await expect(predict(model, source)).rejects.toThrow(InputError);
});

test.each([
  ["v1/Ridge-regression", 0.9, "saved before Tabfit kept its errors"],
  ["v2/LogisticRegression-drift-grouped", 0.9, "predicts classes"],
  ["v2/Ridge-intervals", 0.999, "99.9% takes at least 999 validated rows and this model had 190"],
])("%s says why it has no interval of %f, when asked", async (name, interval, why) => {
  const asked = await predict(fixture(name), fileOf(shop(4, 2)), { interval });
  const unasked = await predict(fixture(name), fileOf(shop(4, 2)));
  expect(asked).toEqual({ ...unasked, intervals: undefined, warnings: [expect.stringContaining(why)] });
  expect(unasked.warnings).toEqual([]);
});

test.each([0, 1, 90, Number.NaN, "0.9"])("a level of %s is refused", async (interval) => {
  await expect(predict(model, houses(1, 1), { interval })).rejects.toThrow("such as 0.9");
});

test("a model that needs a plug-in opens once usePlugins has loaded it", async () => {
  const { model: plain } = await run(fileOf(csv(["x", "y"], 40, (_, row) => [row, 2 * row])), {
    ...CONFIG,
    target: "y",
  });
  const [[fitted]] = plain.predictor.members;
  const state = { column: 0, center: 0, level: 7, slope: 0 };
  const members = [[{ ...fitted, estimator: { ...fitted.estimator, model: "BestColumn", state } }]];
  const file = saveModel({ ...plain, predictor: { ...plain.predictor, members } });
  expect(() => loadModel(file)).toThrow('needs "BestColumn"');
  await expect(usePlugins([new URL("./absent.js", import.meta.url)])).rejects.toThrow("could not be loaded");
  const plugin = new URL("../docs/examples/plugin.js", import.meta.url);
  await usePlugins([plugin, plugin.href]);
  expect((await predict(loadModel(file.buffer), [{ x: 3 }])).values).toEqual([7]);
});
