import { describe, expect, test } from "vitest";
import { loadModel, predict, saveModel } from "../../index.ts";
import { csv, fileOf, open, runOn, shop, shopConfig } from "../testing/tables.ts";
import { writeOutOfFold } from "../write-out-of-fold.ts";

const FEW = ["Ridge", "DecisionTree", "HistGradientBoosting", "KNeighbors"];
const SINGLE = { tune: false, ensemble: false };
const rowOf = (result, id) => result.leaderboard.find((row) => row.id === id);

/** A slope that suits a linear model, plus a step that suits a tree. */
const mixed = (rows, seed) =>
  csv(
    ["a", "b", "c", "d", "y"],
    rows,
    (random) => {
      const x = [0, 1, 2, 3].map(() => Number(random.normal().toFixed(3)));
      return [...x, (x[0] + x[1] + x[2] + (Math.abs(x[3]) > 0.7 ? 3 : 0) + 0.3 * random.normal()).toFixed(3)];
    },
    seed,
  );

describe("ensembles", () => {
  const config = { target: "y", models: ["Ridge", "DecisionTree", "KNeighbors"], tune: false };

  test.each(["greedy", "voting", "stacking"])(
    "a %s ensemble beats its members, and is saved whole",
    async (ensemble) => {
      const { result, model } = await runOn(mixed(500), { ...config, ensemble });
      expect(result).toMatchObject({
        best: { model: "Ensemble", mean: result.leaderboard[0].mean },
        ensemble: { method: ensemble },
        verdict: { kind: "better" },
      });
      expect(result.leaderboard[0].mean).toBeLessThan(result.leaderboard[1].mean);
      if (ensemble !== "stacking")
        expect(result.ensemble.members.reduce((total, { weight }) => total + weight, 0)).toBeCloseTo(1, 9);
      const fresh = mixed(300, 2);
      const { values } = await predict(loadModel(saveModel(model)), fileOf(fresh));
      expect(values).toEqual((await predict(model, fileOf(fresh))).values);
      const errors = fresh
        .trim()
        .split("\n")
        .slice(1)
        .map((line, row) => (Number(line.split(",")[4]) - values[row]) ** 2);
      expect(Math.sqrt(errors.reduce((a, b) => a + b) / 300)).toBeLessThan(result.holdout.high);
    },
  );

  test("members can be named or counted", async () => {
    const { run } = await open(mixed(300));
    const membersOf = async (members) => (await run({ ...config, ensemble: "voting", members })).result;
    expect((await membersOf(["Ridge", "knn"])).ensemble.members.map(({ id }) => id).sort()).toEqual([
      "KNeighbors",
      "Ridge",
    ]);
    const counted = await membersOf(2);
    expect(counted.ensemble.members.map(({ id }) => id)).toEqual(
      counted.selection.rows.slice(0, 2).map(({ id }) => id),
    );
  });

  test("it is scored on rows that did not choose its weights, which on noise is worse than on those that did", async () => {
    const noise = csv(["a", "b", "c", "y"], 100, (random) =>
      [0, 1, 2, 3].map(() => random.normal().toFixed(3)),
    );
    const models = Array.from({ length: 30 }, (_, seed) => ({
      name: "ExtraTree",
      params: { random_state: seed, max_depth: 3 },
    }));
    const run = await runOn(noise, { target: "y", models, tune: false });
    const errorsOf = async (id) =>
      JSON.parse(await (await writeOutOfFold(run, id, "json")).text()).map(
        ({ actual, prediction }) => prediction - actual,
      );
    const weighted = await Promise.all(
      run.result.ensemble.members.map(async ({ id, weight }) =>
        (await errorsOf(id)).map((error) => weight * error),
      ),
    );
    const flattered = weighted.reduce((total, errors) => total.map((sum, row) => sum + errors[row]));
    expect(Math.hypot(...(await errorsOf("Ensemble")))).toBeGreaterThan(1.02 * Math.hypot(...flattered));
  });

  test("the portfolio joins in, and boosters that stop early are saved as fold averages", async () => {
    const { result, model } = await runOn(mixed(400), { target: "y", models: FEW, trials: 1 });
    expect(result.portfolio.map(({ id }) => id)).toEqual([
      "HistGradientBoosting, slow",
      "Ridge, firm",
      "HistGradientBoosting, shallow",
      "KNeighbors, wide",
    ]);
    const fitsOf = (id) =>
      model.predictor.members[result.ensemble.members.findIndex((member) => member.id === id)].length;
    expect(result.best.averaged.length).toBeGreaterThan(0);
    expect(result.ensemble.members.map(({ id }) => fitsOf(id))).toEqual(
      result.ensemble.members.map(({ id }) => (result.best.averaged.includes(id) ? 5 : 1)),
    );
  });

  test("the heat map shows twins as alike", async () => {
    const { result } = await runOn(
      shop(),
      shopConfig("tier", {
        models: ["LogisticRegression", { name: "LogisticRegression", params: { C: 1.01 } }, "ExtraTree"],
        ...SINGLE,
      }),
    );
    for (const kind of ["predictions", "errors", "labels"]) {
      const [self, twin, other] = result.similarity[kind][0];
      expect([self, twin, other < 0.8], kind).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 1), true]);
    }
  });
});

