import { expect, test } from "vitest";
import { fitOnRows, largestGap, readReference } from "../../testing/fitting.ts";
import { predictEstimator } from "../estimator.ts";
import { linearDiscriminantAnalysis, quadraticDiscriminantAnalysis } from "./discriminant-analysis.ts";

const { x, binary } = readReference("tables").tables.medium;
const withFlags = (count) =>
  x.map((row, at) => [...row, ...[0, 1, 2].slice(0, count).map((k) => Number(at % 3 === k))]);

function probabilitiesOf(model, rows, answers = binary.slice(0, 800), classes = 2) {
  const { estimator, matrixOf } = fitOnRows(model, {}, rows.slice(0, answers.length), answers, classes);
  return predictEstimator(estimator, matrixOf(rows.slice(800))).values;
}

const accuracyOf = (values, classes) =>
  binary.slice(800).filter((label, row) => values[row * classes + label] > 0.5).length / 800;

test("a flag that the others determine changes nothing in the linear analysis", () => {
  const [full, reduced] = [3, 2].map((count) =>
    probabilitiesOf(linearDiscriminantAnalysis, withFlags(count)),
  );
  expect(largestGap(full, reduced)).toBeLessThan(1e-5);
});

test("the quadratic analysis learns beside collinear flags and classes smaller than the columns", () => {
  const answers = binary.slice(0, 800).fill(2, 0, 1).fill(3, 1, 5);
  const plain = accuracyOf(probabilitiesOf(quadraticDiscriminantAnalysis, x), 2);
  expect(
    accuracyOf(probabilitiesOf(quadraticDiscriminantAnalysis, withFlags(3), answers, 4), 4),
  ).toBeGreaterThan(plain - 0.02);
});
