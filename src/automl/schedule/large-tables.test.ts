import { afterEach, expect, test, vi } from "vitest";
import { Random } from "../../math/random.ts";
import { ByteCache } from "../../ml/evaluation/byte-cache.ts";
import { Workbench } from "../../workbench/workbench.ts";
import { inlineExecutor } from "../execution/executor.ts";
import { EFFORTS } from "./effort.ts";

const USUAL = { ...EFFORTS.quick };
afterEach(() => Object.assign(EFFORTS.quick, USUAL));

const ROWS = 5000;

/** The effort's limits are lowered, so that a small table stands for a large one. */
async function runWith(limits, config, machine) {
  Object.assign(EFFORTS.quick, limits);
  const random = new Random(0);
  const [a, b] = [0, 1].map(() => new Float64Array(ROWS).map(() => random.normal()));
  const y = a.map((value, row) => value + Math.abs(b[row]) + random.normal() / 4);
  const columns = Object.entries({ a, b, y }).map(([name, values]) => ({
    name,
    kind: "numeric",
    storage: "numbers",
    values,
  }));
  const table = { rows: ROWS, columns };
  const settings = { target: "y", effort: "quick", tune: false, ensemble: false, ...config };
  return new Workbench({ table, notices: [] }, {}).run(settings, {
    executor: { ...inlineExecutor(table), ...machine },
  });
}

const TWO = { models: ["Ridge", "HistGradientBoosting"] };

test("models are compared on a sample of the training rows, and the winner learns from all", async () => {
  const release = vi.fn();
  const { result, model, plan } = await runWith({ comparedRows: 1000 }, TWO, { release });
  expect(release).toHaveBeenCalledOnce();
  const tested = plan.folds.flatMap(({ test }) => [...test]);
  expect(new Set(tested).size).toBe(1000);
  expect(tested.filter((row) => plan.holdout.test.includes(row))).toEqual([]);
  expect(result.warnings.join()).toContain("compared on a sample of 1,000 rows out of 4,000");
  expect([result.holdout.rows, model.info.trainedRows]).toEqual([1000, ROWS]);
});

test("a winner too costly for all rows gets those that it can afford, and the run says so", async () => {
  const { result, model } = await runWith({ comparedRows: 1000, finalSeconds: 0 }, TWO);
  expect(model.info.trainedRows).toBe(1000);
  expect(result.warnings.join()).toContain("the final model trains on a sample of 1,000");
});

test.each([{ models: ["Ridge"] }, { models: ["DummyRegressor", "Ridge"] }, { ...TWO, costLimit: 100 }])(
  "with %j every row is compared",
  async (config) => {
    const release = vi.fn();
    const { plan } = await runWith({ comparedRows: 1000 }, config, { release });
    expect(release).not.toHaveBeenCalled();
    expect(plan.compared).toHaveLength(4000);
  },
);

test("a matrix too large for memory is sampled, and a pool that shrank says so", async () => {
  const { result } = await runWith({ maxCells: 5000 }, TWO, {
    shortage: "To fit in memory, there are fewer workers.",
  });
  const sampled = result.leaderboard.filter(({ sampledRows }) => sampledRows);
  expect(sampled.map(({ id, sampledRows, reason }) => [id, sampledRows, reason])).toEqual([
    ["Ridge", 2500, expect.stringContaining("would not fit in memory")],
  ]);
  expect(result.warnings).toContain("To fit in memory, there are fewer workers.");
});

test("results that two runs in a row did not use are forgotten", () => {
  const cache = new ByteCache(1000);
  cache.set("old", 1);
  cache.set("used", 2);
  cache.endGeneration();
  cache.get("used");
  cache.endGeneration();
  cache.endGeneration();
  expect([cache.get("old"), cache.get("used")]).toEqual([undefined, 2]);
});
