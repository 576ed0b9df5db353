import { expect, test } from "vitest";
import { loadModel, predict, saveModel } from "../index.ts";
import { sequence } from "../math/arrays.ts";
import { predictRows } from "../ml/evaluation/job.ts";
import { coefficientsOf } from "../ml/insight/coefficients.ts";
import { csv, open, reviews } from "./testing/tables.ts";

const { workbench, run } = await open(reviews());
const QUICK = { tune: false, ensemble: false, folds: 2 };
const MOOD = { ...QUICK, target: "mood", drop: ["bill", "guests"] };
const { result, model } = await run({ ...MOOD, models: ["LogisticRegression"] });
const [[fitted]] = model.predictor.members;

test("text alone is enough, and has its own default models", async () => {
  expect(result.holdout.score).toBeLessThan(0.2);
  expect(result.diagnosis.filter(({ severity }) => severity === "high")).toEqual([]);
  const modelsIn = async (config) => (await workbench.setup(config)).entries.map((entry) => entry.model);
  expect(await modelsIn(MOOD)).toContain("ComplementNB");
  expect(await modelsIn({ ...MOOD, drop: [] })).not.toContain("ComplementNB");
});

test("beside a number, both the terms and their components carry what the text says", async () => {
  const config = {
    ...QUICK,
    target: "bill",
    metric: "r2",
    preprocess: { textComponents: 12 },
    models: ["Ridge", "LinearRegression"],
  };
  const scoresWithout = async (drop) =>
    (await run({ ...config, drop })).result.leaderboard
      .filter((row) => row.model !== "Dummy")
      .map(({ mean }) => mean);
  expect(Math.min(...(await scoresWithout(["mood"])))).toBeGreaterThan(0.8);
  expect(Math.max(...(await scoresWithout(["mood", "review"])))).toBeLessThan(0.65);
});

test("the plan says how text is read, kept or left out", async () => {
  const planned = async (config) => (await workbench.setup({ target: "mood", ...config })).plan.columns[0];
  expect((await planned({ keep: ["review"] })).forOthers[0]).toBe("TF-IDF of words and character runs");
  expect((await planned({ preprocess: { text: "categories" } })).forOthers).toContain(
    "target-encoded, cross-fitted",
  );
  expect(await planned({ drop: ["review"] })).toMatchObject({ used: false, forOthers: [] });
});

test("the largest weights of a class are its words", () => {
  const { weights } = coefficientsOf(fitted, workbench.table).outputs[result.classes.indexOf("good")];
  expect(weights.find(({ weight }) => weight > 0).feature).toMatch(
    /^review: (lovely|superb|delicious|friendly|好|很 好)$/,
  );
});

test("a saved model reads new sentences, and notices foreign and longer ones", async () => {
  const saved = loadModel(saveModel(model));
  const fresh = await predict(
    saved,
    ["So DELICIOUS!", "awfull soup", "很好", "ужасно", ""].map((review) => ({ review })),
  );
  expect(fresh.values.slice(0, 3)).toEqual(["good", "bad", "good"]);
  expect(fresh.probabilities[3]).toEqual(fresh.probabilities[4]);
  expect(fresh.warnings).toEqual([expect.stringContaining("no word that the model has seen in 1 row (4)")]);
  const { drift } = await predict(
    saved,
    Array.from({ length: 30 }, () => ({ review: "fine soup ".repeat(20) })),
  );
  expect(drift.changes[0].message).toMatch(/^The length of .review. is outside its training range/);
});

test("rows too many to hold at once are predicted the same in batches", () => {
  const { table } = workbench;
  const once = predictRows(fitted, table, sequence(table.rows)).values;
  const many = predictRows(
    fitted,
    table,
    sequence(table.rows * 21).map((row) => row % table.rows),
  ).values;
  expect(many.slice(-once.length)).toEqual(once);
});

test("on noise with a rare word for every row, nothing is learned from the tested rows", async () => {
  const noise = csv(["note", "answer"], 200, (random, row) => [
    `case number w${row} of w${random.below(50)}`,
    random.below(2),
  ]);
  const { leaderboard } = (
    await (await open(noise)).run({ ...QUICK, target: "answer", models: ["LinearSVC", "GaussianNB"] })
  ).result;
  expect(leaderboard.map(({ mean }) => Math.abs(mean - 0.5) < 0.15)).toEqual([true, true, true]);
});
