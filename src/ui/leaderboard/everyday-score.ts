import { counted, quote } from "../../data/input-error.ts";
import { formatScore } from "../../experiment/format.ts";
import type { Holdout, Plan } from "../../experiment/result.ts";
import { formatShare } from "../wording.ts";

/** The holdout's result in words that need no metric explained. */
export function everydayScore(
  { problem, target, classes }: Pick<Plan, "problem" | "target" | "classes">,
  {
    rows,
    metrics: { accuracy, balanced_accuracy: balanced, recall, mae },
  }: Pick<Holdout, "rows" | "metrics">,
): string | undefined {
  const opening = `Tested on ${counted(rows, "unseen row")}, the winner`;
  if (problem === "regression")
    return mae === undefined
      ? undefined
      : `${opening} missed ${quote(target)} by ${formatScore(mae)} on average.`;
  if (accuracy === undefined) return undefined;
  // Alone, the share that is right would flatter a model that overlooks a rare class.
  const [share, ofWhat] =
    problem === "binary" ? [recall, `the ${quote(classes[1])} rows`] : [balanced, "the average class"];
  const found = share === undefined ? "" : `, and found ${formatShare(share)} of ${ofWhat}`;
  return `${opening} got ${formatShare(accuracy)} right${found}.`;
}
