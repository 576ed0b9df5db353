import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readTable } from "../../data/read-table.ts";
import { loadModel, predict, run, saveModel } from "../../index.ts";
import { JobRunner } from "../../ml/evaluation/job.ts";
import { parseConfig } from "../config.ts";
import { planRun } from "../plan/index.ts";
import { plantedLag, plantedNothing, plantedOrders, plantedRatio } from "../testing/planted.ts";
import { runGate } from "./gate.ts";
import { searchFeatures } from "./search.ts";
import { prepareSearchData } from "./search-data.ts";

const QUICK = { models: ["Ridge"], tune: false, folds: 2 };
const tableOf = async (rows) => rows && (await readTable({ rows })).table;
const planOf = async ({ rows, orders, config }, more) =>
  planRun(await tableOf(rows), parseConfig({ ...config, ...more }), { related: await tableOf(orders) });
const search = async (planted, more, languageModel) =>
  searchFeatures(await planOf(planted, more), { languageModel, signal: new AbortController().signal });
const withoutTarget = (rows) => rows.map(({ y: _, ...row }) => row);
const formulasIn = ({ features }) => features.map(({ formula }) => formula);

test("a run finds a planted ratio under a custom metric, the saved model replays it, and another holdout is warned of", async () => {
  const { rows, config, wanted } = plantedRatio(500, 1);
  const metric = "minimize mean(abs(actual - predicted))";
  const { result, model } = await run(
    { rows },
    { ...config, ...QUICK, metric, engineer: { maxFeatures: 2 } },
  );
  expect(formulasIn(result.engineering)[0]).toMatch(wanted);
  expect(result.engineering.features.length).toBeLessThanOrEqual(2);
  expect(result.holdout.score).toBeCloseTo(result.holdout.metrics.mae, 12);
  expect(result.holdout.score).toBeLessThan(0.5);
  expect(result.leaderboard[0].mean).toBeCloseTo(result.leaderboard[0].metrics.mae.mean, 12);
  const { values } = await predict(loadModel(saveModel(model)), [
    { mass: 8, "net volume": 1, n1: 0, n2: 0, n3: 0, n4: 0 },
  ]);
  expect(values[0]).toBeCloseTo(8, 0);

  const { features } = result.engineering;
  const warningsWith = async (changed, inputs = {}) =>
    planRun(await tableOf(rows), parseConfig({ ...config, features, ...changed }), inputs)
      .notices.filter(({ setting }) => setting === "features")
      .map(({ message }) => message);
  for (const changed of [{ seed: 7 }, { testSize: 0.3 }, { sampleRows: 300 }, { time: "n1" }])
    expect(await warningsWith(changed)).toEqual([expect.stringContaining(`found "${features[0].name}"`)]);
  for (const harmless of [
    { folds: 3 },
    { seed: 7, drop: features.map(({ name }) => name) },
    { seed: 7, features: [{ name: "own", formula: "n1 * n2" }] },
  ])
    expect(await warningsWith(harmless)).toEqual([]);
  expect(await warningsWith({ seed: 7 }, { testTable: await tableOf(plantedRatio(50, 2).rows) })).toEqual([]);

  const leaksIn = ({ diagnosis }) => diagnosis.filter(({ kind }) => kind === "data_leakage");
  const moved = await run({ rows }, { ...config, ...QUICK, features, seed: 7 });
  expect(leaksIn(moved.result)).toContainEqual(
    expect.objectContaining({
      severity: "low",
      columns: features.map(({ name }) => name),
      evidence: expect.stringContaining("split differently"),
    }),
  );
  expect(JSON.stringify(leaksIn(result))).not.toContain("split differently");
});

test.each([
  ["minimize actual - predicted", "one number"],
  ["maximize mean(actual)", "must read predicted"],
  ["maximize mean(probability)", "does not apply to a regression target"],
  ["minimize mean(predicted / 0)", "no division by 0"],
])("the metric %s is refused", (metric, message) =>
  expect(planOf(plantedRatio(40, 1), { metric })).rejects.toThrow(message),
);

test("noise gives no gain, and the holdout's rows change nothing", async () => {
  const planted = {
    ...plantedNothing(200, 1),
    config: { target: "y", time: "n1", engineer: { method: "f_test" } },
  };
  const found = await search(planted);
  expect(found).toMatchObject({
    features: [],
    gate: { passed: false },
    summary: expect.stringMatching(/^No gain/),
  });
  const held = new Set((await planOf(planted)).holdout.test);
  const rows = planted.rows.map((row, at) => (held.has(at) ? { ...row, n2: 50, y: at } : row));
  expect(await search({ ...planted, rows })).toEqual(found);
});

