// Under a time budget: reserves time for the final fits, and drops models that cannot be refitted in it.
import { indexOfMax } from "../../math/arrays.ts";
import type { EvaluatedModel } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import { BASELINE } from "../row-names.ts";
import type { Clock } from "../schedule/clock.ts";
import {
  refitReserve,
  refitSeconds,
  reportingSeconds,
  selectionSeconds,
  TOLERATED_OVERRUN_SHARE,
} from "../schedule/time-budget.ts";
import { likelyMembers } from "./ensemble.ts";
import type { RunContext } from "./stage.ts";

/** The seconds that ending a run takes, besides the final fits. */
export const fixedReserve = ({ summary, usable }: RunPlan, { outOfFold }: RunContext): number =>
  selectionSeconds(outOfFold.truth.length, summary.classes.length) + reportingSeconds(usable.length);

/** Call with each new result. If it estimates the reserve anew, it returns the likely members with their weights. */
export function updateReserve(
  plan: RunPlan,
  context: RunContext,
  evaluatedSoFar: () => readonly EvaluatedModel[],
): ReadonlyMap<EvaluatedModel, number> | undefined {
  const { clock, outOfFold, refitPlan } = context;
  if (!clock?.isReserveStale) return undefined;
  const likely = likelyMembers(evaluatedSoFar(), outOfFold, plan);
  clock.reserveUpdatedAt = clock.elapsed;
  const [once, averaged] = [false, true].map((averages) =>
    refitSeconds(
      [...likely.keys()].map((each) => refitPlan.fitsOf(each, averages && refitPlan.gainsByAveraging(each))),
      plan.folds,
      clock.workers,
    ),
  );
  clock.reserve = refitReserve(once, averaged, clock.seconds) + fixedReserve(plan, context);
  return likely;
}

/** Drops the members with the least weight for their time, until the likely ensemble can be refitted in time. */
export function affordableModels(
  plan: RunPlan,
  context: RunContext,
  clock: Clock,
  evaluated: readonly EvaluatedModel[],
): EvaluatedModel[] {
  const secondsOf = (members: EvaluatedModel[]): number =>
    refitSeconds(
      members.map((member) => context.refitPlan.fitsOf(member, false)),
      plan.folds,
      clock.workers,
    );
  const limit = clock.left - fixedReserve(plan, context) + TOLERATED_OVERRUN_SHARE * clock.seconds;
  const learners = evaluated.filter(({ spec }) => spec.model !== BASELINE);
  const fastest = learners[indexOfMax(learners.map((each) => -secondsOf([each])))];
  const isDroppable = (each: EvaluatedModel): boolean => each !== fastest && each.spec.model !== BASELINE;
  let remaining = evaluated.filter((each) => !isDroppable(each) || secondsOf([each]) <= limit);
  for (;;) {
    const likely = [...likelyMembers(remaining, context.outOfFold, plan)];
    const droppable = likely.filter(([member]) => isDroppable(member));
    if (likely.length < 2 || droppable.length === 0 || secondsOf(likely.map(([member]) => member)) <= limit)
      return remaining;
    const [costliest] =
      droppable[indexOfMax(droppable.map(([member, weight]) => secondsOf([member]) / weight))];
    remaining = remaining.filter((each) => each !== costliest);
  }
}
