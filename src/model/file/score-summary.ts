import { counted, formatScore } from "../../format/index.ts";
import type { ModelInfo } from "./index.ts";

/** The best available statement of a saved model's score: the holdout verdict, or else its cross-validation. */
export function describeModelScore({ verdict, validation }: ModelInfo): string {
  if (verdict) return verdict.sentence;
  if (!validation) return "No score was saved with it.";
  const { label, mean, std, folds, baseline } = validation;
  const againstBaseline = baseline === undefined ? "" : ` against ${formatScore(baseline)} for guessing`;
  return `Not scored on the holdout. In cross-validation it scored ${formatScore(mean)} ± ${formatScore(std)}${againstBaseline} (${label}; ${counted(folds, "fold")}), which flatters a model that was tuned or picked by that score.`;
}
