import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { sequence, sortedPresent } from "./arrays.ts";
import { solveSymmetric } from "./cholesky.ts";
import { cos, exp, log, pow, softplus } from "./elementary.ts";
import { roundUp, withArena } from "./kernels/arena.ts";
import { kernels } from "./kernels/module.ts";
import { minimizeLbfgs } from "./lbfgs.ts";
import { putPadded, ResidentMatrix } from "./matrix.ts";
import { nearestRows } from "./nearest.ts";
import { principalAxes } from "./principal-axes.ts";
import { deriveSeed, Random } from "./random.ts";
import { dot, mean, standardDeviation } from "./statistics.ts";

const seeded = { seed: 1, numRuns: 40 };
const size = (max) => fc.integer({ min: 1, max });

function randomMatrix(rows, columns, seed) {
  const random = new Random(seed);
  return { rows, columns, values: new Float32Array(rows * columns).map(() => random.normal()) };
}

const asLibrary = ({ rows, columns, values }) => Matrix.from1DArray(rows, columns, values);

/** a × bᵀ: the dot product of every row of `a` with every row of `b`, summed in f32. */
function rowProducts(a, b) {
  return withArena((arena) => {
    const rows = roundUp(a.rows, 4);
    const stride = roundUp(b.rows, 8);
    const left = putPadded(arena, a, a.columns, rows);
    const right = arena.reserve(b.columns * stride * 4);
    kernels.transpose(arena.put(b.values), b.rows, b.columns, right, stride);
    const out = arena.reserve(rows * stride * 4);
    kernels.matrixProduct(left, a.columns, 1, right, out, rows, a.columns, stride);
    const values = new Float32Array(a.rows * b.rows);
    for (let row = 0; row < a.rows; row++)
      values.set(arena.f32(out + row * stride * 4, b.rows), row * b.rows);
    return { rows: a.rows, columns: b.rows, values };
  });
}

function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  expect(Math.max(...Array.from(actual, (value, at) => Math.abs(value - expected[at])))).toBeLessThan(
    tolerance,
  );
}

describe("kernels against plain implementations", () => {
  test("the radix sort orders any doubles and leaves NaN out", () => {
    fc.assert(
      fc.property(fc.array(fc.double(), { minLength: 250, maxLength: 600 }), (values) => {
        expect(sortedPresent(values)).toEqual(
          Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort(),
        );
      }),
      seeded,
    );
  });

  test.each([1, 1e-3, 1e-9])("the radix sort orders values that differ by only %d in a million", (step) => {
    const random = new Random(0);
    const values = new Float64Array(3000).map(
      () => (random.below(2) ? 1 : -1) * (1e6 + step * random.below(5000)),
    );
    expect(sortedPresent(values)).toEqual(values.toSorted());
  });

  test("elementary functions agree with the platform's to rounding", () => {
    for (const x of [1e-8, 0.3, 1, 17.5, 600]) {
      expectClose(
        [exp(x) / Math.exp(x), log(x), pow(x, 0.37) / x ** 0.37, cos(x)],
        [1, Math.log(x), 1, Math.cos(x)],
        1e-14,
      );
    }
    expect([softplus(1000), softplus(-1000)]).toEqual([1000, 0]);
  });

  test("the matrix product, at any shape", () => {
    fc.assert(
      fc.property(size(13), size(19), size(11), (rows, others, columns) => {
        const [a, b] = [randomMatrix(rows, columns, 1), randomMatrix(others, columns, 2)];
        expectClose(rowProducts(a, b).values, asLibrary(a).mmul(asLibrary(b).transpose()).to1DArray(), 1e-5);
      }),
      seeded,
    );
  });

  test("a resident matrix's products and weighted scatter", () => {
    fc.assert(
      fc.property(size(14), size(11), size(3), (rows, columns, count) => {
        const [x, vectors, amounts] = [
          randomMatrix(rows, columns, 1),
          randomMatrix(count, columns, 2),
          randomMatrix(rows, count, 3),
        ];
        const center = new Float64Array(vectors.values.subarray(0, columns));
        const weights = new Float64Array(rows).map((_, row) => row % 3);
        const centered = asLibrary(x).subRowVector([...center]);
        withArena((arena) => {
          const resident = new ResidentMatrix(arena, x);
          expectClose(
            resident.dotRows(new Float64Array(vectors.values), count),
            asLibrary(x).mmul(asLibrary(vectors).transpose()).to1DArray(),
            1e-12,
          );
          expectClose(
            resident.combineRows(new Float64Array(amounts.values), count),
            asLibrary(amounts).transpose().mmul(asLibrary(x)).to1DArray(),
            1e-12,
          );
          expectClose(
            resident.gram(center, weights),
            centered
              .transpose()
              .mmul(Matrix.diag([...weights]))
              .mmul(centered)
              .to1DArray(),
            1e-11,
          );
        });
      }),
      seeded,
    );
  });

  test("the Cholesky solver", () => {
    for (const order of [1, 5, 16, 37]) {
      const x = asLibrary(randomMatrix(50, order, order));
      const scatter = x.transpose().mmul(x);
      const side = new Float64Array(order).map((_, at) => at - 2);
      const expected = solve(
        Matrix.add(scatter, Matrix.eye(order).mul(0.5)),
        Matrix.columnVector([...side]),
      ).to1DArray();
      expectClose(solveSymmetric(Float64Array.from(scatter.to1DArray()), order, 0.5, side), expected, 1e-10);
    }
    expectClose(solveSymmetric(Float64Array.of(1, 1, 1, 1), 2, 0, Float64Array.of(2, 2)), [1, 1], 1e-4);
  });

  test("nearest neighbours, in both distances", () => {
    fc.assert(
      fc.property(size(700), size(40), size(6), fc.boolean(), (rows, columns, requested, manhattan) => {
        const [known, query, k] = [
          randomMatrix(rows, columns, 1),
          randomMatrix(1, columns, 2),
          Math.min(requested, rows),
        ];
        const distances = asLibrary(known)
          .subRowVector([...query.values])
          .to2DArray()
          .map((diffs) => (manhattan ? diffs.reduce((a, b) => a + Math.abs(b), 0) : Math.hypot(...diffs)));
        const order = [...distances.keys()].sort((a, b) => distances[a] - distances[b]).slice(0, k);
        const found = nearestRows(known, query, k, manhattan);
        expect([...found.indices]).toEqual(order);
        expectClose(
          found.distances,
          order.map((row) => distances[row]),
          1e-4,
        );
      }),
      seeded,
    );
  });
});

