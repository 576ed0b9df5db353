import { expect, test } from "vitest";
import { Random } from "../../math/random.ts";
import { estimateLead, estimateScore } from "../evaluation/intervals.ts";
import { bothClasses, withTask } from "../target.ts";
import { readReference } from "../testing/fitting.ts";
import { metrics, scoreAll } from "./index.ts";

const { cases, features, scorers } = readReference("metrics");

const scoredOf = (truth, values, classes, decisions) => ({
  truth: Float64Array.from(truth),
  predictions: withTask({ classes, values: Float64Array.from(values), decisions }),
  features,
});

test.each(cases)(
  "every metric for $classes classes matches scikit-learn to 1e-9",
  ({ truth, values, classes, scores }) => {
    const ours = scoreAll(scoredOf(truth, values, classes));
    expect(Object.keys(ours).sort()).toEqual(Object.keys(scores).sort());
    for (const [name, expected] of Object.entries(scores)) {
      expect(Math.abs(ours[name] - expected) / Math.max(1, Math.abs(expected)), name).toBeLessThan(1e-9);
    }
  },
);

test("scikit-learn's scoring strings are accepted, and its neg_ forms mean that lower is better", () => {
  const otherMetrics =
    /_samples$|jaccard|likelihood|^d2_|_ovo|top_k|deviance|_log_error|mutual_info|rand_score|completeness|homogeneity|v_measure|fowlkes/;
  for (const name of scorers.filter((each) => !otherMetrics.test(each))) {
    expect(metrics.get(name).higherIsBetter, name).toBe(!name.startsWith("neg_"));
  }
});

test("ranking metrics use decision values where a model has them", () => {
  const decisions = Float64Array.of(2, -2, 1, -1, -3, 3);
  expect(scoreAll(scoredOf([0, 0, 1], new Array(6).fill(0.5), 2, decisions)).roc_auc).toBe(1);
});

test("a metric that the rows cannot give is absent, not NaN", () => {
  const scores = scoreAll(scoredOf([0, 0], [0.6, 0.4, 0.7, 0.3], 2));
  expect(scores).not.toHaveProperty("roc_auc");
  expect(scores.accuracy).toBe(1);
});

test("accuracy's interval is at least Wilson's, so a perfect score on few rows is not certain", () => {
  const [low, high] = metrics.get("accuracy").interval(0.9, new Float64Array(20));
  const { wilson } = readReference("steps");
  expect(low).toBeCloseTo(wilson[0], 6);
  expect(high).toBeCloseTo(wilson[1], 6);
  const perfect = scoredOf([0, 0, 0, 1, 1, 1], bothClasses([0, 0, 0, 1, 1, 1]), 2);
  for (const name of ["accuracy", "roc_auc"])
    expect(estimateScore(metrics.get(name), perfect, 1)).toMatchObject({
      score: 1,
      high: 1,
      low: expect.toSatisfy((bound) => bound < 0.7),
    });
});

test.each([
  ["rmse", 1],
  // Two unit normals one apart: Φ(1/√2).
  ["roc_auc", 0.76025],
])("the interval of %s covers the true score about 95 times in 100", (name, trueScore) => {
  let covered = 0;
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const truth = Array.from({ length: 60 }, (_, row) => row % 2);
    const guesses = truth.map((value) => value + random.normal());
    const scored = name === "rmse" ? scoredOf(truth, guesses, 0) : scoredOf(truth, bothClasses(guesses), 2);
    const { low, high } = estimateScore(metrics.get(name), scored, seed);
    covered += Number(low <= trueScore && trueScore <= high);
  }
  expect(covered).toBeGreaterThanOrEqual(90);
  expect(covered).toBeLessThan(100);
});

test("intervals narrow with the square root of the rows, and widen when rows come in groups", () => {
  const random = new Random(1);
  const errors = Array.from({ length: 400 }, () => random.normal());
  const widthOf = (copies, grouped) => {
    const values = Array.from({ length: 400 * copies }, (_, row) => errors[row % 400]);
    const groups = grouped ? Int32Array.from(values, (_, row) => row % 400) : undefined;
    const { low, high } = estimateScore(
      metrics.get("mae"),
      scoredOf(
        values.map(() => 0),
        values,
        0,
      ),
      1,
      groups,
    );
    return high - low;
  };
  expect(widthOf(1, false) / widthOf(64, false)).toBeCloseTo(8, -0.4);
  expect(widthOf(1, false) / widthOf(4, true)).toBeCloseTo(1, 1);
});

test("a lead is positive for the better predictions, whichever way the metric runs", () => {
  const truth = Array.from({ length: 30 }, (_, row) => row);
  const offBy = (gap) =>
    scoredOf(
      truth,
      truth.map((value) => value + gap),
      0,
    );
  for (const name of ["rmse", "r2"])
    expect(estimateLead(metrics.get(name), offBy(1), offBy(3), 1).low).toBeGreaterThan(0);
});
