// Decides which studies there are and how many trials each gets, and runs them.
import { counted } from "../../format/index.ts";
import { indexOfMax } from "../../math/arrays.ts";
import { sum } from "../../math/statistics.ts";
import { type EvaluatedModel, withoutRepeats } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import { findSpec, samplerFor } from "../plan/searches.ts";
import type { Clock } from "../schedule/clock.ts";
import { BASE_PRIORITY, plannedTrials } from "../schedule/effort.ts";
import { concurrentStudies, DEFAULT_ROUND_TRIALS, wallSeconds } from "../schedule/time-budget.ts";
import { likelyMembers } from "./ensemble.ts";
import { selectedRowIds } from "./leaderboard.ts";
import { ModelStudy } from "./model-study.ts";
import {
  type RunContext,
  type RunStage,
  type RunState,
  repeatConcurrently,
  untilCancelled,
} from "./stage.ts";
import { updateReserve } from "./time-reserve.ts";

interface PlannedStudy {
  study: ModelStudy;
  /** The number of trials that the user asked for, trial 0 included. */
  requested?: number;
}

/** How much tuning may gain, relative to other studies: the more the ensemble uses a model, the more. */
type Priority = (study: ModelStudy) => number;

async function planStudies(plan: RunPlan, context: RunContext, state: RunState): Promise<PlannedStudy[]> {
  const { untuned, presets, leaderboard } = state;
  const { config, specs } = plan;
  const configured = config.studies.map(({ models, ...settings }) => ({
    ...settings,
    ids: models.map((name) => findSpec(specs, name, "studies").id),
  }));
  const automatic = (config.tune ? selectedRowIds(plan, state) : []).filter(
    (id) => !configured.some(({ ids }) => ids.length === 1 && ids[0] === id),
  );
  const all: typeof configured = [...automatic.map((id) => ({ ids: [id] })), ...configured];
  // Of two studies of the same rows, the later wins.
  const distinct = new Map(all.map((each) => [each.ids.toSorted().join("\n"), each]));
  const singles = untuned.filter(({ id }) => distinct.has(id)).map(({ spec }) => spec);
  const proposed = config.proposeSpaces
    ? await context.adviser?.proposeSpaces(singles, leaderboard)
    : undefined;
  const planned = [...distinct.values()].flatMap(({ ids, optimizer, trials = config.trials }) => {
    const rows = untuned.filter(({ id }) => ids.includes(id));
    if (rows.length === 0) return [];
    const space = ids.length === 1 ? proposed?.get(ids[0]) : undefined;
    return [
      { study: new ModelStudy(plan, context, rows, samplerFor(config, optimizer), space), requested: trials },
    ];
  });
  for (const { study } of planned) {
    // The presets warm-start a search, unless its size or its space has been set.
    const isDefault = study.rows.length === 1 && config.trials === undefined && config.spaces.length === 0;
    if (isDefault && !proposed?.has(study.id))
      for (const preset of presets) if (preset.spec === study.rows[0].spec) study.addTrial(preset);
  }
  return planned.sort((a, b) => untuned.indexOf(a.study.rows[0]) - untuned.indexOf(b.study.rows[0]));
}

/** Planned effort: shares out the trials by priority, and runs every study at once. */
async function tuneByEffort(
  plan: RunPlan,
  { reporter }: RunContext,
  planned: readonly PlannedStudy[],
  priorityOf: Priority,
): Promise<void> {
  const priorities = planned.map(({ study }) => priorityOf(study));
  const trials = planned.map(({ study, requested }, at) => {
    if (!study.hasSpace) return 0;
    return requested === undefined
      ? plannedTrials(study.trialWork, plan, (priorities[at] * planned.length) / sum(priorities))
      : requested - study.trials;
  });
  reporter.expect("tune", sum(planned.map(({ study }, at) => Math.max(0, trials[at]) * study.trialWork)));
  await Promise.all(
    planned.map(async ({ study }, at) => {
      if (trials[at] > 0 && (await study.extend(trials[at]))) return;
      reporter.note(
        `${study.id} gets no more trials: ${trials[at] <= 0 && study.hasSpace ? "this effort allows none" : "it has no settings left to try"}.`,
      );
    }),
  );
}

/** Time budget: gives each next round to the study with the highest priority for the time it has had. */
async function tuneByClock(
  { folds }: RunPlan,
  clock: Clock,
  planned: readonly PlannedStudy[],
  priorityOf: Priority,
  onRound: () => void,
): Promise<void> {
  const idle = new Set(planned.filter(({ study }) => study.hasSpace));
  const spent = new Map<PlannedStudy, number>();
  const roundOf = ({ study, requested = Infinity }: PlannedStudy): number =>
    Math.min(study.sampler.round ?? DEFAULT_ROUND_TRIALS, requested - study.trials);
  const costOf = (each: PlannedStudy): number =>
    wallSeconds(roundOf(each) * each.study.trialWork, each.study.rows[0], folds, clock.workers);
  const urgencyOf = (each: PlannedStudy): number =>
    priorityOf(each.study) / ((spent.get(each) ?? 0) + costOf(each));
  await repeatConcurrently(concurrentStudies(clock.workers), async () => {
    // A round that would be cut short still completes its first trial.
    const affordable = [...idle].filter(
      (each) => roundOf(each) > 0 && costOf(each) / roundOf(each) < clock.spare,
    );
    if (affordable.length === 0) return false;
    const next = affordable[indexOfMax(affordable.map(urgencyOf))];
    const start = clock.elapsed;
    idle.delete(next);
    if (await next.study.extend(roundOf(next))) idle.add(next);
    spent.set(next, (spent.get(next) ?? 0) + clock.elapsed - start);
    onRound();
    return true;
  });
}

export const tune: RunStage = async (plan, context, state) => {
  const { reporter, clock, signal, outOfFold } = context;
  if (state.untuned.length < 2 || (!plan.config.tune && plan.config.studies.length === 0)) return {};
  let likely: ReadonlyMap<EvaluatedModel, number> = likelyMembers(state.evaluated, outOfFold, plan);
  reporter.begin("tune", "Tuning the most promising models.");
  const planned = await planStudies(plan, context, state);
  const studies = planned.map(({ study }) => study);
  reporter.note(
    `${counted(studies.length, "study", "studies")}: ${studies.map(({ id, sampler }) => `${id} by ${sampler.name}`).join(", ")}.`,
  );
  const evaluatedSoFar = (): EvaluatedModel[] =>
    withoutRepeats([...state.evaluated, ...studies.flatMap((study) => study.bestTrials())]);
  const priorityOf: Priority = ({ rows: [{ id }] }) =>
    BASE_PRIORITY + sum([...likely].filter(([{ spec }]) => spec.id === id).map(([, weight]) => weight));
  const onRound = (): void => {
    likely = updateReserve(plan, context, evaluatedSoFar) ?? likely;
  };
  const isCancelled = await untilCancelled(signal, () =>
    clock
      ? tuneByClock(plan, clock, planned, priorityOf, onRound)
      : tuneByEffort(plan, context, planned, priorityOf),
  );
  return {
    studies: studies.map((study) => ({ report: study.report(), bestRow: study.bestTrials()[0].spec.id })),
    evaluated: evaluatedSoFar(),
    isCancelled,
  };
};
