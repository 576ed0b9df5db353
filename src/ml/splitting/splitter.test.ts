import fc from "fast-check";
import { expect, test } from "vitest";
import { take, tally } from "../../math/arrays.ts";
import { readReference } from "../testing/fitting.ts";
import { schemes } from "./schemes.ts";
import { Splitter } from "./splitter.ts";

const seeded = { seed: 1, numRuns: 150 };
const codes = (most) =>
  fc.array(fc.nat(most), { minLength: 12, maxLength: 120, size: "max" }).map((list) => Int32Array.from(list));
const everySplit = (splitter, seed) => [splitter.holdOut(0.25, seed), ...splitter.folds(4, seed)];

test("folds test every row once, with each stratum spread to within one row", () => {
  fc.assert(
    fc.property(codes(4), fc.nat(), (strata, seed) => {
      const folds = new Splitter(strata.length, { strata }).folds(5, seed);
      expect(folds.flatMap(({ test }) => [...test]).sort((a, b) => a - b)).toEqual([...strata.keys()]);
      for (const { train, test } of folds) {
        expect(new Set([...train, ...test]).size).toBe(train.length + test.length);
        expect(train.length + test.length).toBe(strata.length);
        tally(take(strata, test), 5).forEach((count, stratum) => {
          expect(Math.abs(count - tally(strata, 5)[stratum] / 5)).toBeLessThan(1);
        });
      }
    }),
    seeded,
  );
});

test("a holdout takes its share, and leaves every stratum a training row", () => {
  fc.assert(
    fc.property(codes(5), fc.nat(), (strata, seed) => {
      const { train, test } = new Splitter(strata.length, { strata }).holdOut(0.2, seed);
      expect(Math.abs(test.length - strata.length * 0.2)).toBeLessThanOrEqual(1);
      expect(new Set(take(strata, train))).toEqual(new Set(strata));
    }),
    seeded,
  );
});

test("no group is on both sides, in outer or inner splits, with or without time order", () => {
  fc.assert(
    fc.property(codes(15), fc.nat(), fc.boolean(), (groups, seed, timed) => {
      const structure = {
        groups,
        strata: groups.map((_, row) => row % 2),
        times: timed ? Float64Array.from(groups.keys()) : undefined,
      };
      const outer = new Splitter(groups.length, structure);
      const { train } = outer.holdOut(0.25, seed);
      for (const [splitter, ofRow] of [
        [outer, groups],
        ...(train.length > 0 ? [[outer.subset(train), take(groups, train)]] : []),
      ]) {
        for (const split of everySplit(splitter, seed)) {
          expect(
            [...take(ofRow, split.test)].filter((group) => take(ofRow, split.train).includes(group)),
          ).toEqual([]);
        }
      }
    }),
    seeded,
  );
});

test("in time order every test row is later than every training row, ties included", () => {
  fc.assert(
    fc.property(codes(20), (list) => {
      const times = new Float64Array(list);
      const splits = everySplit(new Splitter(times.length, { times }), 0);
      expect(splits.length).toBeGreaterThan(1);
      for (const { train, test } of splits)
        expect(Math.min(...take(times, test))).toBeGreaterThan(Math.max(...take(times, train)));
    }),
    seeded,
  );
});

test("time folds are scikit-learn's TimeSeriesSplit", () => {
  const folds = new Splitter(23, { times: new Float64Array(23).map((_, row) => row) }).folds(4, 0);
  expect(folds.map(({ train, test }) => [[...train], [...test]])).toEqual(readReference("steps").timeFolds);
});

test("repeated and shuffled schemes draw different splits each time", () => {
  const distinct = (name) =>
    new Set(
      schemes[name].split(new Splitter(50), { folds: 5, repeats: 3, seed: 1 }).map(({ test }) => test.join()),
    ).size;
  expect([distinct("repeated"), distinct("shuffle"), distinct("kfold")]).toEqual([15, 5, 5]);
});

test("a sample keeps the strata in proportion, and the rarest too", () => {
  const strata = new Int32Array(1001).map((_, row) => (row === 0 ? 2 : Number(row > 900)));
  expect([...tally(take(strata, new Splitter(1001, { strata }).sample(100, 1)), 3)]).toEqual([
    expect.closeTo(89, -0.5),
    expect.closeTo(10, -0.5),
    1,
  ]);
});
