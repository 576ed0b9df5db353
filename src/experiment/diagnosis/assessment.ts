// What each kind's rule returns, and the wording that the rules share.
import { clamp } from "../../math/elementary.ts";
import type { Check, Finding } from "./report.ts";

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

/** A share short of all never rounds to it. */
export function percent(share: number): string {
  if (share > 0.999 && share < 1 - 1e-9) return "over 99.9%";
  return `${(100 * share).toFixed(share > 0 && share < 1 - 1e-9 && (share < 0.1 || share > 0.9) ? 1 : 0)}%`;
}

export function leaveOut(columns: string[]): NonNullable<Finding["advice"][number]["action"]> {
  return {
    label: `Leave ${columns.length > 1 ? "these columns" : "this column"} out`,
    change: { drop: columns },
  };
}
