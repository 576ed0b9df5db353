// Decides which studies there are and how many trials each gets, and runs them.
import { counted } from "../../format/text.ts";
import { indexOfMax } from "../../math/arrays.ts";
import { sum } from "../../math/statistics.ts";
import type { Space } from "../../ml/search/space.ts";
import type { Evaluator } from "../execution/evaluator.ts";
import type { EvaluatedModel } from "../execution/out-of-fold.ts";
import type { ModelSpec } from "../model-spec.ts";
import { findContender, plannedTrials, samplerFor } from "../plan/searches.ts";
import type { Selection } from "../result.ts";
import type { Clock } from "../schedule/clock.ts";
import { inLanes, wallSeconds } from "../schedule/cost.ts";
import { ModelStudy } from "./model-study.ts";

export interface TuningField {
  onBoard: readonly EvaluatedModel[];
  presets: readonly EvaluatedModel[];
  selection: Selection;
  /** How much better the result may get by tuning a row, in no unit but relative to the other rows. */
  priorityOf(id: string): number;
  /** Hears of each new round of results. */
  onRound(): void;
  /** Spaces to search in place of the built-in ones, by row. */
  proposeSpaces(rows: ModelSpec[]): Promise<ReadonlyMap<string, Space> | undefined>;
}

interface Planned {
  study: ModelStudy;
  /** The number of trials that the user asked for, trial 0 among them. */
  asked?: number;
}

const DEFAULT_ROUND = 2;

async function planStudies(field: TuningField, evaluator: Evaluator): Promise<Planned[]> {
  const { onBoard, presets, selection } = field;
  const { config, specs } = evaluator.plan;
  const asked = config.studies.map(({ models, ...settings }) => ({
    ...settings,
    ids: models.map((name) => findContender(specs, name, "studies").entry.id),
  }));
  const finalists = config.tune ? selection.rows.filter(({ selected }) => selected).map(({ id }) => id) : [];
  const unasked = finalists.filter((id) => !asked.some(({ ids }) => ids.length === 1 && ids[0] === id));
  const wanted: typeof asked = [...unasked.map((id) => ({ ids: [id] })), ...asked];
  // Of two studies of the same rows, the later stands.
  const distinct = new Map(wanted.map((each) => [each.ids.toSorted().join("\n"), each]));
  const alone = onBoard.filter(({ id }) => distinct.has(id));
  const proposed = await field.proposeSpaces(alone.map(({ spec }) => spec));
  const planned = [...distinct.values()].flatMap(({ ids, optimizer, trials = config.trials }) => {
    const rows = onBoard.filter(({ id }) => ids.includes(id));
    const space = ids.length === 1 ? proposed?.get(ids[0]) : undefined;
    return rows.length > 0
      ? [{ study: new ModelStudy(rows, samplerFor(config, optimizer), evaluator, space), asked: trials }]
      : [];
  });
  for (const { study } of planned) {
    // The presets show a search where to look, unless its size or its space has been set.
    const isOpen = study.rows.length === 1 && config.trials === undefined && config.spaces.length === 0;
    if (isOpen && !proposed?.has(study.id))
      for (const preset of presets) if (preset.spec === study.rows[0].spec) study.record(preset);
  }
  return planned.sort((a, b) => onBoard.indexOf(a.study.rows[0]) - onBoard.indexOf(b.study.rows[0]));
}

/** Shares the effort out by promise, and runs every study at once. */
async function tuneByPlan(
  planned: readonly Planned[],
  field: TuningField,
  { plan, reporter }: Evaluator,
): Promise<void> {
  const promises = planned.map(({ study }) => field.priorityOf(study.rows[0].id));
  const trials = planned.map(({ study, asked }, at) => {
    if (!study.hasSpace) return 0;
    return asked === undefined
      ? plannedTrials(study.trialWork, plan, (promises[at] * planned.length) / sum(promises))
      : asked - study.trials;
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

/** Gives one small round after another to the study with the most promise for the time it has had. */
async function tuneByClock(
  planned: readonly Planned[],
  field: TuningField,
  evaluator: Evaluator,
  clock: Clock,
): Promise<void> {
  const open = new Set(planned.filter(({ study }) => study.hasSpace));
  const spent = new Map<ModelStudy, number>();
  const roundOf = ({ study, asked = Infinity }: Planned): number =>
    Math.min(study.sampler.round ?? DEFAULT_ROUND, asked - study.trials);
  const costOf = (each: Planned): number =>
    wallSeconds(roundOf(each) * each.study.trialWork, each.study.rows[0], evaluator);
  await inLanes(Math.max(2, Math.ceil(clock.workers / 3)), async () => {
    // A round that would be cut short still completes its first trial.
    const affordable = [...open].filter(
      (each) => roundOf(each) > 0 && costOf(each) / roundOf(each) < clock.spare,
    );
    if (affordable.length === 0) return false;
    const next =
      affordable[
        indexOfMax(
          affordable.map(
            (each) => field.priorityOf(each.study.rows[0].id) / ((spent.get(each.study) ?? 0) + costOf(each)),
          ),
        )
      ];
    const start = clock.elapsed;
    open.delete(next);
    if (await next.study.extend(roundOf(next))) open.add(next);
    spent.set(next.study, (spent.get(next.study) ?? 0) + clock.elapsed - start);
    field.onRound();
    return true;
  });
}

/** Adds each study to `studies` before it runs, so that a cancelled run keeps its trials. */
export async function tune(field: TuningField, studies: ModelStudy[], evaluator: Evaluator): Promise<void> {
  const { plan, reporter, clock } = evaluator;
  if (field.onBoard.length < 2 || (!plan.config.tune && plan.config.studies.length === 0)) return;
  reporter.begin("tune", "Tuning the most promising models.");
  const planned = await planStudies(field, evaluator);
  studies.push(...planned.map(({ study }) => study));
  reporter.note(
    `${counted(studies.length, "study", "studies")}: ${studies.map(({ id, sampler }) => `${id} by ${sampler.name}`).join(", ")}.`,
  );
  await (clock ? tuneByClock(planned, field, evaluator, clock) : tuneByPlan(planned, field, evaluator));
}