describe("post-processing", () => {
  const rare = (seed) =>
    csv(
      ["a", "b", "y"],
      1500,
      (random) => {
        const a = random.normal();
        return [a.toFixed(3), random.normal().toFixed(3), a + random.normal() > 2 ? "rare" : "usual"];
      },
      seed,
    );

  test("a label metric gets a tuned threshold, which the saved model uses", async () => {
    const { run } = await open(rare(1));
    const config = { target: "y", models: ["LogisticRegression"], metric: "balanced_accuracy", ...SINGLE };
    const [{ result, model }, plain] = [
      await run(config),
      (await run({ ...config, tuneThreshold: false })).result,
    ];
    expect([result.best.threshold < 0.25, plain.best.threshold]).toEqual([true, null]);
    expect(result.holdout.score).toBeGreaterThan(plain.holdout.score + 0.1);
    const { values, probabilities } = await predict(loadModel(saveModel(model)), fileOf(rare(2)));
    expect(values).toEqual(
      probabilities.map(([, chance]) => (chance > result.best.threshold ? "rare" : "usual")),
    );
  });

  test("calibration is applied only where it helps", async () => {
    const { run } = await open(rare(1));
    const resultOf = async (name, more) =>
      (await run({ target: "y", models: [name], ...SINGLE, ...more })).result;
    const [calibrated, raw] = [
      await resultOf("KNeighbors"),
      await resultOf("KNeighbors", { calibrate: false }),
    ];
    expect(
      [calibrated, raw, await resultOf("LogisticRegression")].map(({ best }) => best.calibrated),
    ).toEqual([true, false, false]);
    expect(calibrated.holdout.metrics.log_loss).toBeLessThan(raw.holdout.metrics.log_loss / 2);
  });
});

describe("selection and ties", () => {
  const config = { target: "y", models: ["Ridge", "LinearRegression", "ExtraTrees"], topK: 1, ...SINGLE };

  test("each selector rates by its own formula, and shows it", async () => {
    const { run } = await open(mixed(300));
    const rated = async (more) => (await run({ ...config, ...more })).result;
    const plain = await rated({});
    const { mean, std, train } = rowOf(plain, "ExtraTrees").metrics.rmse;
    const forest = ({ selection }) => selection.rows.find(({ id }) => id === "ExtraTrees");
    expect(forest(plain)).toMatchObject({ rating: mean, selected: true });
    expect(forest(await rated({ selector: "stability" }))).toMatchObject({
      rating: expect.closeTo(mean + 0.2 * std, 9),
      reasoning: expect.stringContaining("plus 0.2 × the spread"),
    });
    const wary = await rated({ selector: "generalization", gapPenalty: 3 });
    expect(forest(wary)).toMatchObject({
      rating: expect.closeTo(mean + 3 * (mean - train), 9),
      selected: false,
    });
    expect(wary.best.model).not.toBe("ExtraTrees");
  });

  test("ties are marked, with the simplest among them", async () => {
    const line = csv(["a", "y"], 300, (random, row) => [
      row / 100,
      (row / 100 + 0.3 * random.normal()).toFixed(3),
    ]);
    const { ties } = (await runOn(line, { target: "y", models: ["Ridge", "SVR", "ExtraTree"], ...SINGLE }))
      .result;
    expect(ties.simplest).toBe("Ridge");
    expect(ties.rows.slice(1).map(({ id, tied }) => [id, tied])).toEqual([
      ["ExtraTree", false],
      ["Dummy", false],
    ]);
    expect(ties.rows[0].tied).toBe(true);
  });

  test("a test that five folds can never satisfy says so, and repeated folds cure it", async () => {
    const { run } = await open(mixed(300));
    expect((await run({ ...config, tieTest: "wilcoxon" })).result.ties).toMatchObject({
      simplest: null,
      tooFewFolds: expect.stringContaining("Repeated"),
    });
    expect((await run({ ...config, tieTest: "wilcoxon", validation: "repeated" })).result.ties).toMatchObject(
      { simplest: "ExtraTrees", tooFewFolds: undefined },
    );
  });
});