test("the arena frees what a block reserved, even when it throws, and hands it back zeroed", () => {
  const first = withArena((arena) => arena.put(Uint8Array.of(7)));
  expect(() => withArena((arena) => arena.reserve(2 ** 33))).toThrow(/out of memory/);
  withArena((arena) => {
    expect(arena.reserve(1)).toBe(first);
    expect(arena.u8(first, 1)[0]).toBe(0);
  });
});

test("L-BFGS finds the bottom of Rosenbrock's valley", () => {
  const valley = ([x, y], gradient) => {
    gradient.set([-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x)]);
    return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
  };
  expectClose(
    minimizeLbfgs(valley, Float64Array.of(-1.2, 1), { iterations: 1000, tolerance: 1e-9 }),
    [1, 1],
    1e-6,
  );
});

test("the principal axis of a wide matrix is the direction planted in it", () => {
  const x = randomMatrix(60, 300, 1);
  const planted = new Float64Array(300).map((_, at) => (at < 4 ? 0.5 : 0));
  x.values.forEach((value, at) => {
    x.values[at] = 3 + value + 2 * (Math.floor(at / 300) - 30) * planted[at % 300];
  });
  const axes = principalAxes(x, Float64Array.from(asLibrary(x).mean("column")), 2);
  expect(dot(planted, axes)).toBeGreaterThan(0.99);
  expect(dot(axes.subarray(0, 300), axes.subarray(300))).toBeCloseTo(0, 8);
});

describe("random numbers", () => {
  test("depend on the seed and the purpose alone", () => {
    const draw = (...purpose) => new Random(deriveSeed(...purpose)).word();
    expect(draw(1, "a")).toBe(draw(1, "a"));
    expect(new Set([draw(1, "a"), draw(2, "a"), draw(1, "b"), draw(1, "a", 0)]).size).toBe(4);
  });

  test("are normal, and sample without repeats", () => {
    const random = new Random(3);
    const draws = new Float64Array(40_000).map(() => random.normal());
    expectClose([mean(draws), standardDeviation(draws)], [0, 1], 0.02);
    const sample = random.sample(sequence(1000), 300);
    expect(new Set(sample).size).toBe(300);
    expect(Math.abs(mean(sample) - 500)).toBeLessThan(50);
  });
});
