import { BASELINE } from "../../../automl/row-names.ts";
import { loans } from "./datasets.ts";
import type { LessonRunner } from "./lesson-runner.ts";

const MODEL = "LogisticRegression";

export interface LeakageResult {
  /** Accuracy by cross-validation on closed loans, and then on new applicants. */
  cvScore: number;
  testScore: number;
  /** The baseline's, on the same two. */
  baseline: { cvScore: number; testScore: number };
  /** The share of the outcome that each column explains alone. */
  powers: { column: string; power: number }[];
  /** What the leakage guard says. */
  warnings: string[];
}

export async function measureLeakage(runner: LessonRunner, leftOut?: string): Promise<LeakageResult> {
  const { leaderboard, holdout, signals, diagnosis } = await runner.run(
    { models: [MODEL], metric: "accuracy", drop: leftOut ? [leftOut] : [] },
    loans("applying"),
  );
  const meanOf = (name: string): number =>
    leaderboard.find(({ model }) => model === name)?.mean ?? Number.NaN;
  return {
    cvScore: meanOf(MODEL),
    testScore: holdout?.score ?? Number.NaN,
    baseline: { cvScore: meanOf(BASELINE), testScore: holdout?.baseline ?? Number.NaN },
    powers: signals?.columnPower ?? [],
    warnings: diagnosis.filter(({ kind }) => kind === "data_leakage").map(({ evidence }) => evidence),
  };
}
