import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../math/random.ts";
import { constantPredictions, meritOn } from "../metrics/best-constant.ts";
import { metrics, metricsFor } from "../metrics/index.ts";
import { withTask } from "../target.ts";
import { fitBaseline, isUnbeatable, predictBaseline } from "./baseline.ts";
import { permutationPValue } from "./permutation-test.ts";

const labelled = (...sizes) =>
  withTask({
    classes: sizes.length,
    values: new Random(1).shuffle(Float64Array.from(sizes.flatMap((size, label) => Array(size).fill(label)))),
  });
const numbers = (values) => withTask({ classes: 0, values: Float64Array.from(values) });

function guessed(name, target) {
  const metric = metrics.get(name);
  const predictions = predictBaseline(fitBaseline(metric, target), metric, target.values);
  return metric.score({ truth: target.values, predictions, features: 0 });
}

describe("the baseline scores what algebra says the best guess can", () => {
  test.each([
    ["f1", [70, 30], (2 * 0.3) / 1.3],
    ["precision", [70, 30], 0.3],
    ["recall", [70, 30], 1],
    ["accuracy", [70, 30], 0.7],
    ["f1", [99_990, 10], (2 * 1e-4) / 1.0001],
    // A missed positive costs 5 and a false alarm 1, so always "yes" costs 0.7 and always "no" 1.5.
    ["minimize mean(if(actual == predicted, 0, if(actual == 1, 5, 1)))", [70, 30], 0.7],
    // The middle class, though it is the rarest.
    ["minimize mean(abs(actual - predicted))", [45, 10, 45], 0.9],
    // The best probability is 4 × 0.2 ÷ (4 × 0.2 + 0.8), a half.
    ["minimize mean(if(actual == 1, 4, 1) * (actual - probability) ^ 2)", [80, 20], 0.4],
  ])("%s on %j", (name, sizes, expected) => {
    expect(guessed(name, labelled(...sizes))).toBeCloseTo(expected, 6);
  });

  test.each([
    ["f1_macro", [300, 200], 1 / 2],
    ["f1_macro", [300, 200, 100], 1 / 3],
    ["precision_macro", [300, 200, 100], 1 / 3],
    ["precision_weighted", [300, 200], 0.6 ** 2 + 0.4 ** 2],
  ])("%s on %j, where answering at random beats any constant", (name, sizes, expected) => {
    expect(guessed(name, labelled(...sizes))).toBeCloseTo(expected, 2);
  });

  test.each([
    ["rmse", 23],
    ["mae", 4],
    // The median weighted by 1 ÷ value.
    ["mape", 1],
    ["max_error", 50.5],
    ["minimize mean(max(0.7 * (actual - predicted), 0.3 * (predicted - actual)))", 8],
  ])("%s answers %d", (name, expected) => {
    expect(fitBaseline(metrics.get(name), numbers([1, 2, 4, 8, 100])).answer[0]).toBeCloseTo(expected, 1);
  });
});

test("no other constant scores clearly better, by any metric", () => {
  const values = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 30, maxLength: 60 });
  fc.assert(
    fc.property(values, fc.integer({ min: 1, max: 1000 }), (list, other) => {
      const cases = [
        ["regression", numbers(list), Float64Array.of(other)],
        ["binary", labelled(list[0], list[1]), Float64Array.of(1 - other / 1000, other / 1000)],
      ];
      for (const [problem, target, answer] of cases) {
        // A median has many local optima, which the search only comes near.
        for (const metric of metricsFor(problem).filter(({ name }) => name !== "median_absolute_error")) {
          const { values: truth, classes } = target;
          const ours = meritOn(metric, truth, predictBaseline(fitBaseline(metric, target), metric, truth));
          const theirs = meritOn(metric, truth, constantPredictions(answer, classes, truth.length));
          expect(ours, metric.name).toBeGreaterThanOrEqual(theirs - 0.01 * Math.abs(theirs) - 1e-9);
        }
      }
    }),
    { seed: 1, numRuns: 6 },
  );
});

test("of the built-in metrics, guessing wins only recall outright", () => {
  const target = labelled(70, 30);
  const won = metricsFor("binary").filter((metric) =>
    isUnbeatable(fitBaseline(metric, target), metric, target),
  );
  expect(won.map(({ name }) => name)).toEqual(["recall"]);
});

test("the permutation test gives a constant no credit, and agrees with counting every arrangement", () => {
  const pOf = (truth, values) =>
    permutationPValue(
      metrics.get("mae"),
      { truth: Float64Array.from(truth), predictions: numbers(values), features: 0 },
      1999,
      1,
    );
  expect(pOf([0.1, 0.2, 0.3, 0.7], [0.33, 0.33, 0.33, 0.33])).toBe(1);
  // Only one of the 24 orders is perfect.
  expect(pOf([1, 2, 3, 4], [1, 2, 3, 4])).toBeCloseTo(1 / 24, 1.7);
});