describe("studies", () => {
  const base = { target: "y", models: ["Ridge", "KNeighbors", "DecisionTree"], ...SINGLE };

  test("any row can be tuned in a space of the user's, and continued without repeating a fit", async () => {
    const { run, workbench } = await open(mixed(200));
    const space = {
      n_neighbors: { type: "int", low: 2, high: 40, log: true },
      weights: { type: "fixed", value: "distance" },
    };
    const withTrials = (trials) => ({
      ...base,
      spaces: [{ model: "KNeighbors", space }],
      studies: [{ models: ["KNeighbors"], trials, optimizer: "random" }],
    });
    expect(
      (await workbench.setup(withTrials(4))).searches.find(({ id }) => id === "KNeighbors"),
    ).toMatchObject({ gridSize: 4, trialSeconds: expect.any(Number) });
    const [first, second] = [(await run(withTrials(4))).result, (await run(withTrials(7))).result];
    expect(second.tuning).toMatchObject([{ id: "KNeighbors", optimizer: "random", trials: { length: 7 } }]);
    expect(second.tuning[0].trials.slice(0, 4).map(({ score }) => score)).toEqual(
      first.tuning[0].trials.map(({ score }) => score),
    );
    expect(second.tuning[0].trials.slice(1).every(({ params }) => params.weights === "distance")).toBe(true);
    expect(second.fits.reused).toBeGreaterThanOrEqual(4 * 5 + 3 * 5);
  });

  test("one study can span the choice of model", async () => {
    const { result } = await runOn(mixed(200), {
      ...base,
      studies: [{ models: ["Ridge", "DecisionTree"], trials: 14, optimizer: "tpe" }],
    });
    const [{ trials, best, model }] = result.tuning;
    expect(new Set(trials.slice(2).map(({ params }) => params.model))).toEqual(
      new Set(["Ridge", "DecisionTree"]),
    );
    expect(
      trials.every(({ params }) =>
        Object.keys(params).every((name) => name === "model" || name.startsWith(`${params.model}.`)),
      ),
    ).toBe(true);
    expect([model, rowOf(result, model).tuned.mean]).toEqual([
      trials[best].params.model,
      trials[best].score.mean,
    ]);
  });
});

describe("benchmarks", () => {
  const trained = async (name, text, more) =>
    (await runOn(text, { target: "y", models: [name], ...SINGLE, ...more })).model;
  const challenged = async (name, benchmark, text = mixed(400)) =>
    (await open(text)).run({ target: "y", models: [name], ...SINGLE }, { benchmark });

  test("a pinned row is replaced only by something better", async () => {
    const { run } = await open(mixed(300));
    const config = {
      target: "y",
      models: ["Ridge", "ExtraTrees"],
      topK: 1,
      selector: "generalization",
      gapPenalty: 9,
      ...SINGLE,
    };
    expect((await run({ ...config, benchmark: "ExtraTrees" })).result).toMatchObject({
      benchmark: { replaced: false, challenger: { id: "Ridge" } },
      best: { model: "ExtraTrees" },
    });
    expect((await run({ ...config, selector: "topk", benchmark: "Ridge" })).result).toMatchObject({
      benchmark: { replaced: true },
      best: { model: "ExtraTrees" },
    });
  });

  test("a saved model is compared on the same folds, and stays as it is when it wins", async () => {
    const saved = await trained("ExtraTrees", mixed(600, 2));
    const { result, model } = await challenged("Ridge", saved);
    expect(result).toMatchObject({
      benchmark: { replaced: false, overlapRows: 0 },
      best: { id: "Benchmark" },
      verdict: { kind: "better" },
      warnings: [],
    });
    expect([model, result.leaderboard[0].id]).toEqual([saved, "Benchmark"]);
    expect((await challenged("ExtraTrees", await trained("Ridge", mixed(600, 2)))).result).toMatchObject({
      benchmark: { replaced: true },
      best: { model: "ExtraTrees" },
    });
  });

  test("one trained on these rows is warned of, however many there are", async () => {
    const { result } = await challenged("Ridge", await trained("Ridge", mixed(100)));
    expect(result.warnings).toEqual([expect.stringContaining("trained on about 100 rows of these 400")]);
    expect(
      (await challenged("Ridge", await trained("Ridge", mixed(6000)), mixed(12_000))).result.benchmark
        .overlapRows / 6000,
    ).toBeCloseTo(1, 0.8);
  });

  test("its classes are matched by label, and another target is refused", async () => {
    const config = shopConfig("churn", { models: ["ExtraTree"], ...SINGLE });
    const saved = (
      await runOn(shop(600, 2), { ...config, models: ["LogisticRegression"], positiveClass: "No" })
    ).model;
    const { run } = await open(shop());
    expect(rowOf((await run(config, { benchmark: saved })).result, "Benchmark").mean).toBeGreaterThan(0.9);
    await expect(run(shopConfig("spend", SINGLE), { benchmark: saved })).rejects.toThrow(
      'predicts the classes "Yes", "No", but this run predicts a number',
    );
  });
});

