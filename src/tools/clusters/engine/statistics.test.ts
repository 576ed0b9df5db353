import { expect, test } from "vitest";
import { Random } from "../../../math/random.ts";
import { fitMixture } from "../../../ml/features/clusters/mixture.ts";
import { toUnitRows } from "../../../ml/features/clusters/unit-rows.ts";
import { readReference } from "../../../ml/testing/fitting.ts";
import { assignRows } from "./assignment.ts";
import { adjustPValues, fisherExactTest, pearsonTest, welchTest } from "./hypothesis-tests.ts";
import { tsne } from "./tsne.ts";

const reference = readReference("clusters");
const matrixOf = (rows) => ({
  rows: rows.length,
  columns: rows[0].length,
  values: Float32Array.from(rows.flat()),
});
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

function expectTest(found, { effect, p }) {
  expect(found.effect).toBeCloseTo(effect, 8);
  expect(found.p / p).toBeCloseTo(1, 4);
}

test.each(reference.mixtures)(
  "a $covariance mixture assigns rows as scikit-learn does",
  ({ covariance, ...expected }) => {
    const mixture = fitMixture(matrixOf(reference.x), Int32Array.from(reference.labels), 3, covariance);
    const x = matrixOf(reference.new);
    const { labels, diagnostics } = assignRows({ count: 3, model: { mixture } }, x);
    expect([...labels]).toEqual(expected.labels);
    expect(diagnostics.map(({ values }) => [...values])).toEqual(
      expected.diagnostics.map((each) => near(each)),
    );
  },
);

test("the tests match SciPy", () => {
  for (const { n, m, shift, ...expected } of reference.means) {
    const inside = new Float64Array(n).map((_, at) => shift + 2 * Math.sin(at));
    expectTest(
      welchTest(
        inside,
        new Float64Array(m).map((_, at) => Math.cos(at)),
      ),
      expected,
    );
  }
  for (const { counts, ...expected } of reference.shares) {
    const [a, b, c, d] = counts;
    expectTest(fisherExactTest(a, a + b, a + c, a + b + c + d), expected);
  }
  const flags = Float64Array.from(reference.labels, (label) => Number(label === 0));
  expectTest(
    pearsonTest(
      Float64Array.from(reference.x, ([first]) => first),
      flags,
    ),
    reference.pearson,
  );
  expect(fisherExactTest(4, 4, 5, 10).effect).toBeCloseTo((4.5 * 5.5) / (0.5 * 1.5));
  expect(fisherExactTest(0, 4, 0, 10).p).toBeNaN();
  expect(welchTest(Float64Array.of(1), Float64Array.of(1, 2)).p).toBeNaN();
});

test("corrections count only the tests that were made", () => {
  const [untested, ...tested] = adjustPValues(
    [Number.NaN, ...reference.corrections.p].map((p) => ({ effect: 0, p })),
  );
  const under = (correction) => tested.map(({ adjusted }) => adjusted[correction]);
  expect(Object.values(untested.adjusted)).toEqual([Number.NaN, Number.NaN, Number.NaN]);
  expect(under("benjamini-hochberg")).toEqual(near(reference.corrections["benjamini-hochberg"]));
  expect(under("bonferroni")).toEqual(near([0.28, 0.007, 0.21, 1, 0.084, 0.21, 1]));
  expect(under("holm")).toEqual(near([0.15, 0.007, 0.15, 1, 0.072, 0.15, 1]));
});

test("the map keeps planted directions apart", () => {
  const random = new Random(1);
  const rows = Array.from({ length: 120 }, (_, row) =>
    Array.from({ length: 8 }, (_zero, at) => Number(at === row % 4) + 0.12 * random.normal()),
  );
  const x = toUnitRows(matrixOf(rows));
  const places = tsne(x, 1);
  const gap = (a, b) =>
    a === b ? Infinity : Math.hypot(places[2 * a] - places[2 * b], places[2 * a + 1] - places[2 * b + 1]);
  const nearest = rows.map((_, row) =>
    [...rows.keys()].reduce((a, b) => (gap(row, b) < gap(row, a) ? b : a)),
  );
  expect(nearest.map((row) => row % 4)).toEqual(rows.map((_, row) => row % 4));
});
