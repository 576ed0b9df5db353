import fc from "fast-check";
import { expect, test } from "vitest";
import { sequence } from "../../../math/arrays.ts";
import { Random } from "../../../math/random.ts";
import { mean } from "../../../math/statistics.ts";
import { readReference } from "../../testing/fitting.ts";
import { fitResiduals, intervalAround } from "./conformal.ts";

const fit = (predicted, truth) =>
  fitResiduals(Float64Array.from(predicted), Float64Array.from(truth), sequence(truth.length));
const aroundZero = (errors) =>
  fit(
    errors.map(() => 0),
    errors,
  );

test("the widths are NumPy's conformal quantiles", () => {
  for (const { errors, levels, reaches } of readReference("reliability").conformal)
    expect(levels.map((level) => intervalAround(aroundZero(errors), 0, level))).toEqual(
      reaches.map((reach) => ({ low: -reach, high: reach })),
    );
});

test("a level needs enough rows, and a row that is tested again is still one row", () => {
  const errors = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  expect(intervalAround(aroundZero(errors), 20, 0.9)).toEqual({ low: 11, high: 29 });
  expect(intervalAround(aroundZero(errors.slice(1)), 20, 0.9)).toBeUndefined();
  const thrice = fitResiduals(
    new Float64Array(9),
    Float64Array.from(errors),
    sequence(9).map((at) => at % 3),
  );
  expect([0.75, 0.9].map((level) => intervalAround(thrice, 20, level)?.high)).toEqual([28, undefined]);
});

test("a target that was never negative gets no negative bound", () => {
  expect(intervalAround(aroundZero([1, 2, 3]), 1, 0.75)).toEqual({ low: 0, high: 4 });
  expect(intervalAround(aroundZero([1, 2, -3]), 1, 0.75)).toEqual({ low: -2, high: 4 });
});

/** Over 40 tables of 300 rows: how often the width adapts, and the coverage of all and of the largest predictions. */
function simulate(noiseAt) {
  const random = new Random(1);
  const draw = () => {
    const prediction = Math.exp(random.normal());
    return [prediction, prediction + noiseAt(prediction) * random.normal()];
  };
  const [adapts, all, largest] = [[], [], []];
  for (let table = 0; table < 40; table++) {
    const rows = Array.from({ length: 300 }, draw);
    const residuals = fit(
      rows.map(([prediction]) => prediction),
      rows.map(([, truth]) => truth),
    );
    adapts.push(Number(residuals.scale !== undefined));
    for (const [prediction, truth] of Array.from({ length: 300 }, draw)) {
      const { low, high } = intervalAround(residuals, prediction, 0.9);
      all.push(Number(low <= truth && truth <= high));
      if (prediction > 3.6) largest.push(all.at(-1));
    }
  }
  return { adapts: mean(adapts), all: mean(all), largest: mean(largest) };
}

test("the width follows the prediction only where the errors do, and covers either way", () => {
  const [even, growing] = [simulate(() => 1), simulate((prediction) => 0.3 * prediction)];
  expect(even.adapts).toBeLessThanOrEqual(0.05);
  expect(growing.adapts).toBe(1);
  for (const { all, largest } of [even, growing]) {
    expect(Math.abs(all - 0.9)).toBeLessThan(0.015);
    // With one width, half of the largest would miss.
    expect(largest).toBeGreaterThan(0.85);
  }
});

test("intervals are finite, hold the prediction, and widen with the level", () => {
  const value = fc.oneof(
    fc.constantFrom(0, 1),
    fc.integer({ min: -1e6, max: 1e6 }).map((whole) => whole / 7),
  );
  const rows = fc.array(fc.tuple(value, fc.constantFrom(0, 0.1, -1)), {
    minLength: 20,
    maxLength: 300,
    size: "max",
  });
  fc.assert(
    fc.property(rows, value, (pairs, prediction) => {
      const residuals = fit(
        pairs.map(([each]) => each),
        pairs.map(([each, miss]) => each * (1 + miss)),
      );
      const [narrow, wide] = [0.5, 0.95].map((level) => intervalAround(residuals, prediction, level));
      const bounds = [wide.low, narrow.low, prediction, narrow.high, wide.high];
      return bounds.every((bound, at) => Number.isFinite(bound) && (at === 0 || bound >= bounds[at - 1]));
    }),
    { seed: 1, numRuns: 60 },
  );
});
