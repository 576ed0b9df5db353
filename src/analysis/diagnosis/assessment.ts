// The result of the rule for one kind of finding.

import type { Check, Finding } from "../../automl/diagnosis.ts";
import { clamp } from "../../math/elementary.ts";

export type FindingDraft = Omit<Finding, "kind">;

export interface Assessment extends Omit<Check, "kind"> {
  findings: FindingDraft[];
}

export const found = (summary: string, ...findings: FindingDraft[]): Assessment => ({
  outcome: "found",
  summary,
  findings,
});
export const clear = (summary: string): Assessment => ({ outcome: "clear", summary, findings: [] });
export const inconclusive = (summary: string): Assessment => ({
  outcome: "not_enough_evidence",
  summary,
  findings: [],
});

/** Rises linearly from 0.5 at the threshold to 0.95 at `saturation`. */
export function confidenceFrom(signal: number, threshold: number, saturation: number): number {
  return 0.5 + 0.45 * clamp((signal - threshold) / (saturation - threshold), 0, 1);
}
