import { describe, expect, test } from "vitest";
import { InputError } from "../../data/input-error.ts";
import { readText } from "../../data/testing/read-text.ts";
import { suggestTarget } from "../../ml/target-column.ts";
import { csv, open, runOn, shop, shopConfig } from "../testing/tables.ts";

const quick = { models: ["Ridge", "KNeighbors", "RandomForest", "HistGradientBoosting"], trials: 2 };
const setupOf = async (text, config) => (await open(text)).workbench.setup(config);
const withTarget = (rows, targetOf) =>
  csv(["x", "noise", "y"], rows, (random, row) => [
    row + 0.5,
    random.normal().toFixed(2),
    targetOf(row, random),
  ]);

function expectAllScored({ leaderboard, holdout, status }) {
  expect(status).toBe("finished");
  expect(leaderboard.filter((row) => !Number.isFinite(row.mean) || !Number.isFinite(row.std))).toEqual([]);
  expect([holdout.score, holdout.low, holdout.high].every(Number.isFinite)).toBe(true);
}

describe("data that breaks other tools", () => {
  test("blank targets are left out and counted", async () => {
    const { result, model } = await runOn(
      withTarget(100, (row) => (row % 10 ? row * 2.5 : "")),
      { target: "y", ...quick },
    );
    expect(result.rows).toEqual({ total: 100, unlabelled: 10, train: 72, holdout: 18 });
    expect([result.warnings[0], model.info.trainedRows]).toEqual([
      expect.stringContaining('"y" is blank in 10 rows'),
      90,
    ]);
  });

  test("classes with one member, or fewer than the folds, are named and do not wreck the scores", async () => {
    const { result } = await runOn(
      withTarget(150, (row) => (row === 0 ? "lone" : row < 4 ? "few" : row < 70 ? "a" : "b")),
      { target: "y", ...quick, leakage: "off" },
    );
    expectAllScored(result);
    expect(result.warnings).toEqual([
      expect.stringContaining('The classes "few", "lone" have fewer training rows than the 5 folds'),
    ]);
    expect(result.leaderboard.find(({ id }) => id === "Dummy").mean).toBeLessThan(1);
  });

  test("a positive class too rare for ROC AUC falls back to log loss", async () => {
    const text = withTarget(100, (row) => (row === 7 ? "yes" : "no"));
    const { result } = await runOn(text, { target: "y", ...quick });
    expectAllScored(result);
    expect([result.metric, result.warnings[1]]).toEqual([
      "log_loss",
      expect.stringContaining('"yes" has 1 training row'),
    ]);
    await expect(setupOf(text, { target: "y", metric: "roc_auc" })).rejects.toThrow(
      "No fold can give ROC AUC",
    );
  });

  test("infinite, huge, empty and constant columns never put NaN in a score", async () => {
    const text = csv(["wild", "huge", "empty", "gappy", "tiny", "x", "y"], 120, (random, row) => {
      const x = random.normal();
      return [
        ["inf", "-Infinity", "1e308", "1e149"][row] ?? x / 2,
        x * 1e140,
        "",
        row % 3 ? 7 : "",
        x * 1e-300,
        x,
        row === 5 ? "inf" : x * 1e120,
      ];
    });
    for (const preprocess of [true, false])
      expectAllScored((await runOn(text, { target: "y", preprocess, effort: "quick" })).result);
  });

  test("labels keep their spelling, merge by case, and true is positive unless another is chosen", async () => {
    const text = withTarget(60, (row) => (row === 0 ? " true " : row < 40 ? "TRUE" : "False"));
    expect((await setupOf(text, { target: "y" })).plan.classes).toEqual(["False", "TRUE"]);
    expect((await setupOf(text, { target: "y", positiveClass: "false" })).plan.classes).toEqual([
      "TRUE",
      "False",
    ]);
    expect(
      (
        await setupOf(
          withTarget(60, (row) => (row % 3 ? "1.0" : "0.0")),
          { target: "y" },
        )
      ).plan.classes,
    ).toEqual(["0.0", "1.0"]);
  });

  test("a rating is taken for classes, and can be switched", async () => {
    const text = withTarget(100, (row) => 1 + (row % 5));
    expect((await setupOf(text, { target: "y" })).plan).toMatchObject({
      problem: "multiclass",
      classes: ["1", "2", "3", "4", "5"],
    });
    expect((await setupOf(text, { target: "y", task: "regression" })).plan).toMatchObject({
      problem: "regression",
      metric: "rmse",
    });
  });

  test("20,000 categories, and an ID that the user keeps, give one feature each", async () => {
    const text = csv(["customer_id", "product", "y"], 40_000, (random, row) => [
      `C${row}`,
      `p${row % 20_000}`,
      random.below(2),
    ]);
    const { model } = await runOn(text, {
      target: "y",
      keep: ["customer_id"],
      models: ["LogisticRegression"],
      tune: false,
      folds: 2,
    });
    expect(model.predictor.members[0][0].features.names).toEqual([
      "customer_id (target mean)",
      "product (target mean)",
    ]);
  });

  test.each([
    ["15 rows", withTarget(15, (row) => row * 1.5), "every score is rough", "unknown"],
    ["15 rows of classes", withTarget(15, (row) => (row < 7 ? "a" : "b")), "every score is rough", "unknown"],
    [
      "a single feature",
      csv(["x", "y"], 120, (random, row) => [row + 0.5, row + random.normal()]),
      "Only one column is used",
      "better",
    ],
    [
      "more columns than rows",
      csv([...Array.from({ length: 150 }, (_, at) => `g${at}`), "y"], 40, (random) =>
        Array.from({ length: 151 }, () => random.normal().toFixed(3)),
      ),
      "more columns (150) than training rows (32)",
      "unknown",
    ],
  ])("%s works, and says what it cannot know", async (_name, text, caution, kind) => {
    const { result } = await runOn(text, { target: "y", effort: "quick", trials: 2 });
    expectAllScored(result);
    expect([result.warnings.join(), result.verdict.kind]).toEqual([expect.stringContaining(caution), kind]);
  });
});

