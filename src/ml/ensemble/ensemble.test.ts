import { expect, test } from "vitest";
import { sigmoid } from "../../math/elementary.ts";
import { Random } from "../../math/random.ts";
import { metrics } from "../metrics/index.ts";
import { bothClasses, withTask } from "../target.ts";
import { applyCombiner, fitCombiner } from "./combiner.ts";
import { applyPostProcessing, fitCalibration, fitThreshold } from "./post-processing.ts";

const random = new Random(1);
const normals = () => new Float64Array(4000).map(() => random.normal());
const scoreOf = (name, predictions, truth) => metrics.get(name).score({ truth, predictions, features: 0 });

const numbers = normals();
const noisy = (spread, shift = 0) =>
  withTask({
    classes: 0,
    values: normals().map((noise, row) => numbers[row] + shift + spread * noise),
  });

const logOdds = normals().map((value) => 2 * value - 3);
const labels = logOdds.map((value) => Number(random.uniform() < sigmoid(value)));
const chances = (factor) =>
  withTask({
    classes: 2,
    values: bothClasses(logOdds.map((value) => sigmoid(factor * value))),
  });

test("greedy weights go as the inverse of independent errors' variances, and a useless model gets none", () => {
  const { weights } = fitCombiner("greedy", [noisy(1), noisy(Math.sqrt(3)), noisy(30)], numbers, "squared");
  expect(weights).toEqual([expect.closeTo(0.75, 1), expect.closeTo(0.25, 1), 0]);
});

test("greedy selection by log loss finds the true probabilities among over- and underconfident ones", () => {
  expect(
    fitCombiner("greedy", [chances(3), chances(1), chances(0.1)], labels, "log").weights[1],
  ).toBeGreaterThan(0.8);
});

test("a certain model that has not yet been wrong does not take all the weight", () => {
  const truth = labels.slice(0, 200);
  const sureOf = (chance) =>
    withTask({
      classes: 2,
      values: bothClasses(truth.map((label) => (label ? chance : 1 - chance))),
    });
  const [certain, careful] = fitCombiner("greedy", [sureOf(1), sureOf(0.95)], truth, "log").weights;
  // With one doubted row in 201, the best probability of a wrong class is 1/201: a tenth of the careful model's.
  expect([certain, careful]).toEqual([0.9, 0.1]);
});

test("voting averages, and stacking also removes a bias that the members share", () => {
  const members = [noisy(0.4, 2), noisy(0.4, 2)];
  const errorOf = (method) =>
    scoreOf("rmse", applyCombiner(fitCombiner(method, members, numbers, "squared"), members), numbers);
  expect([errorOf("voting"), errorOf("stacking")]).toEqual([
    expect.closeTo(Math.hypot(2, 0.283), 1),
    expect.closeTo(0.272, 1),
  ]);
});

test("calibration restores overconfident probabilities", () => {
  const restored = applyPostProcessing({ curves: fitCalibration(chances(2), labels) }, chances(2));
  expect(scoreOf("log_loss", restored, labels)).toBeCloseTo(scoreOf("log_loss", chances(1), labels), 2);
});

test("for true probabilities, the best threshold for balanced accuracy is the share of positives", () => {
  const share = labels.reduce((a, b) => a + b) / labels.length;
  expect(fitThreshold(chances(1), labels, metrics.get("balanced_accuracy"))).toBeCloseTo(share, 1);
});
