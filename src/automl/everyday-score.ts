// The holdout's result in words that need no metric explained. Every figure stands beside that of guessing.

import { formatScore, percent, quote } from "../format/index.ts";
import type { RunResult } from "./result.ts";
import { BASELINE } from "./row-names.ts";

export type HoldoutFacts = Pick<
  RunResult,
  "problem" | "target" | "classes" | "holdout" | "verdict" | "leaderboard"
>;

/** What the best guess scores by this metric. An older stored run knows only Dummy's score over the folds. */
export function guessingScore(
  { holdout, leaderboard }: Pick<HoldoutFacts, "holdout" | "leaderboard">,
  metric: string,
): number | undefined {
  if (holdout?.baselines) return holdout.baselines[metric];
  return leaderboard.find(({ model }) => model === BASELINE)?.metrics[metric]?.mean;
}

function describeClassifier(result: HoldoutFacts, subject: string): string[] {
  const { problem, classes, holdout, verdict } = result;
  const { accuracy, balanced_accuracy: balanced, recall, precision } = holdout?.metrics ?? {};
  const guessed = guessingScore(result, "accuracy");
  if (accuracy === undefined || guessed === undefined) return [];
  const sentences = [
    `${subject} got ${percent(accuracy)} right, against ${percent(guessed)} for always answering the commonest class.`,
  ];
  // Alone, the share that is right would flatter a model that overlooks a rare class.
  // Chance is as many positive answers, given to rows at random. A constant's average precision is the base rate.
  const baseRate = holdout?.baselines?.average_precision;
  if (problem === "binary" && recall !== undefined && precision !== undefined && baseRate !== undefined) {
    const positive = quote(classes[1]);
    if (recall === 0) sentences.push(`It found none of the ${positive} rows.`);
    else
      sentences.push(
        `It found ${percent(recall)} of the ${positive} rows (${percent((recall * baseRate) / precision)} by chance), and ${percent(precision)} of its ${positive} answers were right (${percent(baseRate)} by chance).`,
      );
  }
  const balancedGuess = guessingScore(result, "balanced_accuracy");
  if (
    problem === "multiclass" &&
    balanced !== undefined &&
    balancedGuess !== undefined &&
    percent(balanced) !== percent(accuracy)
  )
    sentences.push(
      `If every class counts equally, that is ${percent(balanced)} against ${percent(balancedGuess)}.`,
    );
  const standardError = Math.sqrt((guessed * (1 - guessed)) / (holdout?.rows ?? 1));
  if (verdict?.kind === "better" && accuracy - guessed < standardError)
    sentences.push(
      "Its lead over guessing lies in telling how likely each class is, more than in getting rows right.",
    );
  return sentences;
}

/** `subject` opens the first sentence, such as "There it". Empty if the holdout gives no such figure. */
export function everydayScore(result: HoldoutFacts, subject: string): string[] {
  if (result.problem !== "regression") return describeClassifier(result, subject);
  const [error, guessed] = [result.holdout?.metrics.mae, guessingScore(result, "mae")];
  if (error === undefined || guessed === undefined) return [];
  return [
    `${subject} missed ${quote(result.target)} by ${formatScore(error)} on average, against ${formatScore(guessed)} for always answering a typical value.`,
  ];
}
