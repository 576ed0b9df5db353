import { BASELINE } from "../../../automl/row-names.ts";
import { loans } from "./datasets.ts";
import type { LessonRunner } from "./lesson-runner.ts";

const MODEL = "LogisticRegression";

export interface LeakageResult {
  /** Accuracy by cross-validation on closed loans, and then on new applicants. */
  promised: number;
  delivered: number;
  /** The baseline's on the same two. */
  guessed: { promised: number; delivered: number };
  /** The share of the outcome that each column explains alone. */
  powers: { column: string; power: number }[];
  /** What the leakage guard says. */
  warnings: string[];
}

export async function measureLeakage(room: LessonRunner, leftOut?: string): Promise<LeakageResult> {
  const { leaderboard, holdout, signals, diagnosis } = await room.run(
    { models: [MODEL], metric: "accuracy", drop: leftOut ? [leftOut] : [] },
    loans("applying"),
  );
  const meanOf = (name: string): number =>
    leaderboard.find(({ model }) => model === name)?.mean ?? Number.NaN;
  return {
    promised: meanOf(MODEL),
    delivered: holdout?.score ?? Number.NaN,
    guessed: { promised: meanOf(BASELINE), delivered: holdout?.baseline ?? Number.NaN },
    powers: signals?.columnPower ?? [],
    warnings: diagnosis.filter(({ kind }) => kind === "data_leakage").map(({ evidence }) => evidence),
  };
}
