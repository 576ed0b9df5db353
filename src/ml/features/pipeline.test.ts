import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { countColumn } from "../../data/profile/counts.ts";
import { readText } from "../../data/testing/read-text.ts";
import { sequence, tally } from "../../math/arrays.ts";
import { Random } from "../../math/random.ts";
import { correlation } from "../../math/statistics.ts";
import { ByteCache } from "../evaluation/byte-cache.ts";
import { Splitter } from "../splitting/splitter.ts";
import { withTask } from "../target.ts";
import { applyBins, binFitter } from "./bins.ts";
import { applyFeatures, fitFeatures } from "./pipeline.ts";
import { decideColumns, specifyFeatures } from "./plan.ts";
import { DEFAULT_PREPROCESSING, NO_PREPROCESSING } from "./preprocessing.ts";

async function fitted(lines, answers, { view = "dense", choices = {}, classes = 2, kinds, memoize } = {}) {
  const { table } = await readText(lines.join("\n"), { kinds });
  const rows = sequence(answers.length);
  const training = {
    rows,
    target: withTask({ values: Float64Array.from(answers), classes }),
    splitter: new Splitter(rows.length),
    seed: 1,
  };
  const spec = specifyFeatures(
    table.columns.map((column) => countColumn(column, rows)),
    { ...DEFAULT_PREPROCESSING, ...choices },
    view,
  );
  const { fitted: features, matrix } = fitFeatures(table, spec, training, memoize);
  return { features, matrix, apply: (...some) => applyFeatures(features, table, Int32Array.from(some)) };
}

const PETS = ["pet,size", "cat,1", "dog,2", "cat,", "fish,4", ",5", "cat,6", "newt,7"];
const PET_ANSWERS = [0, 1, 0, 1, 1, 0];

test("few categories get a flag each; a missing value gets its own, and an unseen one gets none", async () => {
  const { features, apply } = await fitted(PETS, PET_ANSWERS, { choices: { scale: "none" } });
  expect(features.names).toEqual([
    "pet = cat",
    "pet = dog",
    "pet = fish",
    "pet is missing",
    "size",
    "size is missing",
  ]);
  expect([...apply(2, 4, 6).values]).toEqual([1, 0, 0, 0, 4, 1, 0, 0, 0, 1, 5, 0, 0, 0, 0, 0, 7, 0]);
});

test("with no preprocessing, labels are numbered and numbers stay as they are", async () => {
  const { apply } = await fitted(PETS, PET_ANSWERS, { choices: NO_PREPROCESSING });
  expect([...apply(0, 1, 3).values]).toEqual([0, 1, 1, 2, 2, 4]);
});

test("trees get categories whole, and bin 0 for whatever is missing or unseen", async () => {
  const { matrix, apply } = await fitted(PETS, PET_ANSWERS, { view: "bins" });
  expect(matrix.binnings.map(({ categorical }) => categorical)).toEqual([true, false]);
  expect([...apply(0, 2, 4, 6).bins]).toEqual([1, 1, 0, 0, 1, 0, 4, 5]);
});

test("dates become their varying parts, in UTC", async () => {
  const { features, matrix } = await fitted(["day", "2024-02-29", "2024-12-02", "2025-01-05"], [0, 1, 0], {
    view: "bins",
  });
  expect(features.names).toEqual(["day (days)", "day (month)", "day (day)", "day (weekday)"]);
  expect(matrix.binnings.map(({ centers }) => [...centers])).toEqual([
    [19782, 20059, 20093],
    [1, 2, 12],
    [2, 5, 29],
    [0, 3, 6],
  ]);
});