describe("refusals name the cause and the setting", () => {
  test.each([
    [withTarget(30, () => "same"), {}, /"y" is "same" in every row/, "target"],
    [withTarget(30, () => 4), {}, /"y" is "4" in every row/, "target"],
    [withTarget(30, () => ""), {}, /blank in every row/, "target"],
    [withTarget(30, (row) => `note ${row}`), {}, /different in every row/, "target"],
    [withTarget(30, (row) => row * 1.5), { task: "classification" }, /regression/, "task"],
    [withTarget(5, (row) => row * 1.5), {}, /Only 5 rows/, undefined],
    [csv(["y"], 30, (_random, row) => [row % 2]), {}, /no column besides the target/, undefined],
    [
      csv(["id", "y"], 30, (_random, row) => [row + 1, row % 2]),
      {},
      /No column is left.*"id": It identifies rows/,
      "keep",
    ],
    [shop(), { target: "Churn" }, /no column "Churn". Did you mean "churn"\?/, "target"],
    [shop(), { target: "joined" }, /holds dates/, "target"],
    [shop(), { target: "tier", task: "regression" }, /Regression needs numbers/, "task"],
    [shop(), { target: "tier", positiveClass: "gold" }, /exactly two classes/, "positiveClass"],
    [shop(), { target: "churn", metric: "rmse" }, /does not apply to a binary target/, "metric"],
    [shop(), { target: "churn", drop: ["agee"] }, /no column "agee"/, "drop"],
    [shop(), { target: "churn", models: ["Forest"] }, /no model called "Forest"/, undefined],
    [
      shop(),
      { target: "churn", models: ["LinearRegression"] },
      /None of the chosen models.*does not do classification/,
      "models",
    ],
    [
      shop(),
      { target: "churn", models: [{ name: "Ridge", params: { alpha: -1 } }] },
      /Ridge's alpha must be a number from 0/,
      "models",
    ],
    [
      shop(),
      { target: "churn", models: [{ name: "Ridge", parms: {} }] },
      /models\.0 is not valid.*"parms"/,
      "models",
    ],
    [shop(), { target: "churn", folds: 1 }, /folds is not valid/, "folds"],
    [shop(), { target: "churn", fold: 3 }, /"fold"/, undefined],
    [
      shop(),
      { target: "churn", preprocess: { scale: "big" } },
      /preprocess\.scale is not valid.*"robust"/,
      "preprocess",
    ],
    [shop(), { target: "churn", time: "plan" }, /must hold dates or numbers/, "time"],
    [shop(), { target: "churn", validation: "grouped" }, /needs a group column/, "group"],
    [
      csv(["g", "x", "y"], 30, (_random, row) => ["one", row + 0.5, row % 2]),
      { group: "g" },
      /too few different values in "g"/,
      "group",
    ],
  ])("%#: $2", async (text, config, message, setting) => {
    const error = await setupOf(text, { target: "y", ...config }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect([error.message, error.setting]).toEqual([expect.stringMatching(message), setting]);
  });
});

describe("validation", () => {
  // Each patient has one fingerprint and one outcome, so only a model that has met the patient can do well.
  const patients = csv(["patient", "fingerprint", "y"], 600, (_random, row) => [
    `P${row % 120}`,
    ((row % 120) * 7919) % 1000,
    ((row % 120) ** 2 * 31) % 101 < 50 ? "ill" : "well",
  ]);
  const daily = csv(["day", "x", "y"], 200, (random, row) => [
    new Date(Date.UTC(2024, 0, 1 + row)).toISOString().slice(0, 10),
    random.normal().toFixed(2),
    row + random.normal(),
  ]);

  test("repeated entities are pointed out, and grouping by them ends the flattery", async () => {
    const config = { target: "y", models: ["RandomForest"], tune: false };
    expect((await setupOf(patients, config)).suggestions).toMatchObject([
      { setting: "group", value: "patient" },
    ]);
    expect((await runOn(patients, config)).result.holdout.score).toBeGreaterThan(0.95);
    const { run, jobs } = await open(patients);
    const { result } = await run({ ...config, group: "patient" });
    expect(result).toMatchObject({
      validation: { scheme: "grouped" },
      verdict: { kind: "no-better" },
      columns: [{ used: false }, { used: true }],
    });
    for (const { fold } of jobs)
      expect([...fold.test].filter((row) => fold.train.some((other) => other % 120 === row % 120))).toEqual(
        [],
      );
  });

  test("time order is pointed out, and then binds every fit", async () => {
    expect((await setupOf(daily, { target: "y" })).suggestions).toMatchObject([
      { setting: "time", value: "day" },
    ]);
    expect((await setupOf(shop(), shopConfig("churn"))).suggestions).toEqual([]);
    const { run, jobs } = await open(daily);
    const { result } = await run({ target: "y", time: "day", ...quick });
    expect(result).toMatchObject({ validation: { scheme: "time", folds: 5 }, best: { model: "Ridge" } });
    for (const { fold } of jobs) expect(Math.min(...fold.test)).toBeGreaterThan(Math.max(...fold.train));
  });

  test.each([
    [{ validation: "repeated", folds: 3, repeats: 2 }, { validation: { folds: 6 } }],
    [
      { validation: "shuffle", folds: 4, test_size: 0.5 },
      { validation: { folds: 4 }, rows: { holdout: 150 } },
    ],
    [{ validation: "kfold", sampleRows: 100 }, { rows: { train: 80, holdout: 20 } }],
  ])("%j", async (config, plan) => {
    expect(
      (await runOn(shop(), shopConfig("churn", { ...config, models: ["Ridge"], tune: false }))).result,
    ).toMatchObject({ ...plan, verdict: { kind: "better" } });
  });
});

test.each([
  ["id,SalePrice,rooms\n1,100.5,3\n2,200.5,4\n", "SalePrice"],
  ["a,label,price\n1,x,3\n2,y,4\n", "label"],
  ["a,b,when\n1,5,2024-01-01\n2,7,2024-01-02\n", "b"],
  ["Renewed?,Contract value\nyes,5\nno,7\n", "Renewed?"],
  ["a,b,note\n1,5,x\n2,7,y\n3,1,\n4,2,\n5,9,\n", "b"],
])("the suggested target of %j is %s", async (text, name) => {
  expect(suggestTarget((await readText(text)).table)).toBe(name);
});

test("parameters that only pick a solver are ignored, with a notice", async () => {
  const models = [{ name: "LogisticRegression", params: { penalty: "l1", solver: "saga", n_jobs: 2 } }];
  const { entries, notices } = await setupOf(shop(), shopConfig("churn", { models }));
  expect([entries[1].params, notices]).toEqual([
    { penalty: "l1" },
    [{ message: expect.stringContaining('ignores "solver", "n_jobs"') }],
  ]);
});
