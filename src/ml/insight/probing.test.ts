import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sequence } from "../../math/arrays.ts";
import { Random } from "../../math/random.ts";
import { mean, sum } from "../../math/statistics.ts";
import { withTask } from "../target.ts";
import { largestGap, readReference } from "../testing/fitting.ts";
import { gridRows, partialDependence } from "./dependence.ts";
import { permutationImportances, screenColumns } from "./permutation.ts";
import { probeOf } from "./probe.ts";
import { chooseBackground, exactShapley, sampledShapley } from "./shapley.ts";
import { subgroupsOf } from "./subgroups.ts";

const reference = readReference("insight").formula;
const formula = ([a, b, c]) => 2 * a + b ** 2 + a * b * c;

const numbers = (values) => ({
  name: "x",
  kind: "numeric",
  storage: "numbers",
  values: Float64Array.from(values),
});
const labels = (names, codes) => ({
  name: "x",
  kind: "categorical",
  storage: "labels",
  labels: names,
  codes: Int32Array.from(codes),
});

/** In batches of seven, so that every result has to be joined across them. */
function probeFor(rows, model) {
  const columns = rows[0].map((_, column) => numbers(rows.map((row) => row[column])));
  const predict = (table) =>
    withTask({
      classes: 0,
      values: Float64Array.from({ length: table.rows }, (_, row) =>
        model(table.columns.map(({ values }) => values[row])),
      ),
    });
  return probeOf(columns, predict, 7, async () => {});
}

const probe = probeFor(reference.x, formula);
const game = { probe, row: 29, background: sequence(10), playerOf: sequence(4), players: 4, output: 0 };

describe("permutation importance", () => {
  it("matches scikit-learn's, given its shuffles", async () => {
    const donors = reference.donors.map((list) => Int32Array.from(list));
    const meritOf = ({ values }) => -mean(values.map((value, row) => (value - reference.y[row]) ** 2));
    const drops = await permutationImportances(probe, sequence(30), donors, [0, 1, 2, 3], meritOf);
    expect(largestGap(drops.flat(), reference.drops.flat())).toBeLessThan(1e-10);
  });

  it("screens a wide table down to the columns that are read", async () => {
    const random = new Random(1);
    const rows = Array.from({ length: 14 }, () => Array.from({ length: 300 }, () => random.normal()));
    const wide = probeFor(rows, (row) => row[17] + 0.01 * row[150] * row[299]);
    const kept = await screenColumns(wide, sequence(14), 300, 20, random);
    expect(kept).toHaveLength(20);
    expect(kept).toEqual(expect.arrayContaining([17, 150, 299]));
  });
});

describe("partial dependence", () => {
  it("matches scikit-learn's", async () => {
    const [means] = await partialDependence(probe, sequence(30), 1, reference.grid);
    expect(largestGap(means, reference.dependence)).toBeLessThan(1e-11);
  });

  it("tries each of a few values, the quantiles of many, and the commonest labels", () => {
    const gridOf = (values, most) =>
      gridRows(numbers(values), sequence(values.length), most).map((row) => values[row]);
    expect(gridOf([3, Number.NaN, 1, 3, 2], 4)).toEqual([1, 2, 3]);
    expect(gridOf([...sequence(100)].reverse(), 5)).toEqual([10, 30, 50, 70, 90]);
    expect(gridOf([...new Array(990).fill(0), ...sequence(10)], 5)).toEqual([0, 1, 3, 5, 7, 9]);
    expect(gridOf([Number.NaN], 5)).toEqual([]);
    expect(gridRows(labels(["a", "b", "c"], [0, 2, 2, -1, -1, -1, -1, 1, 1, 1]), sequence(10), 2)).toEqual([
      7, 1,
    ]);
  });
});

describe("Shapley values", () => {
  it("are those of the definition when exact, and near them when sampled", async () => {
    const [exact, sampled] = [await exactShapley(game), await sampledShapley(game, 40, new Random(1))];
    expect(largestGap(exact.contributions, reference.shapley)).toBeLessThan(1e-11);
    expect(largestGap(sampled.contributions, reference.shapley)).toBeLessThan(0.06);
    expect([exact.contributions[3], sampled.contributions[3]]).toEqual([0, 0]);
  });

  it("need one pair of walks where columns interact only in twos", async () => {
    const pairwise = { ...game, probe: probeFor(reference.x, ([a, b, c, d]) => a * b + b * c - d) };
    const [exact, sampled] = [await exactShapley(pairwise), await sampledShapley(pairwise, 1, new Random(1))];
    expect(largestGap(sampled.contributions, exact.contributions)).toBeLessThan(1e-12);
  });

  it("add up to the prediction, however the columns are grouped", async () => {
    const players = fc.array(fc.nat(2), { minLength: 4, maxLength: 4 });
    const addsUp = fc.asyncProperty(fc.nat(29), players, fc.nat(), async (row, playerOf, seed) => {
      const grouped = { ...game, row, playerOf, players: 3 };
      for (const { baseline, contributions } of [
        await exactShapley(grouped),
        await sampledShapley(grouped, 1, new Random(seed)),
      ])
        expect(baseline + sum(contributions)).toBeCloseTo(formula(reference.x[row]), 11);
    });
    await fc.assert(addsUp, { seed: 1, numRuns: 25 });
  });

  it("take a background that spans the predictions evenly", async () => {
    const falling = probeFor(
      Array.from(sequence(100), (row) => [-row]),
      ([value]) => value,
    );
    expect([...(await chooseBackground(falling, sequence(100), 5))]).toEqual([89, 69, 49, 29, 9]);
  });
});

describe("subgroups", () => {
  const sizesOf = (column, rows) =>
    subgroupsOf(column, sequence(rows)).map(({ name, places }) => [name, places.length]);

  it("are fifths of many numbers, named by their ends", () => {
    const names = ["0 to 19", "20 to 39", "40 to 59", "60 to 79", "80 to 99"];
    expect(sizesOf(numbers([...sequence(100), Number.NaN]), 101)).toEqual([
      ...names.map((name) => [name, 20]),
      ["(missing)", 1],
    ]);
  });

  it("join the rarer labels", () => {
    const groups = sizesOf(labels([..."abcdefghijklmn"], [...sequence(14), 13]), 15);
    expect([groups.length, groups[0], groups[12]]).toEqual([13, ["n", 2], ["(all others)", 2]]);
  });

  it("hold every row once", () => {
    const cells = fc.array(fc.oneof(fc.nat(3), fc.nat(50), fc.constant(Number.NaN)), {
      minLength: 1,
      size: "medium",
    });
    const divides = fc.property(cells, (values) => {
      const places = subgroupsOf(numbers(values), sequence(values.length)).flatMap((group) => [
        ...group.places,
      ]);
      expect(places.sort((a, b) => a - b)).toEqual([...values.keys()]);
    });
    fc.assert(divides, { seed: 1, numRuns: 50 });
  });
});
