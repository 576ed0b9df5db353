import { describe, expect, test } from "vitest";
import { csv, open, runOn } from "../../automl/testing/tables.ts";
import { Random } from "../../math/random.ts";

const QUICK = { target: "y", folds: 3, tune: false, ensemble: false, calibrate: false };
const FOREST = { name: "RandomForest", params: { n_estimators: 20 } };

const resultOf = async (text, config) => (await runOn(text, { ...QUICK, ...config })).result;
const kindsIn = ({ diagnosis }) => diagnosis.map(({ kind }) => kind);

/** Six classes that lie well apart in 16 columns. `labelOf` may change a row's label. */
function blobs(labelOf = (label) => label) {
  const draw = new Random(5);
  const centers = Array.from({ length: 6 }, () => Array.from({ length: 16 }, () => draw.normal()));
  return csv([...centers[0].keys()].map((at) => `x${at}`).concat("y"), 900, (random, row) => [
    ...centers[row % 6].map((center) => (center + random.normal()).toFixed(2)),
    "abcdef"[labelOf(row % 6, random)],
  ]);
}

describe("label noise", () => {
  test("is not blamed for a lone tree's errors, which are called overfitting", async () => {
    const result = await resultOf(blobs(), { models: ["DecisionTree"], calibrate: true });
    expect(result.signals.errorsByConfidence[0]).toBeGreaterThan(0.1);
    expect(kindsIn(result)).toEqual(["overfitting"]);
  });

  test("is not blamed for a model that is too rigid", async () => {
    const result = await resultOf(blobs(), { models: [{ name: "DecisionTree", params: { max_depth: 2 } }] });
    expect(kindsIn(result)).toEqual(["underfitting"]);
  });

  test("is not blamed for classes that overlap", async () => {
    const text = csv(["a", "b", "y"], 1200, (random) => {
      const [a, b] = [random.normal(), random.normal()];
      const level = a + b + 1.4 * random.normal();
      return [a, b, "abcd"[[-1.3, 0, 1.3].filter((edge) => level > edge).length]];
    });
    const result = await resultOf(text, { models: ["LogisticRegression"] });
    expect(result.signals.errorsByConfidence[0]).toBeGreaterThan(0.2);
    expect(kindsIn(result)).toEqual([]);
  });

  test.each([
    ["any other class", (label, random) => (label + 1 + random.below(5)) % 6],
    ["the next class", (label) => (label + 1) % 6],
  ])("is found and sized when some labels become %s", async (_, change) => {
    const text = blobs((label, random) => (random.uniform() < 0.15 ? change(label, random) : label));
    const { diagnosis } = await resultOf(text, { models: ["LogisticRegression"] });
    const { figures } = diagnosis.find(({ kind }) => kind === "label_noise");
    expect(figures.noiseRate).toBeCloseTo(0.15, 1);
  });
});

test.each([
  [["DecisionTree"], "overfitting"],
  [[FOREST], "overfitting"],
  [[FOREST, "DecisionTree", "Ridge"], "underfitting"],
])("on noise, %j is called %s and not both", async (models, kind) => {
  const noise = csv(["a", "b", "c", "y"], 300, (random) => [0, 1, 2, 3].map(() => random.normal()));
  expect(kindsIn(await resultOf(noise, { models })).filter((each) => each.endsWith("fitting"))).toEqual([
    kind,
  ]);
});

test("a tuned model is not given the training score of its untuned setting", async () => {
  const spaces = [{ model: "DecisionTree", space: { max_depth: { type: "categorical", values: [2] } } }];
  const result = await resultOf(blobs(), { models: ["DecisionTree"], tune: true, trials: 2, spaces });
  expect(result.best.params).toMatchObject({ max_depth: 2 });
  expect(kindsIn(result)).toEqual(["underfitting"]);
  expect(result.checks.find(({ kind }) => kind === "overfitting").summary).toMatch(
    /^Before tuning, DecisionTree scores 1.00/,
  );
});

test("advice does not propose what the run already has", async () => {
  const flipped = csv(["a", "b", "y"], 900, (random) => {
    const a = random.normal();
    return [a, random.normal(), a > 0 !== random.uniform() < 0.15];
  });
  const { run } = await open(flipped);
  const adviceWith = async (models) =>
    JSON.stringify(
      (await run({ ...QUICK, models })).result.diagnosis.find(({ kind }) => kind === "label_noise").advice,
    );
  expect(await adviceWith(["LogisticRegression"])).toContain("RandomForest");
  expect(await adviceWith([FOREST])).not.toContain("RandomForest");
});

describe("a name", () => {
  let level = 0;
  const rentals = csv(["day", "cnt_estimate", "x", "cnt"], 400, (random, row) => {
    level = 0.9 * level + random.normal();
    return [row, level + 1.5 * random.normal(), random.normal(), level];
  });
  const leaksWith = async (config) =>
    (await resultOf(rentals, { target: "cnt", time: "day", models: ["Ridge"], ...config })).diagnosis.filter(
      ({ kind }) => kind === "data_leakage",
    );

  test("alone is of low severity, however strong the column", async () => {
    const [leak] = await leaksWith();
    expect(leak).toMatchObject({ severity: "low", columns: ["cnt_estimate"] });
    expect(leak.figures.power).toBeGreaterThan(0.5);
  });

  test("is no evidence against an engineered feature", async () => {
    const features = [
      { name: "cnt_rolling_slope_7", formula: "rolling_slope(cnt, 7)" },
      { name: "cnt_level", formula: "rolling_mean(cnt, 2)" },
      { name: "cnt_estimate_plus_x", formula: "cnt_estimate + x" },
    ];
    expect(await leaksWith({ features, drop: ["cnt_estimate"] })).toEqual([]);
  });
});

test("blanks that mark one small class of many are listed briefly, and are not severe", async () => {
  const text = csv(["a", "b", "c", "d", "e", "y"], 800, (random, row) => [
    ...[0, 1, 2, 3, 4].map(() => (row % 20 === 0 ? "" : random.normal())),
    `kind ${row % 20}`,
  ]);
  const { diagnosis, warnings } = await resultOf(text, { models: ["GaussianNB"], leakage: "refuse" });
  const leaks = diagnosis.filter(({ kind }) => kind === "data_leakage");
  expect(leaks.map(({ severity, columns }) => [severity, columns.length])).toEqual([
    ["medium", 1],
    ["medium", 4],
  ]);
  expect(warnings).toHaveLength(2);
});

test("a rare class that the winner finds is of low severity", async () => {
  const text = csv(["a", "b", "y"], 600, (random, row) => {
    const shift = row % 12 === 0 ? 2.8 : 0;
    return [shift + random.normal(), shift + random.normal(), shift > 0];
  });
  const { diagnosis } = await resultOf(text, { models: ["LogisticRegression"] });
  expect(diagnosis).toMatchObject([{ kind: "class_imbalance", severity: "low" }]);
});
