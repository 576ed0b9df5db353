import { expect, test } from "vitest";
import { Random } from "../math/random.ts";
import { describeBounds, inferBounds } from "./target-bounds.ts";

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const poisson = (random, mean) =>
  Array.from({ length: 200 }).filter(() => random.uniform() < mean / 200).length;

test.each([
  ["either sign", (random) => random.normal(), undefined],
  ["a price", (random) => 300 + 40 * random.normal(), "at or above 0"],
  ["mostly zero", (random) => Math.max(0, 30 * random.normal()), "at or above 0"],
  ["a loss", (random) => -20 - 100 * random.uniform(), "at or below 0"],
  ["a share", (random) => 0.1 + 0.7 * random.uniform(), "between 0 and 1"],
  ["a mark", (random) => 100 / (1 + Math.exp(-2.5 * random.normal())), "between 0 and 100"],
  ["an age, which only happens to be under 100", (random) => 18 + random.below(70), "at or above 0"],
  ["stars", (random) => clamp(Math.round(3.2 + 1.1 * random.normal()), 1, 5), "between 1 and 5"],
  ["a count", (random) => poisson(random, 1.3), "at or above 0"],
  ["even steps", (random) => 3 * (1 + random.below(12)), "at or above 0"],
  ["a floor and a cap", (random) => clamp(500 + 200 * random.normal(), 250, 750), "between 250 and 750"],
])("%s", (_, draw, expected) => {
  const random = new Random(3);
  expect(describeBounds(inferBounds(new Float64Array(400).map(() => draw(random))))).toBe(expected);
});

test("a known percentage stops at 100, unless training passed it", () => {
  expect(inferBounds(Float64Array.of(20, 45, 70), true)).toEqual({ low: 0, high: 100, range: [20, 70] });
  expect(inferBounds(Float64Array.of(20, 45, 170), true).high).toBeUndefined();
});
