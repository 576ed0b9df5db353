import { expect, test } from "vitest";
import { Random } from "../../../math/random.ts";
import { readReference } from "../../testing/fitting.ts";
import { fitMixture, logJoints } from "./mixture.ts";
import { sphericalKMeans } from "./spherical-kmeans.ts";
import { toUnitRows } from "./unit-rows.ts";

const reference = readReference("clusters");
const matrixOf = (rows) => ({
  rows: rows.length,
  columns: rows[0].length,
  values: Float32Array.from(rows.flat()),
});
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

test.each(reference.mixtures)("a $covariance mixture matches scikit-learn", ({ covariance, ...expected }) => {
  const mixture = fitMixture(matrixOf(reference.x), Int32Array.from(reference.labels), 3, covariance);
  const x = matrixOf(reference.new);
  expect([...logJoints(mixture, x)]).toEqual(near(expected.joints));
});

test("k-means finds planted directions", () => {
  const random = new Random(1);
  const rows = Array.from({ length: 120 }, (_, row) =>
    Array.from({ length: 8 }, (_zero, at) => Number(at === row % 4) + 0.12 * random.normal()),
  );
  const x = toUnitRows(matrixOf(rows));
  const { labels } = sphericalKMeans(x, 4, 1);
  expect(new Set(labels).size).toBe(4);
  expect([...labels]).toEqual(rows.map((_, row) => labels[row % 4]));
});

test("k-means makes no more clusters than there are different rows", () => {
  const x = toUnitRows(
    matrixOf([
      [1, 2],
      [1, 2],
      [2, 1],
      [2, 1],
    ]),
  );
  expect(sphericalKMeans(x, 3, 1).centers).toHaveLength(4);
});
