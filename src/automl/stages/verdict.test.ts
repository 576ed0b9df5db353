import { describe, expect, test } from "vitest";
import { loadModel, predict, saveModel } from "../../index.ts";
import { models } from "../../ml/models/index.ts";
import { defineModel } from "../../ml/models/model.ts";
import { csv, fileOf, open, runOn } from "../testing/tables.ts";
import { trainRow } from "../train-row.ts";

const FAST = { target: "y", tune: false, folds: 3 };
const rowOf = ({ leaderboard }, id) => leaderboard.find((row) => row.id === id);
const table = (rows, targetOf, seed = 1) =>
  csv(
    ["a", "b", "y"],
    rows,
    (random, row) => {
      const [a, b] = [random.normal(), random.normal()];
      return [a.toFixed(4), b.toFixed(4), targetOf(random, a, row)];
    },
    seed,
  );

describe("on noise", () => {
  const classes = table(300, (_random, _a, row) => (row % 5 < 2 ? "yes" : "no"));
  const chosen = ["DecisionTree", "KNeighbors"];

  test.each([
    ["f1", 4 / 7, 'always answering "yes"'],
    ["precision", 0.4, 'always answering "yes"'],
    ["recall", 1, 'always answering "yes"'],
    ["f1_macro", 0.5, "answering at random"],
    ["minimize mean(if(actual == predicted, 0, if(actual == 1, 5, 1)))", 0.6, 'always answering "yes"'],
  ])("%s is set against the best guess, on the board and on the holdout", async (metric, score, guess) => {
    const { result } = await runOn(classes, { ...FAST, metric, models: chosen });
    expect(result.verdict.kind).toBe("no-better");
    expect(result.verdict.sentence).toContain(guess);
    expect(Math.abs(result.holdout.baseline - score)).toBeLessThan(0.02);
    expect(Math.abs(rowOf(result, "Dummy").mean - score)).toBeLessThan(0.02);
    expect(result.holdout.baselines.accuracy).toBeCloseTo(0.6, 9);
  });

  test("a long-tailed number is guessed by its median, whatever Dummy the user lists", async () => {
    const skewed = table(300, (random) => (100 * Math.exp(1.3 * random.normal())).toFixed(2));
    const config = { ...FAST, metric: "mae" };
    const [own, byMedian, byMean] = await Promise.all(
      [{}, { strategy: "median" }, { strategy: "mean" }].map(
        async (params) =>
          (await runOn(skewed, { ...config, models: ["SVR", { name: "Dummy", params }] })).result,
      ),
    );
    expect(rowOf(own, "Dummy").mean).toBe(rowOf(byMedian, "Dummy").mean);
    expect(rowOf(own, "Dummy").mean).toBeLessThan(0.9 * rowOf(byMean, "Dummy").mean);
    expect(byMean.holdout.baseline).toBe(own.holdout.baseline);
    expect([own.verdict.kind, byMean.verdict.kind]).toEqual(["no-better", "no-better"]);
  });
});

test("recall warns that guessing wins it, and still delivers a real model", async () => {
  const signal = table(200, (_random, a) => (a > 0.3 ? "yes" : "no"));
  const { result } = await runOn(signal, { ...FAST, metric: "recall", models: ["GaussianNB"] });
  expect(result.warnings.join()).toContain('Recall gives its best score for always answering "yes"');
  expect(result.best.id).toBe("GaussianNB");
});

test("foreseeing a new level in time beats guessing, though the later rows are all alike", async () => {
  const steps = csv(["day", "open", "y"], 200, (random, row) => {
    const isOpen = row % 50 < 10 || row >= 150;
    return [row + random.uniform(), Number(isOpen), (50 * Number(isOpen) + random.normal()).toFixed(3)];
  });
  const { result } = await runOn(steps, { ...FAST, time: "day", drop: ["day"], models: ["Ridge"] });
  expect(result.verdict.kind).toBe("better");
});

describe("the target", () => {
  test.each([
    ["1", "0"],
    ["1", "-1"],
    ["Yes", "No"],
    ["TRUE", "FALSE"],
    ["Y", "N"],
    ["fraud", "not fraud"],
  ])("%s is positive though %s is rarer, and is named beside the metric", async (yes, no) => {
    const { result } = await runOn(
      table(60, (_random, a) => (a > -0.6 ? yes : no)),
      { ...FAST, metric: "f1", models: ["GaussianNB"] },
    );
    expect(result.classes).toEqual([no, yes]);
    expect(result.verdict.sentence).toContain(`F1 for "${yes}"`);
  });

  test("ratings are regression under a metric for numbers, and otherwise get a hint", async () => {
    const { workbench } = await open(table(100, (_random, _a, row) => 1 + (row % 5)));
    const byError = await workbench.setup({ target: "y", metric: "rmse" });
    expect([byError.plan.task, byError.notices]).toEqual(["regression", []]);
    const { plan, notices } = await workbench.setup({ target: "y" });
    expect(plan.task).toBe("classification");
    expect(notices).toMatchObject([{ setting: "task", message: expect.stringContaining("regression") }]);
    expect((await workbench.setup({ target: "y", task: "classification" })).notices).toEqual([]);
    await expect(workbench.setup({ target: "y", task: "classification", metric: "mae" })).rejects.toThrow(
      "Set the task to regression",
    );
  });
});

