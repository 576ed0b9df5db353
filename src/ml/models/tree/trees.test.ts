import { expect, test } from "vitest";
import { Random } from "../../../math/random.ts";
import { fitOnRows, readReference } from "../../testing/fitting.ts";
import { detailsOf, predictEstimator } from "../estimator.ts";
import { models } from "../index.ts";

const NATIVE = [
  "DecisionTree",
  "ExtraTrees",
  "HistGradientBoosting",
  "DepthwiseBoosting",
  "ObliviousBoosting",
];

function answersFor(name, params, rows, answers, newRows, options) {
  const { estimator, matrixOf } = fitOnRows(models.get(name), params, rows, answers, 0, options);
  return [...predictEstimator(estimator, matrixOf(newRows)).values];
}

test.each(NATIVE)("%s learns which side missing values belong on", (name) => {
  const rows = Array.from({ length: 600 }, (_, row) => [row % 5 === 0 ? Number.NaN : row % 4]);
  for (const whenMissing of [0, 10, 30]) {
    const answers = rows.map(([value]) => (Number.isNaN(value) ? whenMissing : value > 1 ? 10 : 0));
    expect(answersFor(name, {}, rows, answers, [[0], [3], [Number.NaN]])).toEqual(
      [0, 10, whenMissing].map((value) => expect.closeTo(value, 0)),
    );
  }
});

test.each(["DecisionTree", "HistGradientBoosting"])(
  "%s sends a first-ever missing value with the majority",
  (name) => {
    const rows = Array.from({ length: 400 }, (_, row) => [row % 4]);
    for (const cut of [0, 2]) {
      const answers = rows.map(([value]) => (value > cut ? 10 : 0));
      expect(answersFor(name, {}, rows, answers, [[Number.NaN]])[0]).toBeCloseTo(cut === 0 ? 10 : 0, 0);
    }
  },
);

test("boosting separates categories in one split, in whatever order they are numbered", () => {
  const rows = Array.from({ length: 1200 }, (_, row) => [row % 12]);
  const answers = rows.map(([category]) => category % 2);
  const oneSplit = { max_iter: 1, max_leaf_nodes: 2, learning_rate: 1 };
  expect(
    answersFor("HistGradientBoosting", oneSplit, rows, answers, rows.slice(0, 12), { roles: ["category"] }),
  ).toEqual(answers.slice(0, 12).map((value) => expect.closeTo(value, 4)));
  const ordered = answersFor(
    "CatBoost",
    { iterations: 1, depth: 1, learning_rate: 1 },
    rows,
    answers,
    rows.slice(0, 12),
    { roles: ["category"] },
  );
  expect(ordered.map(Math.round)).toEqual(answers.slice(0, 12));
});

test("an oblivious tree has one split a level", () => {
  const { x, regression } = readReference("tables").tables.medium;
  const { nodes } = fitOnRows(models.get("CatBoost"), { iterations: 1, depth: 4 }, x, regression, 0).estimator
    .state.trees[0][0];
  const questions = Array.from(
    { length: 15 },
    (_, node) => `${Math.floor(Math.log2(node + 1))} ${nodes[node * 3]} ${nodes[node * 3 + 1]}`,
  );
  expect([nodes.length / 3, new Set(questions).size]).toEqual([31, 4]);
});

test("boosting's sums stay exact on a large node, so a small leaf beside it is right", () => {
  const rows = Array.from({ length: 300_000 }, (_, row) => [row < 30 ? 2 : row % 2]);
  const answers = rows.map(([group]) => [0.1, 100.3, 110.3][group]);
  const params = { max_iter: 1, learning_rate: 1, early_stopping: false };
  expect(answersFor("HistGradientBoosting", params, rows, answers, [[0], [1], [2]])).toEqual(
    [0.1, 100.3, 110.3].map((value) => expect.closeTo(value, 1.5)),
  );
});

test("early stopping keeps few rounds on noise and many on a signal; screening uses fewer still", () => {
  const random = new Random(1);
  const rows = Array.from({ length: 1000 }, () => [random.normal(), random.normal()]);
  const roundsFor = (answers, params, options) =>
    detailsOf(fitOnRows(models.get("LightGBM"), params, rows, answers, 0, options).estimator).n_iter;
  const signal = rows.map(([a, b]) => a * b);
  expect(
    roundsFor(
      rows.map(() => random.normal()),
      {},
    ),
  ).toBeLessThan(10);
  expect(roundsFor(signal, {})).toBeGreaterThan(40);
  expect(roundsFor(signal, { n_estimators: 80 })).toBe(80);
  expect(roundsFor(signal, { n_estimators: 80 }, { resource: 0.25 })).toBe(20);
});

test.each([
  ["binary", 2],
  ["regression", 0],
])("a forest's out-of-bag score on %s is within three deviations of scikit-learn's", (target, classes) => {
  const table = readReference("tables").tables.medium;
  const { mean, std } = readReference("steps").outOfBag[target];
  const { estimator } = fitOnRows(
    models.get("RandomForest"),
    { oob_score: true },
    table.x.slice(0, table.train),
    table[target].slice(0, table.train),
    classes,
  );
  expect(Math.abs(detailsOf(estimator).oob_score - mean)).toBeLessThan(3 * std);
});

test("max_bins bounds how many different answers one column can give", () => {
  const rows = Array.from({ length: 1000 }, (_, row) => [row]);
  const answers = answersFor("LightGBM", { max_bins: 4, max_iter: 200 }, rows, rows.flat(), rows);
  expect([...new Set(answers)]).toEqual([125, 375, 625, 875].map((middle) => expect.closeTo(middle, -1.5)));
});
