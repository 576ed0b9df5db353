// The result of the rule for one kind of finding.

import type { Check, Finding } from "../../automl/diagnosis.ts";
import { clamp } from "../../math/elementary.ts";

export type FindingDraft = Omit<Finding, "kind">;

export interface Assessment extends Omit<Check, "kind"> {
  findings: FindingDraft[];
}

function withOutcome(
  outcome: Check["outcome"],
): (summary: string, ...findings: FindingDraft[]) => Assessment {
  return (summary, ...findings) => ({ outcome, summary, findings });
}

export const found = withOutcome("found");
export const clear = withOutcome("clear");
export const inconclusive = withOutcome("not_enough_evidence");
export const notApplicable = withOutcome("not_applicable");

/** Rises linearly from 0.5 at the threshold to 0.95 at `saturation`. */
export function confidenceFrom(signal: number, threshold: number, saturation: number): number {
  return 0.5 + 0.45 * clamp((signal - threshold) / (saturation - threshold), 0, 1);
}