describe("a saved benchmark", () => {
  const noise = (rows) => table(rows, (random) => (random.uniform() < 0.5 ? "yes" : "no"));
  const memorise = async (text, config = {}) => {
    const run = await runOn(text, { ...FAST, models: ["ExtraTrees"], ...config });
    return loadModel(saveModel(await trainRow(run, "ExtraTrees", new AbortController().signal)));
  };
  const against = async (benchmark, text, config = {}, control = {}) =>
    (await open(text)).run({ ...FAST, models: ["GaussianNB"], ...config }, { benchmark, ...control });

  test.each([
    ["all the rows", 300, {}, {}],
    ["half of them", 150, {}, {}],
    ["them, with the other class positive", 300, { positiveClass: "no" }, {}],
    ["them, through a feature of its own", 300, { features: [{ name: "sum", formula: "a + b" }] }, {}],
    ["them, and does not say how it prepared them", 300, {}, { preprocessing: undefined }],
  ])("gains nothing from having seen %s", async (_, seen, config, changes) => {
    const benchmark = { ...(await memorise(noise(seen), config)), ...changes };
    const { result } = await against(benchmark, noise(300));
    expect(result.benchmark.overlapRows).toBe(seen);
    expect(Math.abs(result.benchmark.score.mean - 0.5)).toBeLessThan(0.12);
    expect(result.verdict.kind).toBe("no-better");
  });

  test("retrained, it scores as its recipe does on the board, under other spellings of the names too", async () => {
    const signal = table(200, (random, a) => (a + random.normal() > 0 ? "yes" : "no"));
    const benchmark = await memorise(signal, { positiveClass: "no" });
    const { result } = await against(benchmark, signal.replace("a,b", "A,B"), {
      models: ["ExtraTrees", "GaussianNB"],
    });
    expect(result.benchmark.score.mean).toBeCloseTo(rowOf(result, "ExtraTrees").mean, 1);
  });

  test("if it stays, its own file is delivered and the test file's rows do not flatter it either", async () => {
    const weak = table(400, (random, a) => (a + random.normal() > 0 ? "yes" : "no"));
    const benchmark = await memorise(weak);
    const [header, ...lines] = weak.trim().split("\n");
    const [training, testing] = [lines.slice(0, 300), lines.slice(300)].map((part) =>
      [header, ...part].join("\n"),
    );
    const { result, model } = await against(
      benchmark,
      training,
      { models: ["Dummy"] },
      { testSource: fileOf(testing) },
    );
    expect(model).toBe(benchmark);
    expect(result.verdict.sentence).toContain("the benchmark, retrained without them,");
    expect(result.holdout.metrics.roc_auc).toBeLessThan(0.9);
    // The saved model itself knows those rows by heart.
    const { values } = await predict(model, fileOf(testing));
    expect(values).toEqual(lines.slice(300).map((line) => line.split(",")[2]));
  });
});

describe("ties", () => {
  const MODELS = ["LinearRegression", "Ridge", "DecisionTree", "KNeighbors", "ExtraTrees", "SVR"];

  test.each([1, 2, 3, 4])("run down from the top, and stop short of guessing (table %d)", async (seed) => {
    const longTail = table(100, (random, a) => (Math.exp(1.5 * a) + 0.2 * random.normal()).toFixed(3), seed);
    const { result } = await runOn(longTail, { ...FAST, folds: 5, models: MODELS });
    const tied = result.ties.rows.map((row) => row.tied);
    expect(tied).toEqual(tied.toSorted((a, b) => b - a));
    expect(result.verdict.kind).toBe("better");
    expect(result.ties.rows.find(({ id }) => id === "Dummy").tied).toBe(false);
    expect(result.ties.simplest).not.toBe("Dummy");
  });
});

test("an ensemble that validates worse than its members is withheld, and the log says why", async () => {
  // Each is exact but for one period. So the weights learned without a period choose the very model that fails in it.
  const names = [2, 4].map((period) => {
    const name = `BlindIn${period}`;
    models.add(
      defineModel({
        ...models.get("LinearRegression"),
        name,
        aliases: [],
        fit: () => null,
        predict: (_state, { rows, values }) =>
          new Float64Array(rows).map(
            (_, row) => values[row * 2 + 1] + (values[row * 2] === period ? 100 : 0),
          ),
      }),
    );
    return name;
  });
  const { run, events } = await open(
    csv(["period", "x", "y"], 140, (random, row) => {
      const x = 200 * random.normal();
      return [Math.floor(row / 20), x.toFixed(2), (x + random.normal()).toFixed(2)];
    }),
  );
  const { result } = await run({ ...FAST, folds: 5, time: "period", preprocess: false, models: names });
  expect(result.ensemble).toBeNull();
  expect(names).toContain(result.best.id);
  expect(events.map(({ message }) => message).join()).toContain(
    "There is no ensemble: weights chosen on some folds",
  );
});
