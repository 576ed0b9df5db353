import { describe, expect, test } from "vitest";
import { indexOfMax } from "../../../math/arrays.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { Random } from "../../../math/random.ts";
import { sum } from "../../../math/statistics.ts";
import { withTask } from "../../target.ts";
import { fitOnRows, largestGap, readReference } from "../../testing/fitting.ts";
import { predictEstimator, validateTarget } from "../estimator.ts";
import { nuSvc } from "./classifiers.ts";
import { solveDual } from "./dual.ts";
import { expansionOf, predictExpansion } from "./expansion.ts";
import { rbfKernel } from "./kernel-function.ts";

test.each([1, 2, 3, 4])("the solver's passes match plain loops with seed %i", (seed) => {
  const count = 50;
  const random = new Random(seed);
  const drawn = (draw) => new Float64Array(count).map(draw);
  const residuals = drawn(() => random.normal());
  const upOffsets = drawn(() => (random.uniform() < 0.3 ? -Infinity : -0.1));
  const downOffsets = drawn(() => (random.uniform() < 0.3 ? Infinity : 0.1));
  const diagonal = drawn(() => 1 + random.uniform());
  const [first, second] = [0, 1].map(() => Float32Array.from(drawn(() => random.uniform())));
  const gains = residuals.map((residual, at) => residual + upOffsets[at]);
  const losses = residuals.map((residual, at) => residual + downOffsets[at]);
  const upRow = indexOfMax(gains);
  const slopes = losses.map((loss) => Math.max(0, gains[upRow] - loss));
  const amounts = slopes.map((slope, at) => slope / (diagonal[upRow] + diagonal[at] - 2 * first[at]));
  const partner = indexOfMax(slopes.map((slope, at) => slope * amounts[at]));
  withArena((arena) => {
    const [r, up, down, d, a, b] = [residuals, upOffsets, downOffsets, diagonal, first, second].map((list) =>
      arena.put(list),
    );
    const out = arena.reserve(16);
    expect(kernels.selectUpRow(r, up, down, count, out)).toBe(upRow);
    expect([...arena.f64(out, 2)]).toEqual([gains[upRow], Math.min(...losses)]);
    expect(kernels.selectDownRow(r, down, d, count, upRow, a, gains[upRow], out)).toBe(partner);
    expect(arena.f64(out, 1)[0]).toBe(amounts[partner]);
    kernels.updateResiduals(r, count, a, b, 0.3);
    expect(arena.f64(r, count)).toEqual(residuals.map((value, at) => value - 0.3 * (first[at] - second[at])));
    kernels.gatherCells(a, arena.put(Int32Array.of(7, 0, 49)), 3, out);
    expect([...arena.f32(out, 3)]).toEqual([first[7], first[0], first[49]]);
  });
});

describe("a regression with many rows at their bounds, and duplicates", () => {
  const [rows, bound, epsilon] = [600, 20, 0.1];
  const random = new Random(5);
  const x = { rows, columns: 2, values: new Float32Array(rows * 2).map(() => random.normal()) };
  x.values.copyWithin(0, rows, rows + 100);
  const targets = new Float64Array(rows).map((_, row) => Math.sin(x.values[row * 2]) + 0.3 * random.normal());
  const kernel = rbfKernel(0.5);

  function solve(limits) {
    const highs = new Float64Array(rows).fill(bound);
    const blocks = [{ coefficients: new Float64Array(rows), lows: highs.map((high) => -high), highs }];
    const defaults = { tolerance: 1e-4, steps: 1e7, cacheBytes: 1e7, shrinking: true };
    const solution = solveDual(kernel, x, { targets, epsilon, blocks }, { ...defaults, ...limits });
    const fitted = predictExpansion(expansionOf(kernel, x, solution.coefficients, solution.biases[0]), x);
    return { ...solution, fitted };
  }

  const solved = solve({});

  test("meets the conditions of an optimum", () => {
    expect(sum(solved.coefficients)).toBeCloseTo(0, 9);
    solved.coefficients.forEach((coefficient, row) => {
      const error = targets[row] - solved.fitted[row];
      const outside =
        coefficient === 0 ? Math.abs(error) - epsilon : Math.sign(coefficient) * error - epsilon;
      expect(Math.abs(coefficient)).toBeLessThanOrEqual(bound);
      if (Math.abs(coefficient) < bound) expect(outside).toBeLessThan(1e-4);
      if (coefficient !== 0) expect(outside).toBeGreaterThan(-1e-4);
    });
  });

  test("gives the same bits with the smallest cache", () => expect(solve({ cacheBytes: 0 })).toEqual(solved));

  test("reaches the same fit by another path without shrinking", () => {
    const plain = solve({ shrinking: false });
    expect(plain.steps).not.toBe(solved.steps);
    expect(largestGap(plain.fitted, solved.fitted)).toBeLessThan(2e-3);
  });

  test("stops at the limit of steps", () => expect(solve({ steps: 2000 }).steps).toBe(2000));
});

test("NuSVC refuses a nu that uneven classes cannot meet, yet learns a fold that is so uneven", () => {
  const rows = readReference("tables").tables.small.x.slice(0, 100);
  const cut = rows.map(([a]) => a).sort((a, b) => b - a)[10];
  const answers = rows.map(([a]) => Number(a > cut));
  const target = withTask({ values: Float64Array.from(answers), classes: 2 });
  expect(validateTarget(nuSvc, {}, target)).toMatch(/10 and 90 rows.*0\.19 or less/);
  expect(validateTarget(nuSvc, { nu: 0.19 }, withTask({ ...target, classes: 3 }))).toBeUndefined();
  const { estimator, x } = fitOnRows(nuSvc, {}, rows, answers, 2);
  const { values } = predictEstimator(estimator, x);
  expect(answers.filter((label, row) => values[row * 2 + label] > 0.5).length).toBeGreaterThan(92);
});
