import { expect, test } from "vitest";
import { indexOfMax } from "../../../math/arrays.ts";
import { Random } from "../../../math/random.ts";
import { metrics } from "../../metrics/index.ts";
import { bothClasses, withTask } from "../../target.ts";
import { fitOnRows, largestGap, readReference } from "../../testing/fitting.ts";
import { predictEstimator } from "../estimator.ts";
import { models } from "../index.ts";
import { calibrate, fitCurves } from "./calibration.ts";

const expected = readReference("steps");
const { small, medium } = readReference("tables").tables;

function predicted(name, params, table, target, classes) {
  const { estimator, matrixOf } = fitOnRows(
    models.get(name),
    params,
    table.x.slice(0, table.train),
    table[target].slice(0, table.train),
    classes,
  );
  const predictions = predictEstimator(estimator, matrixOf(table.x.slice(table.train)));
  const score = (metric) =>
    metrics
      .get(metric)
      .score({ truth: Float64Array.from(table[target].slice(table.train)), predictions, features: 0 });
  return { ...predictions, score };
}

test.each([
  ["sigmoid", 1e-5],
  ["isotonic", 1e-9],
])("%s calibration matches scikit-learn", (method, tolerance) => {
  const scoresOf = (rows) => bothClasses(rows.map(([first]) => first));
  const curves = fitCurves(
    method,
    scoresOf(small.x.slice(0, small.train)),
    withTask({
      values: Float64Array.from(small.binary.slice(0, small.train)),
      classes: 2,
    }),
  );
  expect(
    largestGap(calibrate(curves, scoresOf(small.x.slice(small.train))), bothClasses(expected[method])),
  ).toBeLessThan(tolerance);
});

test("a log target matches scikit-learn's TransformedTargetRegressor", () => {
  expect(
    largestGap(
      predicted("Ridge", { target_transform: "log" }, small, "positive", 0).values,
      expected.logTarget,
    ),
  ).toBeLessThan(1e-9);
});

test.each(["standard", "quantile"])("a %s target comes back in its own units", (target_transform) => {
  expect(
    predicted("RandomForest", { target_transform }, medium, "regression", 0).score("r2"),
  ).toBeGreaterThan(0.6);
});

test("calibration learns from unseen rows, so it tames a tree that is always certain", () => {
  const lossWith = (calibration) =>
    predicted("DecisionTree", { calibration }, medium, "binary", 2).score("log_loss");
  expect(lossWith("none")).toBeGreaterThan(3);
  expect(lossWith("sigmoid")).toBeLessThan(0.6);
});

test("a model with only decision values gets probabilities about as good as logistic regression's", () => {
  const ridge = predicted("Ridge", {}, medium, "binary", 2);
  expect(ridge.decisions).toHaveLength(ridge.values.length);
  expect(ridge.score("log_loss")).toBeCloseTo(
    predicted("LogisticRegression", {}, medium, "binary", 2).score("log_loss"),
    1.5,
  );
});

test.each(["KNeighbors", "HistGradientBoosting", "Ridge"])(
  "balanced class weights make %s find more of the rare class",
  (name) => {
    const rare = { ...medium, binary: medium.regression.map((value) => Number(value > 5.5)) };
    const recallWith = (class_weight) => predicted(name, { class_weight }, rare, "binary", 2).score("recall");
    expect(recallWith("balanced")).toBeGreaterThan(recallWith(null) + 0.04);
  },
);

test("calibrating many classes keeps the accuracy of the decision values", () => {
  const random = new Random(1);
  const centers = Array.from({ length: 40 }, () => Array.from({ length: 12 }, () => 1.2 * random.normal()));
  const label = Array.from({ length: 1600 }, (_, row) => row % 40);
  const table = {
    train: 800,
    label,
    x: label.map((each) => centers[each].map((center) => center + random.normal())),
  };
  const { decisions, score } = predicted("SVC", {}, table, "label", 40);
  const decided =
    label.slice(800).filter((truth, row) => indexOfMax(decisions, row * 40, 40) === truth).length / 800;
  expect(score("accuracy")).toBeGreaterThan(decided - 0.02);
  expect(score("log_loss")).toBeLessThan(1);
});
