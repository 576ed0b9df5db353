import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../math/random.ts";
import { countSettings, gridSettings } from "./grid.ts";
import { checkParams, choice, float, int } from "./params.ts";
import { checkSpace, drawValue, joinSpaces, positionInRange, splitPoint, valueAt } from "./space.ts";

const DEFINITIONS = {
  rate: float({ default: 1, min: 0, aliases: ["eta"], about: "" }),
  depth: int({ default: null, min: 1, values: [null], about: "" }),
  loss: choice({ default: "a", values: ["a", "b"], about: "" }),
};
const LOSSES = { type: "categorical", values: ["a", "b"] };
const DEPTH_FOR_B = {
  type: "int",
  low: 1,
  high: 9,
  points: [2, 4, 8],
  when: { param: "loss", values: ["b"] },
};
const everySetting = (space, defaults = {}) => [...gridSettings(space, defaults, new Random(1))];

test("parameters are checked by name and range, under any of their names", () => {
  const check = (given) => checkParams("Model", DEFINITIONS, given);
  expect(check({ eta: 0.5, depth: null })).toEqual({ rate: 0.5, depth: null });
  expect(() => check({ depth: 1.5 })).toThrow(
    "Model's depth must be a whole number from 1 or null, not 1.5.",
  );
  expect(() => check({ loss: "c" })).toThrow('"a" or "b", not "c"');
  expect(() => check({ constructor: 1 })).toThrow('no parameter "constructor". It has: rate, depth, loss.');
});

test("a range gives values inside it, whole where it should, and maps them back", () => {
  fc.assert(
    fc.property(
      fc.constantFrom("int", "float"),
      fc.integer({ min: 1, max: 50 }),
      fc.integer({ min: 1, max: 5000 }),
      fc.boolean(),
      fc.double({ min: 0, max: 1, noNaN: true }),
      (type, low, width, log, share) => {
        const range = { type, low, high: low + width, log };
        const value = valueAt(range, share);
        expect(value >= low && value <= low + width && (type === "float" || Number.isInteger(value))).toBe(
          true,
        );
        expect(valueAt(range, positionInRange(range, value))).toBe(value);
      },
    ),
    { seed: 1 },
  );
});

test("a log range is drawn evenly over its decades", () => {
  const random = new Random(1);
  const draws = Array.from({ length: 4000 }, () =>
    drawValue({ type: "float", low: 1e-4, high: 1, log: true }, random),
  );
  expect(draws.filter((value) => value < 1e-3).length / 4000).toBeCloseTo(0.25, 1);
});

test("a conditional parameter is set, and counted, only where its condition holds", () => {
  const space = checkSpace("Model", DEFINITIONS, {
    depth: DEPTH_FOR_B,
    loss: LOSSES,
    eta: { type: "fixed", value: 3 },
  });
  expect(Object.keys(space)).toEqual(["loss", "depth", "rate"]);
  expect(
    everySetting(space)
      .map(({ loss, depth, rate }) => `${loss} ${depth} ${rate}`)
      .sort(),
  ).toEqual(["a undefined 3", "b 2 3", "b 4 3", "b 8 3"]);
  expect(["a", "b"].map((loss) => countSettings({ depth: DEPTH_FOR_B }, { loss }))).toEqual([1, 3]);
});

test("a joined space spans the choice of model", () => {
  const space = joinSpaces(
    new Map([
      ["One", { loss: LOSSES, depth: DEPTH_FOR_B }],
      ["Two (x=0.5)", { flag: { type: "bool" } }],
    ]),
  );
  const settings = everySetting(space).map(splitPoint);
  expect(settings).toHaveLength(4 + 2);
  expect(settings).toEqual(
    expect.arrayContaining([
      { id: "One", params: { loss: "b", depth: 8 } },
      { id: "Two (x=0.5)", params: { flag: true } },
    ]),
  );
});

test("a huge grid is sampled without being listed", () => {
  const space = Object.fromEntries(
    [..."abcdefghijklmnop"].map((name) => [name, { type: "float", low: 0, high: 1 }]),
  );
  const [first, second] = gridSettings(space, {}, new Random(1));
  expect([countSettings(space, {}), first]).toEqual([4 ** 16, expect.not.objectContaining(second)]);
});

test.each([
  [{ rate: { type: "float", low: 2, high: 1 } }, /low end below its high end/],
  [{ rate: { type: "float", low: 0, high: 1, log: true } }, /must be above 0/],
  [{ rate: { type: "float", low: -1, high: 1 } }, /rate must be a number from 0, not -1/],
  [{ depth: { type: "float", low: 1, high: 4 } }, /depth must be a whole number/],
  [{ speed: { type: "bool" } }, /no parameter "speed"/],
  [{ loss: { ...LOSSES, when: { param: "loss", values: ["a"] } } }, /depends on itself/],
])("the space %j is refused", (space, message) => {
  expect(() => checkSpace("Model", DEFINITIONS, space)).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), setting: "spaces" }),
  );
});
