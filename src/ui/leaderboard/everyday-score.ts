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
  let caveat = "";
  if (problem === "binary" && recall !== undefined)
    caveat = `, and found ${formatShare(recall)} of the ${quote(classes[1])} rows`;
  if (problem === "multiclass" && balanced !== undefined && formatShare(balanced) !== formatShare(accuracy))
    caveat = `, or ${formatShare(balanced)} if every class counts equally`;
  return `${opening} got ${formatShare(accuracy)} right${caveat}.`;
}
