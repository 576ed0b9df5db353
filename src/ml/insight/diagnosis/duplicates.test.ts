import fc from "fast-check";
import { expect, test } from "vitest";
import { sequence } from "../../../math/arrays.ts";
import { Random } from "../../../math/random.ts";
import { findDuplicates } from "./duplicates.ts";

/** The last cell of a row is its target, and the last `tested` rows are held out. */
function duplicatesIn(rows, tested) {
  const cells = rows[0].map((_, at) => Float64Array.from(rows, (row) => row[at]));
  const columns = cells.slice(0, -1).map((values) => ({ storage: "numbers", values }));
  const side = (start, end) => ({
    columns,
    rows: sequence(rows.length).slice(start, end),
    truth: cells.at(-1).slice(start, end),
  });
  return findDuplicates(side(0, -tested), side(-tested), new Random(0));
}

test("the count of copies is that of a plain comparison of every cell", () => {
  const counts = fc.property(fc.nat(), fc.integer({ min: 1, max: 60 }), (seed, width) => {
    const random = new Random(seed);
    const rows = Array.from({ length: 200 }, () =>
      Array.from({ length: width + 1 }, () =>
        random.uniform() < 2 / width ? [1, 2, Number.NaN][random.below(3)] : 0,
      ),
    ).map((row) => row.with(-1, random.below(2)));
    const seen = new Set(rows.slice(0, 150).map(String));
    expect(duplicatesIn(rows, 50).found).toBe(rows.slice(150).filter((row) => seen.has(String(row))).length);
  });
  fc.assert(counts, { seed: 1, numRuns: 40 });
});

test("rows that look alike are not copies when their targets agree only by chance", () => {
  const random = new Random(1);
  const kinds = Array.from({ length: 400 }, () => [random.normal(), random.normal()]);
  const alike = Array.from({ length: 1500 }, () => [
    ...kinds[random.below(400)],
    Number(random.uniform() < 0.1),
  ]);
  const { found, excess } = duplicatesIn(alike, 300);
  expect(found).toBeGreaterThan(200);
  expect(excess).toBeLessThan(0);

  const copied = kinds.map((kind) => [...kind, Number(random.uniform() < 0.1)]);
  expect(duplicatesIn([...copied, ...copied.slice(0, 100)], 100).excess).toBeGreaterThan(0.9);
});
