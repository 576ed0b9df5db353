import { expect, test } from "vitest";
import { sequence } from "../../../math/arrays.ts";
import { Random } from "../../../math/random.ts";
import { readReference } from "../../testing/fitting.ts";
import { sketchDistributions } from "./distributions.ts";
import { findDrift, logLikelihoodRatio } from "./drift.ts";

const numbers = (name, rows, valueAt, kind = "numeric") => ({
  name,
  kind,
  storage: "numbers",
  values: new Float64Array(rows).map((_, row) => valueAt(row)),
});

function labels(name, rows, labelAt) {
  const cells = Array.from({ length: rows }, (_, row) => labelAt(row));
  const distinct = [...new Set(cells)];
  const codes = Int32Array.from(cells, (cell) => distinct.indexOf(cell));
  return { name, kind: "categorical", storage: "labels", labels: distinct, codes };
}

const rowsOf = ([column]) => sequence((column.values ?? column.codes).length);
const driftBetween = (before, now, design) =>
  findDrift(sketchDistributions(before, rowsOf(before), design), now, rowsOf(now));

/** Columns of every awkward shape. */
const mixed = (random, rows) => [
  numbers("bell", rows, () => random.normal()),
  numbers("long tail", rows, () => Math.exp(1.5 * random.normal())),
  numbers("mostly zero", rows, () => (random.uniform() < 0.9 ? 0 : Math.exp(random.normal()))),
  numbers("gappy", rows, () => (random.uniform() < 0.2 ? Number.NaN : random.below(5))),
  numbers("rare flag", rows, () => Number(random.uniform() < 0.03)),
  labels("few", rows, () => `a${random.below(3)}`),
  labels("even", rows, () => `b${random.below(25)}`),
  labels("many", rows, () => `c${Math.floor(200 * random.uniform() ** 3)}`),
];

test("the evidence is half of SciPy's G statistic", () => {
  for (const { before, now, g } of readReference("reliability").shares)
    expect(2 * logLikelihoodRatio(before, now)).toBeCloseTo(g, 8);
});

test.each([
  [60, 0.04],
  [200, 0.02],
  [1000, 0.02],
])("after %i training rows, batches like them alarm at most %f of the time", (trained, most) => {
  const random = new Random(trained);
  const alarms = Array.from({ length: 40 }, () => {
    const training = sketchDistributions(mixed(random, trained), sequence(trained));
    return [1, 10, 30, 100, 600].map(
      (rows) => findDrift(training, mixed(random, rows), sequence(rows)).length > 0,
    );
  }).flat();
  expect(alarms.filter(Boolean).length / alarms.length).toBeLessThanOrEqual(most);
});

const hundred = (row) => row % 100;

test.each([
  [
    "shift",
    (row) => 50 + (row % 50),
    "has shifted up: 98% of its values are above 50, against 49% in training",
  ],
  ["shift", (row) => row % 50, "has shifted down: 0% of its values are above 50, against 49% in training"],
  [
    "spread",
    (row) => 40 + (row % 20),
    "is less spread out: 100% of its values lie between 25 and 75, against 50% in training",
  ],
  [
    "spread",
    (row) => (row % 2 ? row % 20 : 99 - (row % 20)),
    "is more spread out: 0% of its values lie between 25 and 75, against 50% in training",
  ],
  [
    "missing",
    (row) => (row < 100 ? Number.NaN : hundred(row)),
    "is blank more often: 50% of the rows lack it, against 0% in training",
  ],
  ["range", (row) => 1000 + row, "is outside its training range (0 to 99) in 200 rows, as far as 1199"],
  [
    "range",
    (row) => (row === 7 ? -9999 : hundred(row)),
    "is outside its training range (0 to 99) in 1 row, as far as -9999",
  ],
])("%s is found and put in words (%#)", (kind, valueAt, how) => {
  const found = driftBetween(
    [numbers("same", 1000, hundred), numbers("x", 1000, hundred)],
    [numbers("same", 200, hundred), numbers("x", 200, valueAt)],
  );
  expect(found).toMatchObject([{ column: "x", kind, message: `"x" ${how}.` }]);
});

test("a changed mix names the category, in any case, or the newcomers", () => {
  const before = [labels("plan", 900, (row) => ["basic", "plus", "__proto__"][row % 3])];
  const messages = (labelAt) =>
    driftBetween(before, [labels("plan", 90, labelAt)]).map(({ message }) => message);
  expect(messages((row) => ["BASIC", "Plus", "__proto__"][row % 3])).toEqual([]);
  expect(messages((row) => (row < 72 ? "__proto__" : ["basic", "plus"][row % 2]))).toEqual([
    '"plan" has another mix of categories: 80% of its values are "__proto__", against 33% in training.',
  ]);
  expect(messages((row) => (row < 45 ? "ultra" : before[0].labels[row % 3]))[0]).toContain(
    "50% of its values are rare or new",
  );
});

test("a shift of half a deviation is found in 200 rows, and a slight one is passed over in any number", () => {
  const random = new Random(2);
  const kinds = (shift, trained, rows) =>
    driftBetween(
      [numbers("x", trained, () => random.normal())],
      [numbers("x", rows, () => shift + random.normal())],
    ).map(({ kind }) => kind);
  expect(Array.from({ length: 20 }, () => kinds(0.5, 1000, 200).join())).toEqual(Array(20).fill("shift"));
  expect(kinds(0.15, 20_000, 20_000)).toEqual([]);
});

test("later dates are drift, unless the run was ordered by them", () => {
  const days = (first) => [numbers("day", 100, (row) => Date.UTC(2024, 0, first + row), "datetime")];
  expect(driftBetween(days(1), days(101))[0].message).toContain("(2024-01-01 to 2024-04-09) in 100 rows");
  expect(driftBetween(days(1), days(101), { time: "day" })).toEqual([]);
});

test("a few new groups are not drift just because a group's rows are alike", () => {
  const random = new Random(3);
  const sites = (count) => {
    const heights = Array.from({ length: count }, () => random.normal());
    return [numbers("height", count * 30, (row) => heights[Math.floor(row / 30)])];
  };
  const alarms = (design) =>
    Array.from({ length: 30 }, () => driftBetween(sites(40), sites(4), design)).filter(
      ({ length }) => length > 0,
    ).length;
  expect(alarms()).toBeGreaterThan(20);
  expect(alarms({ groups: sequence(1200).map((row) => row / 30) })).toBeLessThanOrEqual(1);
});
