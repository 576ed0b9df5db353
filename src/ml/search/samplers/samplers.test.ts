import { describe, expect, test } from "vitest";
import { median } from "../../../math/statistics.ts";
import { rankImportance } from "../importance.ts";
import { foldScores, OutOfTime, Study } from "../study.ts";
import { samplers } from "./index.ts";

const choices = (...values) => ({ type: "categorical", values });
const GRID = { a: choices(1, 2, 3), b: choices(1, 2, 3) };
const BOWL = {
  a: { type: "float", low: -5, high: 5 },
  b: { type: "float", low: 1e-3, high: 1e3, log: true },
  c: choices("x", "y", "z"),
};
const bowl = ({ a, b, c }) => (a - 1) ** 2 + Math.log10(b) ** 2 + Number(c !== "z");

/** Minimises a loss from the defaults a = 2, b = 2, asking for each number of trials in turn. */
async function search(
  name,
  {
    space = GRID,
    loss = ({ a, b }) => a + b / 10,
    rounds = [100],
    pruneRatio = 0.5,
    seed = 1,
    folds = 1,
    wait,
  } = {},
) {
  const study = new Study({ higherIsBetter: false });
  const defaults = { a: 2, b: 2 };
  study.tell(study.enqueue({}), {
    state: "complete",
    score: foldScores(new Array(folds).fill(loss(defaults, 1))),
  });
  const calls = [];
  const evaluate = async (params, resource, numbers) => {
    calls.push({ resource, numbers });
    await wait?.();
    return numbers.map(() => loss(params, resource));
  };
  for (const trials of rounds) {
    await samplers.get(name).search({
      study,
      space,
      defaults,
      trials,
      pruneRatio,
      seed,
      folds,
      evaluate,
      signal: new AbortController().signal,
    });
  }
  const history = study.history();
  return {
    study,
    history,
    calls,
    defaults,
    count: (state) => history.filter((trial) => trial.state === state).length,
  };
}

describe("grids", () => {
  test.each([
    [0.5, 4, 8],
    [0.75, 6, 8],
    [0, 0, 0],
  ])("a prune ratio of %s drops %s of the eight other settings", async (pruneRatio, pruned, screenings) => {
    const { study, history, count, calls } = await search("pruned-grid", { pruneRatio });
    expect([count("pruned"), count("complete"), calls.filter(({ resource }) => resource < 1).length]).toEqual(
      [pruned, 9 - pruned, screenings],
    );
    expect(study.best().params).toEqual({ a: 1, b: 1 });
    expect(history.map(({ rank }) => rank).sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
    expect(
      history
        .filter(({ state }) => state === "pruned")
        .every(({ rank, score }) => rank > 9 - pruned && !score),
    ).toBe(true);
  });

  test("the full grid prunes nothing", async () => {
    expect((await search("grid")).count("complete")).toBe(9);
  });

  test("the defaults win a tie, and a flattering screening does not count", async () => {
    expect(
      (await search("pruned-grid", { loss: (_params, resource) => (resource < 1 ? 0 : 2.2) })).study.best()
        .number,
    ).toBe(0);
  });

  test("a failing trial keeps its reason, one cut short is pruned, and the search goes on", async () => {
    const loss = ({ a, b }) => {
      if (a !== 2) throw a === 1 ? new Error("It diverged.") : new OutOfTime();
      return b;
    };
    const { study, history, count } = await search("grid", { loss });
    expect([count("failed"), count("pruned"), study.best().params]).toEqual([3, 3, { a: 2, b: 1 }]);
    expect(history.find(({ state }) => state === "failed")).toMatchObject({
      reason: "It diverged.",
      rank: undefined,
    });
  });
});

test("halving takes 27 settings through 9 to 3, on a ninth, a third and all of the resource", async () => {
  const { calls, history } = await search("halving", { space: BOWL, loss: bowl, rounds: [27] });
  expect([1 / 9, 1 / 3, 1].map((level) => calls.filter(({ resource }) => resource === level).length)).toEqual(
    [27, 9, 3],
  );
  const ranked = history
    .slice(1)
    .sort((a, b) => a.rank - b.rank)
    .map(({ params }) => bowl(params));
  expect(ranked).toEqual(ranked.toSorted((a, b) => a - b));
});

describe("TPE", () => {
  test("gets far closer than random search", async () => {
    const typical = async (name) =>
      median(
        await Promise.all(
          [1, 2, 3, 4, 5, 6, 7].map(
            async (seed) =>
              (await search(name, { space: BOWL, loss: bowl, rounds: [60], seed })).study.best().score.mean,
          ),
        ),
      );
    expect(await typical("tpe")).toBeLessThan((await typical("random")) / 3);
  });

  test("stops a trial whose first folds are below the median", async () => {
    const { history } = await search("tpe", { space: BOWL, loss: bowl, rounds: [30], folds: 5 });
    const pruned = history.filter(({ state }) => state === "pruned");
    expect(pruned.length).toBeGreaterThan(5);
    expect(pruned.every(({ screening, number }) => screening.folds.length === 2 && number > 2)).toBe(true);
    expect(Math.min(...pruned.map(({ screening }) => screening.mean))).toBeGreaterThan(
      Math.min(...history.flatMap(({ score }) => score?.mean ?? [])),
    );
  });
});

describe.each(samplers.all().map(({ name }) => name))("%s", (name) => {
  const settings = { space: BOWL, loss: bowl, folds: 3 };

  test("makes the same trials in whatever order evaluations finish", async () => {
    let turn = 0;
    const wait = () => new Promise((resolve) => setTimeout(resolve, (turn++ * 7) % 3));
    expect((await search(name, { ...settings, rounds: [14], wait })).history).toEqual(
      (await search(name, { ...settings, rounds: [14] })).history,
    );
  });

  test("keeps its trials when it is continued, and repeats none", async () => {
    const paramsAfter = async (rounds) =>
      (await search(name, { ...settings, rounds })).history.map(({ params }) => JSON.stringify(params));
    const longer = await paramsAfter([16]);
    expect([await paramsAfter([10, 6]), await paramsAfter([10]), new Set(longer).size]).toEqual([
      longer,
      longer.slice(0, 11),
      17,
    ]);
  });

  test("stops when a small space is used up", async () => {
    expect((await search(name, { space: { a: choices(1, 2, 3) } })).history).toHaveLength(3);
  });
});

test("importance names the parameter that matters, though one trial diverged", async () => {
  let calls = 0;
  const loss = ({ a, b }) => (++calls === 9 ? 1e30 : a + b * 1e-6);
  const { history, defaults } = await search("random", { space: BOWL, loss, rounds: [60] });
  const [first, ...others] = rankImportance(history, BOWL, defaults);
  expect([first.param, first.share > 0.7, others.every(({ share }) => share < 0.1)]).toEqual([
    "a",
    true,
    true,
  ]);
});
