import { describe, expect, test } from "vitest";
import { models } from "../ml/models/index.ts";
import { defineModel } from "../ml/models/model.ts";
import { csv, fileOf, open, runOn, shop, shopConfig, timeless } from "./testing/tables.ts";
import { writeOutOfFold } from "./write-out-of-fold.ts";

const FEW = ["Ridge", "DecisionTree", "HistGradientBoosting", "KNeighbors"];
const rowOf = (result, id) => result.leaderboard.find((row) => row.id === id);

describe.each([
  ["churn", "binary", "roc_auc", "accuracy"],
  ["tier", "multiclass", "log_loss", "accuracy"],
  ["spend", "regression", "rmse", "r2"],
])("a run on %s", (target, problem, metric, secondaryMetric) => {
  test("compares, tunes, beats guessing on the holdout, and refits on every row", async () => {
    const { run, events } = await open(shop());
    const { result, model } = await run(shopConfig(target, { effort: "quick" }));
    expect(result).toMatchObject({
      status: "finished",
      problem,
      metric,
      secondaryMetric,
      rows: { train: 240, holdout: 60 },
      verdict: { kind: "better" },
    });
    expect(result.leaderboard.filter(({ status }) => status !== "ok")).toEqual([]);
    const direction = result.higherIsBetter ? -1 : 1;
    expect(result.leaderboard.map(({ mean }) => mean)).toEqual(
      result.leaderboard.map(({ mean }) => mean).sort((a, b) => direction * (a - b)),
    );
    expect(
      result.leaderboard
        .filter(({ tuned }) => tuned)
        .every(({ mean, tuned }) => direction * (tuned.mean - mean) <= 0),
    ).toBe(true);
    expect(result.tuning.length).toBeGreaterThan(1);
    for (const { id, trials } of result.tuning) {
      expect(trials[0]).toMatchObject({
        number: 0,
        params: {},
        state: "complete",
        score: { mean: rowOf(result, id).mean },
      });
    }
    expect(result.tuning.flatMap(({ trials }) => trials).some(({ state }) => state === "pruned")).toBe(true);
    expect(result.holdout.low).toBeLessThan(result.holdout.score);
    expect(result.holdout.high).toBeGreaterThan(result.holdout.score);
    expect(model.info).toMatchObject({ trainedRows: 300, model: result.best.model });
    expect(model.info.columns.map(({ name }) => name)).toEqual(["age", "plan", "city", "joined"]);
    expect(events.filter(({ type }) => type === "stage").map(({ stage }) => stage)).toEqual([
      "prepare",
      "compare",
      "portfolio",
      "tune",
      "ensemble",
      "holdout",
      "refit",
      "diagnose",
    ]);
    const shares = events.filter(({ type }) => type === "progress").map(({ share }) => share);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });
});

