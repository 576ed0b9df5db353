import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sequence } from "../../math/arrays.ts";
import { mutualInformation } from "../../math/information.ts";
import { Random } from "../../math/random.ts";
import { readTable } from "../read-table.ts";
import { readText } from "../testing/read-text.ts";
import { targetInformation } from "./associations.ts";
import { hashTable } from "./duplicates.ts";
import { profileTable } from "./index.ts";

const reference = (name) =>
  JSON.parse(readFileSync(new URL(`../../ml/testing/reference/${name}.json`, import.meta.url), "utf8"));
const expected = reference("steps").profile;
const { small } = reference("tables").tables;
const training = (values) => values.slice(0, small.train);
const near = (value) => expect.closeTo(value, 9);
const profileOf = async (columns) => profileTable((await readTable({ columns })).table);

test("quantiles, spread and skew match NumPy and SciPy", async () => {
  const { numbers } = (await profileOf({ y: training(small.positive) })).columns[0];
  const [min, lowerQuartile, median, upperQuartile, max] = expected.quartiles.map(near);
  expect(numbers).toMatchObject({
    min,
    lowerQuartile,
    median,
    upperQuartile,
    max,
    mean: near(expected.mean),
    deviation: near(expected.deviation),
    skew: near(expected.skew),
  });
  expect(numbers.histogram.counts.reduce((a, b) => a + b)).toBe(small.train);
});

test("correlations match NumPy, and mutual information scikit-learn", async () => {
  const columns = Object.fromEntries(
    small.x[0].map((_, at) => [`x${at}`, training(small.x).map((row) => row[at])]),
  );
  expect((await profileOf(columns)).correlations.values).toEqual(
    expected.correlations.map((row) => row.map(near)),
  );
  expect(
    mutualInformation(
      { codes: training(small.binary), size: 2 },
      { codes: training(small.multiclass), size: 3 },
    ),
  ).toEqual(near(expected.information));
});

test("counts gaps, values, outliers and duplicate rows", async () => {
  const { table } = await readText("n,pet,same\n1,cat,5\n2,dog,5\n2,dog,5\n3,,5\n,cat,5\n,cat,5\n20,cat,5\n");
  const { columns, duplicateRows, correlations } = profileTable(table);
  expect(columns[0]).toMatchObject({ missing: 2, distinct: 4, numbers: { outliers: 1 } });
  expect(columns[0].numbers.histogram.counts.slice(0, 4)).toEqual([1, 2, 1, 0]);
  expect(columns[1]).toMatchObject({
    missing: 1,
    distinct: 2,
    top: [
      { value: "cat", count: 4 },
      { value: "dog", count: 2 },
    ],
  });
  expect(columns[2].numbers).toMatchObject({ skew: 0, histogram: { counts: [7] } });
  expect(duplicateRows).toBe(2);
  expect(correlations.values[0]).toEqual([near(1), null]);
});

test("information ranks a telling column first, and gives many meaningless values no credit", async () => {
  const random = new Random(1);
  const target = Array.from({ length: 1000 }, () => (random.below(2) ? "a" : "b"));
  const { table } = await readTable({
    columns: {
      target,
      noise: target.map(() => `v${random.below(90)}`),
      copy: target.map((label) => `${label}!`),
    },
  });
  const [first, second] = targetInformation(table.columns[0], table, sequence(1000));
  expect([first.column, first.share]).toEqual(["copy", expect.closeTo(1, 1.5)]);
  expect(second.share).toBeLessThan(0.02);
});

test("a table's hash changes with any cell or name", async () => {
  const hashes = await Promise.all(
    ["a,b\n1,x\n2,y", "a,b\n1,x\n2,y", "a,b\n1,x\n3,y", "a,b\n1,x\n2,z", "a,c\n1,x\n2,y"].map(async (text) =>
      hashTable((await readText(text)).table),
    ),
  );
  expect(hashes.map((hash) => hashes.indexOf(hash))).toEqual([0, 0, 2, 3, 4]);
});
