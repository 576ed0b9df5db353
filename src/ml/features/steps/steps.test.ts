import { expect, test } from "vitest";
import { withTask } from "../../target.ts";
import { featuresOf, largestGap, readReference } from "../../testing/fitting.ts";
import { steps } from "./index.ts";

const expected = readReference("steps");
const table = readReference("tables").tables.small;
const [train, fresh] = [table.x.slice(0, table.train), table.x.slice(table.train)];
const targetOf = (name, classes) =>
  withTask({
    values: Float64Array.from(table[name].slice(0, table.train)),
    classes,
  });

function applied(name, option, fitRows = train, newRows = fresh, target = targetOf("regression", 0)) {
  const step = steps.get(name);
  return step.apply(step.fit(featuresOf(fitRows), target, option), featuresOf(newRows));
}

const byRow = (features) =>
  [...features[0].values.keys()].flatMap((row) => features.map(({ values }) => values[row]));
const withGaps = (rows) => rows.map((row, at) => (at % 4 === 0 ? row.with(1, Number.NaN) : row));

test.each(["standard", "minmax", "robust"])("%s scaling matches scikit-learn", (method) => {
  expect(largestGap(byRow(applied("scale", method)), expected.scale[method].flat())).toBeLessThan(1e-9);
});

test("quantile scaling matches scikit-learn to one rank, which rounding decides at a tie", () => {
  expect(largestGap(byRow(applied("scale", "quantile")), expected.scale.quantile.flat())).toBeLessThan(
    1 / train.length,
  );
});

test.each(["mean", "median", "most_frequent"])("%s imputation matches scikit-learn", (strategy) => {
  expect(
    largestGap(
      applied("impute", strategy, withGaps(train), withGaps(fresh))[1].values,
      expected.impute[strategy],
    ),
  ).toBeLessThan(1e-9);
});

test("k-best selection keeps what scikit-learn's F tests keep", () => {
  const kept = (count, target) =>
    applied("select", count, train, fresh, target).map(({ name }) => Number(name.slice(1)));
  expect(kept(3, targetOf("multiclass", 3))).toEqual(expected.select.multiclass);
  expect(kept(4, targetOf("regression", 0))).toEqual(expected.select.regression);
});

test("PCA matches scikit-learn", () => {
  expect(largestGap(byRow(applied("pca", 3)), expected.pca.flat())).toBeLessThan(1e-9);
});

test("only features with missing values in training get a flag", () => {
  const flagged = applied("flagMissing", true, withGaps(train), [
    [Number.NaN, Number.NaN, 0, 0, 0, 0],
    fresh[0],
  ]).slice(6);
  expect(flagged.map(({ name, values }) => [name, [...values]])).toEqual([["x1 is missing", [1, 0]]]);
});

test("clipping pulls in a wild value, and spares ordinary ones and a column of mostly zeros", () => {
  const rows = Array.from({ length: 100 }, (_, at) => [at === 99 ? 1e9 : at, at > 95 ? 500 : 0]);
  expect(
    byRow(
      applied("clip", true, rows, [
        [1e9, 500],
        [-20, 0],
        [Number.NaN, 3],
      ]),
    ),
  ).toEqual([146.5, 500, -20, 0, Number.NaN, 3]);
});
