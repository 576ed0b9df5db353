import type { RunResult } from "../../automl/result.ts";
import type { EndedRun } from "../store/run.ts";

let lastNumber = 0;
const numbers = new WeakMap<RunResult, number>();

/** Tells a run from the earlier ones on the same table. */
export function runNumberOf(result: RunResult): number {
  if (!numbers.has(result)) numbers.set(result, ++lastNumber);
  return numbers.get(result) ?? 0;
}

/** For a query about one run. Its answer is dropped with the table. */
export function runKey({ workspace, result }: EndedRun, ...rest: unknown[]): unknown[] {
  return ["table", workspace.table.id, "run", runNumberOf(result), ...rest];
}
