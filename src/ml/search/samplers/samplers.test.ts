import { expect, test } from "vitest";
import { Random } from "../../math/random.ts";
import { listCombinations } from "./grid.ts";
import { checkParams, choice, float, int } from "./params.ts";
import { samplers } from "./samplers.ts";
import { Study } from "./study.ts";

const scoresOf = (mean) => ({ mean, std: 0, folds: [mean] });

/** Searches a 3 × 3 grid for the lowest a + b / 10, where the defaults are a = 2, b = 2. */
async function search(name, pruneRatio, lossOf = ({ a, b }) => a + b / 10) {
  const study = new Study({ higherIsBetter: false });
  study.tell(study.enqueue({}), { state: "complete", score: scoresOf(2.2) });
  const resources = [];
  await samplers.get(name).search({
    study,
    space: {},
    grid: { a: [1, 2, 3], b: [1, 2, 3] },
    defaults: { a: 2, b: 2 },
    trials: 100,
    pruneRatio,
    random: new Random(1),
    signal: new AbortController().signal,
    evaluate: async (params, resource) => resources.push(resource) && scoresOf(lossOf(params, resource)),
  });
  const count = (state) => study.history().filter((trial) => trial.state === state).length;
  return { study, count, screened: resources.filter((resource) => resource < 1).length };
}

test.each([
  [0.5, 4, 8],
  [0.75, 6, 8],
  [0, 0, 0],
])("a prune ratio of %s drops %s of the eight other settings", async (ratio, pruned, screenings) => {
  const { study, count, screened } = await search("pruned-grid", ratio);
  expect([count("pruned"), count("complete"), screened]).toEqual([pruned, 9 - pruned, screenings]);
  expect(study.best().params).toEqual({ a: 1, b: 1 });
  expect(
    study
      .history()
      .map(({ rank }) => rank)
      .sort(),
  ).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(
    study
      .history()
      .filter(({ state }) => state === "pruned")
      .every(({ rank, score }) => rank > 9 - pruned && !score),
  ).toBe(true);
});

test("the full grid prunes nothing", async () => {
  expect((await search("grid", 0.5)).count("complete")).toBe(9);
});

test("the defaults win a tie, and a flattering screening does not count", async () => {
  expect(
    (await search("pruned-grid", 0.5, (_params, resource) => (resource < 1 ? 0 : 2.2))).study.best().number,
  ).toBe(0);
});

test("a failing trial keeps its reason, and the search goes on", async () => {
  const { study, count } = await search("pruned-grid", 0.5, ({ a, b }) => {
    if (a === 1) throw new Error("It diverged.");
    return a + b / 10;
  });
  expect(count("failed")).toBe(3);
  expect(study.history()[1]).toMatchObject({ reason: "It diverged.", rank: undefined });
  expect(study.best().params).toEqual({ a: 2, b: 1 });
});

test("a huge grid is sampled without repeats", () => {
  const grid = Object.fromEntries([..."abcdefghi"].map((name) => [name, [0, 1, 2, 3, 4, 5, 6, 7]]));
  expect(
    new Set(listCombinations(grid, {}, 50, new Random(1)).map((params) => JSON.stringify(params))).size,
  ).toBe(50);
});

test("parameters are checked by name and range, under any of their names", () => {
  const definitions = {
    rate: float({ default: 1, min: 0, aliases: ["eta"], about: "" }),
    depth: int({ default: null, min: 1, values: [null], about: "" }),
    loss: choice({ default: "a", values: ["a", "b"], about: "" }),
  };
  const check = (given) => checkParams("Model", definitions, given);
  expect(check({ eta: 0.5, depth: null })).toEqual({ rate: 0.5, depth: null });
  expect(() => check({ depth: 1.5 })).toThrow(
    "Model's depth must be a whole number from 1 or null, not 1.5.",
  );
  expect(() => check({ loss: "c" })).toThrow('"a" or "b", not "c"');
  expect(() => check({ constructor: 1 })).toThrow('no parameter "constructor". It has: rate, depth, loss.');
});
