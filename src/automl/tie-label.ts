import type { Ties } from "./result.ts";

/** What the folds show of one row against the best, in a word or two. */
export function describeTie({ tied, adjusted }: Ties["rows"][number], { level, tooFewFolds }: Ties): string {
  if (tooFewFolds) return "Unknown";
  if (tied) return "Tied";
  return adjusted <= level ? "Worse" : "Behind, not proven";
}
