import { expect, test } from "vitest";
import { Random } from "../../../math/random.ts";
import { mean, variance } from "../../../math/statistics.ts";
import { fitOnRows, largestGap, readReference } from "../../testing/fitting.ts";
import { detailsOf, predictEstimator } from "../estimator.ts";
import { mlp } from "./mlp.ts";

const { x, regression } = readReference("tables").tables.medium;
const [rows, answers] = [x.slice(0, 150), regression.slice(0, 150)];
const [freshRows, freshAnswers] = [x.slice(800), regression.slice(800)];

function predictions(params, trainingRows = rows, trainingAnswers = answers) {
  const { estimator, matrixOf } = fitOnRows(mlp, params, trainingRows, trainingAnswers, 0);
  return predictEstimator(estimator, matrixOf(freshRows)).values;
}

const explained = (values) =>
  1 - mean(values.map((value, row) => (value - freshAnswers[row]) ** 2)) / variance(freshAnswers);

test("learns a curved signal from 150 rows, even with a wild value among them", () => {
  expect(explained(predictions({}))).toBeGreaterThan(0.7);
  expect(explained(predictions({}, rows.with(3, rows[3].with(0, 1e9))))).toBeGreaterThan(0.65);
});

test("learns the same whatever the target's units", () => {
  const prices = answers.map((value) => 1024 * value);
  const scaledBack = predictions({}, rows, prices).map((price) => price / 1024);
  expect(largestGap(scaledBack, predictions({}))).toBeLessThan(1e-9);
});

test("keeps the best epoch, so waiting on noise changes nothing", () => {
  const random = new Random(1);
  const noise = answers.map(() => random.normal());
  const waiting = (epochs) => predictions({ n_networks: 1, n_iter_no_change: epochs }, rows, noise);
  expect(waiting(60)).toEqual(waiting(30));
});

test("spends only its share of the epochs when a search is screening", () => {
  const params = { max_iter: 80, n_iter_no_change: 80 };
  expect(detailsOf(fitOnRows(mlp, params, rows, answers, 0, { resource: 0.25 }).estimator).n_iter).toBe(20);
});