describe("target encoding", () => {
  const random = new Random(1);
  const codes = Array.from({ length: 3000 }, () => random.below(1000));
  const lines = ["shop", ...codes.map((code) => `s${code}`)];
  const kinds = [{ column: "shop", kind: "categorical" }];

  test("shows a training row nothing of its own answer", async () => {
    const noise = codes.map(() => random.below(2));
    const { matrix, apply } = await fitted(lines, noise, { kinds });
    expect(Math.abs(correlation(matrix.values, noise))).toBeLessThan(0.05);
    // The same rows through the fitted means do show it, which is what cross-fitting prevents.
    expect(correlation(apply(...codes.keys()).values, noise)).toBeGreaterThan(0.4);
  });

  test("carries a real effect, in a bounded width however many classes there are", async () => {
    const parity = codes.map((code) => code % 2);
    expect(correlation((await fitted(lines, parity, { kinds })).matrix.values, parity)).toBeGreaterThan(0.8);
    expect(
      (
        await fitted(
          lines,
          codes.map((code) => code % 50),
          { kinds, classes: 50 },
        )
      ).matrix.columns,
    ).toBe(10);
    expect((await fitted(lines, parity, { kinds, choices: { encode: "onehot" } })).matrix.columns).toBe(100);
  });
});

test("pipelines that begin alike fit their shared steps once", async () => {
  const cache = new ByteCache(1e6);
  let fits = 0;
  const memoize = (key, fit) => cache.getOrCompute(key, () => ++fits && fit());
  for (const impute of ["mean", "median"]) {
    for (const scale of ["standard", "robust", "minmax"]) {
      const shared = await fitted(PETS, PET_ANSWERS, { choices: { impute, scale }, memoize });
      expect(shared.matrix).toEqual((await fitted(PETS, PET_ANSWERS, { choices: { impute, scale } })).matrix);
    }
  }
  // Encoding, flags and clipping once; two imputers; six scalers.
  expect(fits).toBe(3 + 2 + 6);
});

test("each column's fate has a reason, and leaving one out can be undone", () => {
  const column = (name, kind, distinct, missing = 0) => ({
    name,
    kind,
    storage: "labels",
    distinct,
    missing,
  });
  const columns = [
    column("id", "id", 9),
    column("same", "categorical", 1),
    column("gappy", "categorical", 1, 3),
    column("empty", "categorical", 0, 9),
  ];
  const decide = (wishes) => decideColumns(columns, { keep: [], drop: [], ...wishes }, DEFAULT_PREPROCESSING);
  expect(decide({}).map(({ used, reason }) => [used, reason])).toEqual([
    [false, expect.stringMatching(/identifies rows/)],
    [false, expect.stringMatching(/same value/)],
    [true, "1 category, with 3 gaps."],
    [false, expect.stringMatching(/empty/)],
  ]);
  expect(decide({ keep: ["id"], drop: ["gappy"] }).map(({ used }) => used)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

describe("binning", () => {
  const binned = (list) => {
    const features = [{ name: "x", role: "number", values: Float64Array.from(list) }];
    return applyBins(features.map(binFitter(list.length, 1)), features, list.length);
  };

  test("agrees with a plain search of the edges, and keeps up to 255 values apart", () => {
    fc.assert(
      fc.property(
        fc.array(fc.oneof(fc.double({ min: -1e150, max: 1e150 }), fc.nat(5)), {
          minLength: 1,
          maxLength: 900,
          size: "max",
        }),
        (list) => {
          const { bins, binnings } = binned(list);
          const { edges } = binnings[0];
          expect([...bins]).toEqual(
            list.map((value) => (Number.isNaN(value) ? 0 : 1 + edges.filter((edge) => edge < value).length)),
          );
          if (new Set(list).size <= 255) expect(new Set(bins).size).toBe(new Set(list).size);
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });

  test("gives a heavy value one bin, and shares the others evenly", () => {
    const counts = tally(binned(Array.from({ length: 10_000 }, (_, at) => Math.max(0, at - 7459))).bins, 256);
    expect([counts[0], counts[1], ...new Set(counts.subarray(2))]).toEqual([0, 7460, 10]);
  });
});
