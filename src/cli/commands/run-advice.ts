import type { RunResult } from "../../experiment/result.ts";

/** The summary, and what a language model added to the run. */
export function describeAdvice({ summary }: RunResult): string[] {
  return ["", summary];
}