describe("honesty", () => {
  test("only the last scoring and the refit touch the holdout", async () => {
    const { run, jobs } = await open(shop());
    let jobsBeforeScoring = 0;
    const onEvent = ({ stage }) => {
      if (stage === "holdout") jobsBeforeScoring = jobs.length;
    };
    await run(shopConfig("churn", { models: FEW, effort: "quick" }), { onEvent });
    const heldOut = new Set(jobs.at(-1).fold.test);
    const touches = jobs.map(({ fold }) => [...fold.train, ...fold.test].some((row) => heldOut.has(row)));
    expect([heldOut.size, touches.indexOf(true), touches.lastIndexOf(false) + 1]).toEqual([
      60,
      jobsBeforeScoring,
      jobsBeforeScoring,
    ]);
    const scoring = jobs.filter(({ fold }) => fold.test.some((row) => heldOut.has(row)));
    expect(scoring.some(({ fold }) => fold.train.some((row) => heldOut.has(row)))).toBe(false);
  });

  test("the holdout's cells change nothing before it is scored", async () => {
    const config = shopConfig("churn", { models: FEW, trials: 3 });
    const first = await open(shop());
    const before = (await first.run(config)).result;
    const heldOut = new Set(first.jobs.at(-1).fold.test);
    const altered = shop()
      .split("\n")
      .map((line, at) =>
        heldOut.has(at - 1) ? line.split(",").toSpliced(1, 3, "9999", `plan ${at}`, "").join(",") : line,
      );
    const after = (await runOn(altered.join("\n"), config)).result;
    expect(timeless([after.leaderboard, after.tuning, after.best, after.columns])).toEqual(
      timeless([before.leaderboard, before.tuning, before.best, before.columns]),
    );
    expect(after.holdout.score).not.toBe(before.holdout.score);
  });

  test.each([
    ["binary", (random) => random.below(2), "roc_auc", 0.5],
    ["regression", (random) => random.normal().toFixed(3), "r2", 0],
  ])(
    "on a pure-noise %s target with many categories, every score stays at chance",
    async (_problem, noise, metric, chance) => {
      const text = csv(["shop", "size", "y"], 3000, (random) => [
        `s${random.below(900)}`,
        random.normal().toFixed(2),
        noise(random),
      ]);
      const { result } = await runOn(text, {
        target: "y",
        metric,
        effort: "quick",
        models: [...FEW, "RandomForest", "CatBoost"],
      });
      expect(result.columns[0]).toMatchObject({
        used: true,
        forOthers: expect.arrayContaining(["target-encoded, cross-fitted"]),
      });
      for (const row of result.leaderboard)
        expect((row.tuned ?? row).mean, row.id).toBeLessThan(chance + 0.04);
      expect(Math.abs(result.holdout.score - chance)).toBeLessThan(0.07);
      expect(result.verdict).toMatchObject({
        kind: "no-better",
        sentence: expect.stringContaining("no better than guessing"),
      });
    },
  );

  test("a second winner on the same holdout is counted and warned of", async () => {
    const { run } = await open(shop());
    const looksWith = async (name) =>
      (await run(shopConfig("churn", { models: [name], tune: false }))).result;
    expect([(await looksWith("Ridge")).holdout.looks, (await looksWith("Ridge")).holdout.looks]).toEqual([
      1, 1,
    ]);
    expect(await looksWith("KNeighbors")).toMatchObject({
      holdout: { looks: 2 },
      warnings: [expect.stringContaining("2 different winners")],
    });
  });
});

describe("repeating", () => {
  const config = shopConfig("spend", { models: FEW, trials: 3 });

  test("the seed alone decides the result", async () => {
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map(async (seed) => timeless((await runOn(shop(), { ...config, seed })).result)),
    );
    expect(again).toEqual(first);
    expect(other.leaderboard).not.toEqual(first.leaderboard);
  });

  test("adding a model trains only that one, and changing the metric trains none", async () => {
    const { run, jobs } = await open(shop());
    const first = (await run({ ...config, tune: false, ensemble: false })).result;
    jobs.length = 0;
    const second = (await run({ ...config, tune: false, ensemble: false, models: [...FEW, "ExtraTree"] }))
      .result;
    expect(jobs.map(({ pipeline }) => pipeline.model)).toEqual(new Array(5).fill("ExtraTree"));
    expect(rowOf(second, "Ridge")).toEqual(rowOf(first, "Ridge"));
    expect(second.fits).toEqual({ made: 5, reused: first.fits.made });
    jobs.length = 0;
    const third = (await run({ ...config, tune: false, ensemble: false, metric: "neg_mean_squared_error" }))
      .result;
    expect([jobs, rowOf(third, "Ridge").mean]).toEqual([[], rowOf(first, "Ridge").metrics.mse.mean]);
  });
});

