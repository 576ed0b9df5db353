import { expect, test } from "vitest";
import { Course } from "../engine/course.ts";
import {
  baselinesQuestion,
  imbalanceQuestion,
  leakageQuestion,
  overfittingQuestion,
  type QuizQuestion,
  tuningQuestion,
} from "./questions.ts";
import { errorOf } from "./results.ts";

// Besides the questions, these check that the engine's results bear out what the lessons say.
const course = new Course();

function rightAnswer({ answers }: QuizQuestion): string {
  expect(new Set(answers.map(({ text }) => text)).size).toBe(answers.length);
  expect(JSON.stringify(answers)).not.toMatch(/NaN|undefined|Infinity/);
  const right = answers.filter(({ isRight }) => isRight);
  expect(right).toHaveLength(1);
  return right[0].text;
}

test("one split can flatter a model or hide it, and the lead over guessing follows the folds", async () => {
  const [dummy, logistic] = (await course.singleSplits()).models;
  const leads = logistic.scores.map((score, at) => score - dummy.scores[at]);
  expect(Math.min(...leads)).toBeLessThanOrEqual(0);
  expect(Math.max(...leads)).toBeGreaterThan(0.12);
  for (const folds of [3, 5, 10]) {
    const validation = await course.crossValidate(folds);
    const [guessing, ...means] = validation.models.map(({ mean }) => 100 * mean);
    expect(Number.parseFloat(rightAnswer(baselinesQuestion(validation)))).toBeCloseTo(
      Math.max(...means) - guessing,
      0,
    );
  }
  expect(await new Course().crossValidate(5)).toEqual(await course.crossValidate(5));
});

test.each(["DecisionTree", "KNeighbors"] as const)(
  "%s underfits, finds the patch, and overfits",
  async (model) => {
    const curve = await course.sweepComplexity(model);
    const { levels, side, size, points } = curve;
    const [first, last] = [levels[0], levels[levels.length - 1]];
    const [best] = levels.toSorted((a, b) => b.validation - a.validation);
    expect(last.train).toBe(1);
    expect(best.validation).toBeGreaterThan(Math.max(first.validation, last.validation) + 0.03);
    expect(rightAnswer(overfittingQuestion(curve)).match(/\d+/)?.[0]).toBe(String(best.value));
    // The map of a model that knows every seedling by heart lies the same way up as the seedlings.
    const cellOf = (value: number): number => Math.floor((value * side) / size);
    const agreeing = points.filter(
      ({ x, y, thrives }) => last.map[cellOf(y) * side + cellOf(x)] === Number(thrives),
    );
    expect(agreeing.length / points.length).toBeGreaterThan(0.9);
  },
);

test("the leak is flagged and fails at launch, and the honest model keeps its promise", async () => {
  const [leaky, honest] = [await course.measureLeakage(), await course.measureLeakage("letters sent")];
  expect(leaky.warnings).toEqual([expect.stringContaining("letters sent")]);
  expect(leaky.cvScore).toBeGreaterThan(0.95);
  expect(leaky.testScore).toBeCloseTo(leaky.baseline.testScore, 2);
  expect(honest.warnings).toEqual([]);
  expect(Math.abs(honest.testScore - honest.cvScore)).toBeLessThan(0.05);
  expect(rightAnswer(leakageQuestion(leaky, honest))).toBe(`About ${Math.round(100 * honest.cvScore)}%`);
});

test("the dearer a miss, the lower the right threshold", async () => {
  const sweep = await course.sweepThresholds();
  expect(sweep).toHaveLength(101);
  expect(sweep[100]).toMatchObject({ caught: 0, falseAlarms: 0 });
  expect(sweep[50].caught).toBeLessThan(sweep[50].missed / 10);
  expect([25, 100, 500].map((price) => rightAnswer(imbalanceQuestion(sweep, price)))).toEqual([
    "20%",
    "5%",
    "1%",
  ]);
});

test("tuning lowers the error, and pruning saves work only if it drops enough", async () => {
  const full = await course.searchGrid(0);
  expect(full.trials.filter(({ score }) => score)).toHaveLength(20);
  expect(full.error).toBeLessThan(0.9 * errorOf(full.trials[0]));
  const answers = [];
  for (const ratio of [0.25, 0.5, 0.75])
    answers.push(rightAnswer(tuningQuestion(full, await course.searchGrid(ratio))));
  expect(answers).toEqual([expect.stringMatching(/more work$/), "17% less work", "43% less work"]);
});
