import type { RunRecord } from "../record.ts";
import type { RunResult } from "../result.ts";
import type { Evaluator } from "../stages/evaluator.ts";
import type { Diagnosed } from "./report.ts";

/** Runs before any model is trained. */
export async function guardAgainstLeakage(_evaluator: Evaluator): Promise<void> {}

export async function diagnose(
  _record: RunRecord,
  _judged: Pick<RunResult, "leaderboard" | "best" | "holdout">,
  _evaluator: Evaluator,
): Promise<Diagnosed> {
  return { diagnosis: [], checks: [], signals: null };
}
