import { formatScore } from "../../format/scores.ts";
import { counted } from "../../format/text.ts";
import type { ModelInfo } from "./index.ts";

/** What is known of how good a saved model is. */
export function describeEvidence({ verdict, validation }: ModelInfo): string {
  if (verdict) return verdict.sentence;
  if (!validation) return "No score was saved with it.";
  const { label, mean, std, folds, baseline } = validation;
  const guessing = baseline === undefined ? "" : ` against ${formatScore(baseline)} for guessing`;
  return `Not scored on the holdout. In cross-validation it scored ${formatScore(mean)} ± ${formatScore(std)}${guessing} (${label}; ${counted(folds, "fold")}), which flatters a model that was tuned or picked by that score.`;
}
