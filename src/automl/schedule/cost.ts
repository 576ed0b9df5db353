// Turns estimates into seconds on this machine. Only a run with a time budget may act on these.
import { sum } from "../../math/statistics.ts";
import { type Evaluator, workOf } from "../execution/evaluator.ts";
import type { EvaluatedModel } from "../execution/out-of-fold.ts";
import { overheadSeconds } from "../model-spec.ts";

/** The wall-clock seconds of some estimated work, at the pace that a candidate of the same model kept. */
export function wallSeconds(
  work: number,
  like: EvaluatedModel,
  { plan: { folds }, clock }: Evaluator,
): number {
  const measured = sum(
    like.results.map(
      ({ fitSeconds, predictSeconds }, fold) =>
        fitSeconds + predictSeconds + overheadSeconds(folds[fold].test.length),
    ),
  );
  return (work * measured) / workOf(like, folds) / (clock?.workers ?? 1);
}

/** Repeats a step in several lanes at once. A lane ends when its step returns false. */
export async function inLanes(lanes: number, step: () => Promise<boolean>): Promise<void> {
  await Promise.all(
    Array.from({ length: lanes }, async () => {
      while (await step());
    }),
  );
}
