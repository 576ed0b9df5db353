import { afterEach, expect, test, vi } from "vitest";
import { inspectedModelOf } from "../analysis/inspection/inspected-model.ts";
import { learningCurveOf } from "../analysis/inspection/learning-curve.ts";
import { readTable } from "../data/read-table.ts";
import { JobRunner } from "../ml/evaluation/job.ts";
import { parseConfig } from "./config.ts";
import { runGate } from "./features/gate.ts";
import { prepareSearchData } from "./features/search-data.ts";
import { planRun } from "./plan/index.ts";
import { plantedRatio } from "./testing/planted.ts";
import { open, shop, shopConfig } from "./testing/tables.ts";

const { run: runJob } = JobRunner.prototype;
afterEach(() => vi.restoreAllMocks());

function failJobs(shouldFail) {
  vi.spyOn(JobRunner.prototype, "run").mockImplementation(function (job) {
    if (shouldFail(job)) throw new Error("It broke.");
    return runJob.call(this, job);
  });
}

async function judgeUselessFeature() {
  const { rows, config } = plantedRatio(200, 1);
  const plan = planRun((await readTable({ rows })).table, parseConfig(config), {});
  const warnings = [];
  const features = [{ name: "useless", formula: "n1 + n2" }];
  return { gate: await runGate(features, prepareSearchData(plan), async () => {}, warnings), warnings };
}

test("a model that fails without the new features is named, and does not count for them", async () => {
  let failures = 0;
  failJobs(({ pipeline }) => pipeline.model === "HistGradientBoosting" && failures++ === 0);
  const { gate, warnings } = await judgeUselessFeature();
  expect(warnings).toEqual([expect.stringMatching(/^HistGradientBoosting failed without.*It broke/)]);
  expect(gate).toMatchObject({ before: { model: "Ridge" }, after: { model: "Ridge" }, passed: false });
});

test("features are not judged by the baseline alone", async () => {
  failJobs(({ pipeline }) => pipeline.model !== "Dummy");
  const { gate, warnings } = await judgeUselessFeature();
  expect([gate, warnings.length]).toEqual([null, 2]);
});

test("a failure on the fresh folds is a warning", async () => {
  const { run, events } = await open(shop(80));
  const isOnFreshFolds = () => events.findLast(({ message }) => message)?.message.endsWith("on fresh folds.");
  failJobs(({ pipeline }) => pipeline.model === "Ridge" && isOnFreshFolds());
  const { result } = await run(
    shopConfig("spend", {
      models: ["Ridge", "DecisionTree", "SVR"],
      folds: 2,
      trials: 6,
      ensemble: false,
    }),
  );
  expect(result.warnings).toContainEqual(expect.stringMatching(/^Ridge failed on the fresh folds.*It broke/));
});

test("a learning curve says why it lacks a large size, but not a small one", async () => {
  const failureOf = async (shouldFail) => {
    const { run } = await open(shop(120));
    const completed = await run(shopConfig("spend", { models: ["Ridge"], folds: 2, tune: false }));
    failJobs(({ fold }) => shouldFail(fold.train.length));
    const { failure } = await learningCurveOf(
      inspectedModelOf(completed, "Ridge"),
      new AbortController().signal,
    );
    vi.restoreAllMocks();
    return failure;
  };
  expect(await failureOf((rows) => rows > 30)).toBe("It broke.");
  expect(await failureOf((rows) => rows < 15)).toBeUndefined();
});