describe("failures", () => {
  const faulty = (name, fit, predict = (_state, x) => new Float64Array(x.rows)) =>
    models.add(
      defineModel({
        name,
        about: "",
        family: "linear",
        tasks: ["regression"],
        input: "dense",
        params: {},
        cost: () => 1,
        fit,
        predict,
      }),
    );
  faulty("Thrower", () => {
    throw new Error("It gave up.");
  });
  faulty(
    "Diverger",
    () => null,
    (_state, x) => new Float64Array(x.rows).fill(Number.NaN),
  );
  faulty("Sleeper", () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2100));

  test("a model that throws, diverges, runs late or does not apply becomes a row with its reason", async () => {
    const { result } = await runOn(
      shop(),
      shopConfig("spend", {
        models: ["Thrower", "Diverger", "Sleeper", "GaussianNB", "Ridge"],
        timeout: 2,
        tune: false,
      }),
    );
    expect(result.leaderboard.map(({ id, status, reason }) => [id, status, reason])).toEqual([
      ["Ridge", "ok", undefined],
      ["Dummy", "ok", undefined],
      ["Diverger", "failed", expect.stringContaining("not numbers")],
      ["Sleeper", "failed", "It ran out of time: one fit took more than 2 s."],
      ["Thrower", "failed", "It gave up."],
      ["GaussianNB", "skipped", "It does not do regression."],
    ]);
    expect(result).toMatchObject({
      best: { model: "Ridge" },
      warnings: [expect.stringContaining("may differ on another computer")],
    });
  });

  test("when every model fails, the run says why", async () => {
    await expect(runOn(shop(), shopConfig("spend", { models: ["Thrower"] }))).rejects.toThrow(
      "No model could be trained. Thrower: It gave up.",
    );
  });

  test("cancelling keeps the finished rows, and the next run carries on from them", async () => {
    const { run } = await open(shop());
    const config = shopConfig("spend", { models: FEW, trials: 3 });
    const cancelling = new AbortController();
    const onEvent = ({ type, row }) => type === "row" && row.id !== "Dummy" && cancelling.abort();
    const { result, model } = await run(config, { signal: cancelling.signal, onEvent });
    expect([result.status, result.leaderboard.length, result.best, model]).toEqual([
      "cancelled",
      2,
      null,
      undefined,
    ]);
    const resumed = timeless((await run(config)).result);
    expect(resumed.fits.reused).toBeGreaterThanOrEqual(10);
    expect(resumed).toEqual({ ...timeless((await runOn(shop(), config)).result), fits: resumed.fits });
  });

  test("a costly model is sampled, or skipped when no useful sample is affordable", async () => {
    const { run } = await open(shop(3000));
    const neighboursAt = async (costLimit) =>
      (await run(shopConfig("spend", { models: ["KNeighbors", "Ridge"], costLimit, tune: false }))).result;
    const sampled = rowOf(await neighboursAt(0.0005), "KNeighbors");
    expect(sampled).toMatchObject({
      status: "ok",
      reason: expect.stringMatching(/sample of .* would take about/),
    });
    expect(sampled.sampledRows).toBeLessThan(1920);
    const { entries } = await (await open(shop(3000))).workbench.setup(
      shopConfig("spend", { models: ["RandomForest", "Ridge"], costLimit: 0.002 }),
    );
    expect(entries.map(({ reason }) => reason)).toEqual([
      undefined,
      expect.stringContaining("too costly"),
      undefined,
    ]);
  });
});