describe("cancelling", () => {
  const config = { target: "y", models: ["Ridge", "KNeighbors"], folds: 2, trials: 6, optimizer: "random" };
  const cancelledAt = async (isDue) => {
    const cancelling = new AbortController();
    const onEvent = (event) => isDue(event) && cancelling.abort();
    return (await open(mixed(120))).run(config, { signal: cancelling.signal, onEvent });
  };

  test("while tuning keeps the finished trials", async () => {
    const { result } = await cancelledAt(({ trial }) => trial?.number === 2 && trial.state === "complete");
    const states = result.tuning.flatMap(({ trials }) => trials.slice(1).map(({ state }) => state));
    expect(new Set(states)).toEqual(new Set(["complete", "running"]));
    expect(result).toMatchObject({ status: "cancelled", ensemble: null, best: null });
  });

  test("before the holdout is scored keeps the ensemble", async () => {
    const { result, ensemble, winner } = await cancelledAt(({ stage }) => stage === "holdout");
    expect([ensemble.id, result.ensemble.method]).toEqual(["Ensemble", "greedy"]);
    expect([result.status, result.holdout, winner]).toEqual(["cancelled", null, undefined]);
  });
});

describe("effort", () => {
  test("how long early stopping ran is learned without changing the plan", async () => {
    const { plan, untuned } = await runOn(mixed(200), {
      target: "y",
      models: ["HistGradientBoosting"],
      ...SINGLE,
    });
    expect(untuned[0].spec.shape.pace).toBeGreaterThan(0);
    expect(plan.specs.map(({ shape }) => shape.pace)).toEqual([undefined, undefined]);
  });

  test("an ample budget tunes by TPE, round by round, up to the trials asked for", async () => {
    const config = { target: "y", models: ["Ridge", "KNeighbors"], folds: 2, trials: 6, budget: 1e5 };
    const { result } = await runOn(mixed(120), config);
    const study = { optimizer: "tpe", trials: { length: 6 } };
    expect(result).toMatchObject({ status: "finished", tuning: [study, study] });
  });

  test("a budget that is gone before the run begins still gives a model, and says what was dropped", async () => {
    const { run } = await open(mixed(2000));
    const { result } = await run({ target: "y", budget: 5 }, { startedAt: performance.now() - 10_000 });
    expect(result).toMatchObject({
      status: "finished",
      budget: 5,
      verdict: { kind: "better" },
      warnings: [expect.stringContaining("time budget")],
    });
    expect(
      result.leaderboard.some(
        ({ status, reason }) => status === "skipped" && reason === "The time budget ran out.",
      ),
    ).toBe(true);
  });

  test("on a large table the models race on a sample, and only the better half get every row", async () => {
    const stumps = [1, 2, 3, 4, 5, 6].map((max_depth) => ({ name: "DecisionTree", params: { max_depth } }));
    const { result } = await runOn(mixed(100_000), {
      target: "y",
      models: stumps,
      folds: 2,
      testSize: 0.02,
      ...SINGLE,
    });
    expect(result.leaderboard.slice(0, 6).map(({ sampledRows }) => sampledRows)).toEqual([
      undefined,
      undefined,
      undefined,
      15_000,
      15_000,
      15_000,
    ]);
  });
});

test("a model is calibrated before it is set against the dummy, and recall alone moves no threshold", async () => {
  const { run } = await open(shop());
  const bestBy = async (metric) =>
    (await run(shopConfig("churn", { models: ["DecisionTree"], metric, ...SINGLE }))).result.best;
  expect(await bestBy("log_loss")).toMatchObject({ model: "DecisionTree", calibrated: true });
  expect((await bestBy("recall")).threshold).toBe(null);
});
