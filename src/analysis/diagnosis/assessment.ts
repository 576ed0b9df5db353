// What each kind's rule returns.

import type { Check, Finding } from "../../automl/diagnosis.ts";
import { clamp } from "../../math/elementary.ts";

export type Draft = Omit<Finding, "kind">;

export interface Assessment extends Omit<Check, "kind"> {
  findings: Draft[];
}

export const found = (summary: string, ...findings: Draft[]): Assessment => ({
  outcome: "found",
  summary,
  findings,
});
export const clear = (summary: string): Assessment => ({ outcome: "clear", summary, findings: [] });
export const unknown = (summary: string): Assessment => ({
  outcome: "not_enough_evidence",
  summary,
  findings: [],
});

/** 0.5 where a signal just reaches its threshold, rising to 0.95 where it leaves no doubt. */
export function confidenceFrom(signal: number, threshold: number, beyondDoubt: number): number {
  return 0.5 + 0.45 * clamp((signal - threshold) / (beyondDoubt - threshold), 0, 1);
}
