import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sequence } from "../../../math/arrays.ts";
import { Random } from "../../../math/random.ts";
import { withTask } from "../../target.ts";
import { shortlistColumns } from "./leaks.ts";
import { nameSuspicion } from "./names.ts";
import { predictivePower } from "./power.ts";
import { rankSeries, sampleTarget } from "./sample.ts";
import { leaksIn, open } from "./testing/leaks-in.ts";

function invent(count, rowOf) {
  const random = new Random(3);
  return { rows: Array.from({ length: count }, (_, row) => rowOf(random, row)) };
}

describe("a column's power", () => {
  const power = (x, isOrdered, y, classes) =>
    predictivePower(
      rankSeries(x, isOrdered),
      sampleTarget("y", withTask({ values: y, classes }), sequence(y.length)),
    );

  test("matches the closed forms for flipped labels and for a normal pair", () => {
    const random = new Random(1);
    const labels = new Float64Array(5000).map(() => random.below(2));
    const flipped = labels.map((label) => (random.uniform() < 0.1 ? 1 - label : label));
    expect(power(flipped, false, labels, 2)).toBeCloseTo((1 - 2 * 0.1) ** 2, 1);
    const x = labels.map(() => random.normal());
    const y = x.map((value) => 0.6 * value + 0.8 * random.normal());
    expect(power(x, true, y, 0)).toBeCloseTo(((6 / Math.PI) * Math.asin(0.6 / 2)) ** 2, 1);
  });

  test("is near 0 where rare categories only have a wider spread", () => {
    const random = new Random(1);
    const x = new Float64Array(2000).map((_, row) => (row % 4 === 0 ? row : Number.NaN));
    const y = x.map((value) => (Number.isNaN(value) ? 1 : 10) * random.normal());
    expect(power(x, false, y, 0)).toBeLessThan(0.02);
  });

  test("is near 0 for noise, however many values the column has", () => {
    const noise = fc.property(
      fc.nat(),
      fc.integer({ min: 2, max: 5000 }),
      fc.boolean(),
      (seed, levels, isOrdered) => {
        const random = new Random(seed);
        const draw = (limit) => new Float64Array(1000).map(() => random.below(limit));
        expect(power(draw(levels), isOrdered, draw(3), 3)).toBeLessThan(0.12);
      },
    );
    fc.assert(noise, { seed: 1, numRuns: 40 });
  });
});

test("a difference is found among close columns, despite missing values and a few errors", async () => {
  const source = invent(500, (random, row) => {
    const [start, y] = [random.below(100_000), 1 + random.below(300)];
    return { start, end: row % 9 ? start + y : null, other: random.normal(), y: row % 50 ? y : y + 40 };
  });
  const [leak] = await leaksIn(source);
  expect(leak).toMatchObject({ pattern: "sum", severity: "high", columns: ["end", "start"] });
  expect(leak.weights[1]).toBeCloseTo(-1, 2);
});

test("flags for each class give the class away together", async () => {
  const source = invent(300, (random) => {
    const label = random.below(4);
    return { b: label === 1, c: label === 2, d: label === 3, other: random.normal(), y: "abcd"[label] };
  });
  const [leak] = await leaksIn(source);
  expect([leak.severity, leak.columns.toSorted()]).toEqual(["high", ["b", "c", "d"]]);
});

test("a copy of a rare class is found on a sample of a long table", async () => {
  const y = Array.from({ length: 30_000 }, (_, row) => Number(row % 1000 === 7));
  const [leak] = await leaksIn({ columns: { y, z: y.map((label) => 5 - label) } });
  expect(leak).toMatchObject({ pattern: "relabelled", severity: "high" });
});

test("honestly strong columns are not severe leaks", async () => {
  const iris = readFileSync("public/samples/iris.csv", "utf8").trim().split("\n");
  const species = iris[0].split(",").at(-1);
  for (const lines of [iris, iris.slice(0, 101)]) {
    const leaks = await leaksIn({ name: "iris.csv", blob: new Blob([lines.join("\n")]) }, species);
    expect(leaks.map(({ severity }) => severity)).not.toContain("high");
  }
  // Like a mushroom's odour: most smells settle the matter, and the commonest nearly does.
  const smells = invent(2000, (random) => {
    const smell = random.uniform() < 0.43 ? 0 : 1 + random.below(8);
    const isBad = smell === 0 ? random.uniform() < 0.034 : smell > 2;
    return { smell: `smell ${smell}`, size: random.normal(), y: isBad };
  });
  expect((await leaksIn(smells)).map(({ severity }) => severity)).toEqual(["medium"]);
  const jump = invent(300, (random, row) => ({ on: row % 2, y: 50 * (row % 2) + 6 * random.normal() }));
  expect(await leaksIn(jump)).toMatchObject([{ pattern: "copy", severity: "medium" }]);
});

test("a copy on a few rows could be chance", async () => {
  expect(await leaksIn(invent(8, (_, row) => ({ z: row % 2, y: row % 2 })))).toEqual([]);
});

test("the shortlist of a wide table keeps a leak", async () => {
  const random = new Random(2);
  const draw = () => Array.from({ length: 60 }, () => random.normal());
  const y = draw();
  const noise = Array.from({ length: 300 }, (_, at) => [`x${at}`, draw()]);
  const { columns, target, rows } = await open({
    columns: { ...Object.fromEntries(noise), z: y.map((value) => value ** 3), y },
  });
  const kept = shortlistColumns(columns, target, { rows, maxColumns: 5, random }).map(({ name }) => name);
  expect(kept).toHaveLength(5);
  expect(kept).toContain("z");
});

test.each([
  ["churnDate", "churn", "strong"],
  ["PREDICTED_VALUE", "price", "strong"],
  ["price2", "Price", "strong"],
  ["days_after", "price", "weak"],
  ["cnt_rolling_slope_7", "cnt", undefined],
  ["price_lag1", "price", undefined],
  ["Pclass", "class", undefined],
  ["y_position", "y", undefined],
])("the name %s beside the target %s is %s", (name, target, suspicion) => {
  expect(nameSuspicion(name, target)).toBe(suspicion);
});