describe("choices", () => {
  test("one model can be entered twice, and its fixed parameters are not tuned", async () => {
    const entries = [
      { name: "KNeighborsRegressor", params: { n_neighbors: 3, p: 1 } },
      { name: "knn", params: { n_neighbors: 30, p: 1 } },
    ];
    const { result } = await runOn(shop(), shopConfig("spend", { models: entries, ensemble: false }));
    expect(result.leaderboard.map(({ id }) => id).sort()).toEqual([
      "Dummy",
      "KNeighbors (n_neighbors=3)",
      "KNeighbors (n_neighbors=30)",
    ]);
    expect(result.tuning[0].trials.map(({ params }) => params)).toEqual([{}, { weights: "distance" }]);
  });

  test("a pipeline grid gives a row for each combination that changes a model's input", async () => {
    const pipelineGrid = { impute: ["mean", "median"], scale: ["standard", "quantile"] };
    const { result } = await runOn(
      shop(),
      shopConfig("spend", {
        models: ["KNeighbors", "DecisionTree"],
        pipelineGrid,
        tune: false,
        ensemble: false,
      }),
    );
    expect(result.leaderboard.filter(({ model }) => model !== "KNeighbors").map(({ id }) => id)).toEqual([
      "DecisionTree",
      "Dummy",
    ]);
    expect(
      new Set(result.leaderboard.filter(({ model }) => model === "KNeighbors").map(({ mean }) => mean)).size,
    ).toBe(4);
    const alone = await runOn(
      shop(),
      shopConfig("spend", {
        models: ["KNeighbors"],
        preprocess: { impute: "mean", scale: "quantile" },
        tune: false,
      }),
    );
    expect(rowOf(result, "KNeighbors (impute=mean, scale=quantile)").mean).toBe(
      rowOf(alone.result, "KNeighbors").mean,
    );
  });

  test.each([
    false,
    { select: 3 },
    { pca: 4, scale: "robust" },
    { encode: "target", scale: "minmax", impute: "most_frequent" },
    { encode: "ordinal", clip: false },
  ])("preprocessing %j still learns", async (preprocess) => {
    const { result } = await runOn(
      shop(),
      shopConfig("spend", {
        models: ["Ridge", "RandomForest"],
        drop: ["churn", "tier", "joined"],
        preprocess,
        tune: false,
      }),
    );
    for (const id of ["Ridge", "RandomForest"])
      expect(rowOf(result, id).metrics.r2.mean).toBeGreaterThan(0.5);
  });

  test("out-of-fold predictions give back the leaderboard's score", async () => {
    const run = await runOn(shop(), shopConfig("spend", { models: ["Ridge"], metric: "mae", tune: false }));
    const lines = JSON.parse(await (await writeOutOfFold(run, "Ridge", "json")).text());
    const spends = shop()
      .split("\n")
      .map((line) => Number(line.split(",")[5]));
    expect(lines.map(({ actual }) => actual)).toEqual(lines.map(({ row }) => spends[row]));
    expect(new Set(lines.map(({ row }) => row)).size).toBe(240);
    const errors = lines
      .filter(({ fold }) => fold === 2)
      .map(({ actual, prediction }) => Math.abs(actual - prediction));
    expect(errors.reduce((a, b) => a + b) / errors.length).toBeCloseTo(
      rowOf(run.result, "Ridge").metrics.mae.folds[1],
      9,
    );
  });

  test("a test file replaces the holdout, and is read by the training kinds", async () => {
    const { run } = await open(shop());
    const config = shopConfig("tier", { models: ["LogisticRegression"], tune: false });
    const testSource = fileOf(`${shop(50, 2)}51,30,pro,town 1,2024-01-01,100,No,platinum\n`);
    const { result } = await run(config, { testSource });
    expect(result).toMatchObject({
      rows: { train: 300, holdout: 50 },
      verdict: { kind: "better" },
      validation: { testFile: true },
    });
    expect(result.warnings).toEqual([expect.stringContaining("Not scored: 1 row of the test file")]);
    const barred = fileOf(shop(50, 2).replaceAll(",", "^"));
    const { summary } = (await run({ ...config, testRead: { separator: "^" } }, { testSource: barred })).plan;
    expect(summary.rows.holdout).toBe(50);
    await expect(run(config, { testSource: fileOf("age,tier\n1,gold\n") })).rejects.toThrow(
      'The test file lacks 3 columns that the model needs: "plan", "city", "joined".',
    );
  });
});
