import type { Trial } from "../ml/search/study.ts";
import type { LeaderboardRow, PlanSummary, SpecSummary } from "./result.ts";

export const STAGES = [
  "prepare",
  "compare",
  "portfolio",
  "tune",
  "ensemble",
  "holdout",
  "refit",
  "diagnose",
] as const;
export type Stage = (typeof STAGES)[number];

/** An event with a `message` is a line of the log. */
export type EventBody =
  | { type: "stage"; stage: Stage; message: string }
  | { type: "plan"; plan: PlanSummary; entries: SpecSummary[]; message: string }
  | { type: "progress"; share: number; secondsLeft: number | null }
  | { type: "row"; row: LeaderboardRow; message: string }
  | { type: "trial"; id: string; trial: Trial; message?: string }
  | { type: "note"; message: string }
  | { type: "warning"; message: string }
  | { type: "end"; status: "finished" | "cancelled"; message: string };

/** `seconds` counts from the start of the run. */
export type RunEvent = EventBody & { seconds: number };

export type Listener = (event: RunEvent) => void;