test("making a model surer of classes that it tells apart already is no gain", async () => {
  const rows = plantedNothing(300, 1).rows.map(({ kind: _kind, y: _y, ...numbers }, at) => ({
    ...Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, value + 3 * (at % 2)])),
    y: "ab"[at % 2],
  }));
  const plan = await planOf({ rows, config: { target: "y", metric: "log_loss" } });
  const gate = await runGate(
    [{ name: "all", formula: "n1+n2+n3+n4+n5+n6+n7+n8" }],
    prepareSearchData(plan),
    async () => {},
  );
  expect(gate.passed).toBe(false);
  expect(gate.gain.low).toBeGreaterThan(0);
});

test("a second table is read only up to each row's time, and the guard refuses what leaks", async () => {
  const planted = plantedOrders(300, 1);
  const settings = {
    leakage: "refuse",
    engineer: { engines: ["relational"], method: "f_test", maxFeatures: 1 },
  };
  expect(formulasIn(await search(planted, settings))).toEqual(["related_sum(amount)"]);
  const timeless = await search(planted, { ...settings, related: { key: "customer", time: false } });
  expect(timeless.catalogue[0]).toMatchObject({ status: "leak" });
  expect(timeless.warnings[0]).toContain("was refused");
});

test("a model with lags asks for history, and new rows get what a test file's rows get", async () => {
  const { rows, config } = plantedLag(200, 1);
  const [history, later] = [rows.slice(0, 170), rows.slice(170)];
  const features = ["lag(adverts, 1, shop)", "rolling_mean(y, 3, shop)", "frequency(shop) * n1"].map(
    (formula, at) => ({ name: `f${at}`, formula }),
  );
  const { result, model } = await run(
    { rows: history },
    { ...config, ...QUICK, features },
    { test: { rows: later } },
  );
  await expect(predict(model, later)).rejects.toThrow("also needs earlier rows");
  const { values } = await predict(model, later, { history });
  const errors = values.map((value, at) => Math.abs(value - later[at].y));
  expect(errors.reduce((a, b) => a + b) / errors.length).toBeCloseTo(result.holdout.metrics.mae, 9);
  expect(result.holdout.metrics.r2).toBeGreaterThan(0.7);
  // Rows that the history has too count once.
  expect((await predict(model, withoutTarget(later), { history: rows })).values).toEqual(values);
});

test("a job learns group statistics from its own training rows", async () => {
  const planted = plantedLag(100, 1);
  const features = [{ name: "usual", formula: "group_max(n1, shop)" }];
  const { problem, specs, folds, engineered } = await planOf(planted, { ...QUICK, features });
  const job = {
    problem,
    pipeline: specs[1].pipeline,
    fold: folds[0],
    resource: 1,
    seed: 1,
    returns: "model",
  };
  const [{ keys, values }] = new JobRunner(engineered.source).run(job).fitted.formulas[0].learned;
  const trained = [...folds[0].train].map((row) => planted.rows[row]);
  expect([...values]).toEqual(
    keys.map((key) => Math.max(...trained.filter(({ shop }) => shop === key).map(({ n1 }) => n1))),
  );
});

test("a failing suggestion goes back with its error, and nothing withheld is sent", async () => {
  const replies = [["mass / volume", "y * 2", "n"], ["mass / `net volume`"]];
  const sent = [];
  const complete = async (request) => {
    const features = replies[sent.push(JSON.stringify(request)) - 1].map((formula) => ({
      name: "density",
      formula,
    }));
    return { text: JSON.stringify({ features }), promptTokens: 1, completionTokens: 1 };
  };
  const settings = {
    drop: ["n2"],
    description: "Which will sink?",
    engineer: { engines: ["llm"], method: "correlation" },
  };
  const found = await search(plantedRatio(300, 1), settings, { provider: "mock", model: "mock", complete });
  expect(found.features).toEqual([
    {
      name: "density",
      formula: "mass / `net volume`",
      explanation: "mass divided by net volume.",
      holdout: expect.any(String),
    },
  ]);
  expect(sent[0]).toContain("Which will sink?");
  expect(sent[1]).toMatch(/there is no column.*volume.*own row's target/);
  expect(sent.join()).not.toMatch(/\bn2\b/);
});

test("a stored model with every sort of feature predicts as it did", async () => {
  const fixture = (name) => readFileSync(new URL(`./fixtures/${name}`, import.meta.url));
  const { rows, history, related, values } = JSON.parse(fixture("v2-expected.json"));
  const model = loadModel(fixture("v2.tabfit"));
  expect((await predict(model, rows, { history, related })).values).toEqual(
    values.map((value) => expect.closeTo(value, 9)),
  );
  await expect(predict(model, rows, { history })).rejects.toThrow("also needs a second table");
  model.info.derivation.features[0].formula = "lag(";
  expect(() => loadModel(saveModel(model))).toThrow("damaged");
});
