// A selected model is trained twice in the same way: on the training rows to be scored, and on all rows to be saved.
import { counted, formatCount } from "../../format/index.ts";
import { sum } from "../../math/statistics.ts";
import { assemblePredictions, type Predictor } from "../../ml/ensemble/predictor.ts";
import { type Fold, foldOf, type JobResult } from "../../ml/evaluation/job.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { Predictions } from "../../ml/target.ts";
import type { Bounds } from "../../ml/target-bounds.ts";
import { type EvaluatedModel, predictionsIn, type SelectedModel } from "../model-spec.ts";
import { boundsOf } from "../plan/bounds.ts";
import type { RunPlan } from "../plan/index.ts";
import { splitFolds } from "../plan/rows.ts";
import { capRefitRows } from "../schedule/row-limits.ts";
import {
  type FinalFits,
  finalWork,
  longestFitWork,
  refitSeconds,
  reportingSeconds,
} from "../schedule/time-budget.ts";
import type { RunContext } from "./stage.ts";

const AVERAGED_FOLDS = 5;
const untested = ({ train }: Pick<Fold, "train">): Fold => foldOf({ train, test: new Int32Array(0) });

/** The rows of the final fits, for one refit or for an average of fold models, and the bounds that those rows show. */
export class RefitPlan {
  readonly trainingBounds?: Bounds;
  readonly finalBounds?: Bounds;
  readonly #plan: RunPlan;
  readonly #once: Omit<FinalFits, "member">;
  #averaged?: Omit<FinalFits, "member">;

  constructor(plan: RunPlan) {
    this.trainingBounds = boundsOf(plan, plan.holdout.train);
    this.finalBounds = boundsOf(plan, plan.usable);
    this.#plan = plan;
    this.#once = { scored: [plan.holdout], saved: [untested({ train: plan.usable })] };
  }

  fitsOf(member: EvaluatedModel, isAveraged: boolean): FinalFits {
    if (!isAveraged) return { member, ...this.#once };
    const { config, rows, problem, holdout, usable } = this.#plan;
    const settings = { ...config, validation: undefined, folds: AVERAGED_FOLDS };
    const split = (whole: Int32Array): Fold[] => splitFolds(rows, problem, whole, settings, "averaging");
    const onHoldout = ({ train, key }: Fold): Fold => ({ ...holdout, train, key: `${key} ${holdout.key}` });
    this.#averaged ??= { scored: split(holdout.train).map(onHoldout), saved: split(usable).map(untested) };
    return { member, ...this.#averaged };
  }

  /** Early stopping makes one refit noisy, and fold averaging evens that out. In time order, folds would lack the latest rows. */
  gainsByAveraging({ spec, params, results }: EvaluatedModel): boolean {
    const { summary, config } = this.#plan;
    const stopsEarly =
      tagsOf(models.get(spec.model)).boosted &&
      new Set(results.map(({ details }) => details.n_iter)).size > 1 &&
      { ...spec.params, ...params }.early_stopping !== false;
    return stopsEarly && config.ensemble !== false && summary.validation.scheme !== "time";
  }
}

type RefitContext = Pick<RunContext, "evaluator" | "refitPlan" | "clock">;

/** The members that gain by fold averaging, heaviest first, as far as the effort or the time allows. */
function membersToAverage(
  { effort, folds, usable }: RunPlan,
  { refitPlan, clock }: RefitContext,
  { members, combiner }: SelectedModel,
): EvaluatedModel[] {
  const weightOf = (member: EvaluatedModel): number =>
    "weights" in combiner ? combiner.weights[members.indexOf(member)] : 1;
  const gainers = members.filter((each) => refitPlan.gainsByAveraging(each));
  const chosen: EvaluatedModel[] = [];
  let allowance = clock ? clock.left - reportingSeconds(usable.length) : effort.tuningSeconds;
  for (const member of gainers.sort((a, b) => weightOf(b) - weightOf(a))) {
    if (clock) {
      const all = members.map((each) => refitPlan.fitsOf(each, each === member || chosen.includes(each)));
      if (refitSeconds(all, folds, clock.workers) > allowance) continue;
    } else {
      const work = finalWork(refitPlan.fitsOf(member, true));
      if (work > allowance) continue;
      allowance -= work;
    }
    chosen.push(member);
  }
  return members.filter((member) => chosen.includes(member));
}

const isComparedOnSample = ({ compared, holdout }: RunPlan): boolean =>
  compared.length < holdout.train.length;

/** `averagedIds` repeats an earlier choice of the members to average. */
function planFinalFits(
  plan: RunPlan,
  context: RefitContext,
  selected: SelectedModel,
  averagedIds?: readonly string[],
) {
  const capped = isComparedOnSample(plan) ? capRefitRows(selected, plan) : selected;
  const { members } = capped;
  const averaged = averagedIds
    ? members.filter(({ id }) => averagedIds.includes(id))
    : membersToAverage(plan, context, capped);
  const maxRows = Math.max(...members.map(({ spec }) => spec.pipeline?.maxRows ?? Infinity));
  return {
    fits: members.map((member) => context.refitPlan.fitsOf(member, averaged.includes(member))),
    averaged: averaged.map(({ id }) => id),
    trainedRows: Math.min(plan.usable.length, maxRows),
  };
}

async function predictorOf(
  { combiner, postProcessing }: SelectedModel,
  { refitPlan }: RefitContext,
  saved: readonly Promise<JobResult[]>[],
): Promise<Predictor> {
  const members = (await Promise.all(saved)).map((results) => results.flatMap(({ fitted }) => fitted ?? []));
  return { combiner, finish: { ...postProcessing, bounds: refitPlan.finalBounds }, members };
}

interface Refit {
  predictor: Promise<Predictor>;
  /** Fewer than all, where every member is too costly for them. */
  trainedRows: number;
}

/** Trains a model as a winner would be, but without scoring it on the holdout. */
export function refitOnAllRows(
  plan: RunPlan,
  context: RefitContext,
  selected: SelectedModel,
  averagedIds?: readonly string[],
): Refit {
  const { fits, trainedRows } = planFinalFits(plan, context, selected, averagedIds);
  const started = fits.map(({ member, saved }) =>
    context.evaluator.onFolds({ ...member, essential: true, returns: "model" }, saved),
  );
  return { predictor: predictorOf(selected, context, started), trainedRows };
}

/** Starts both sets of fits at once, the longest first. The winner is chosen, so its refit need not wait for its score. */
export function startFinalFits(
  plan: RunPlan,
  context: RunContext,
  selected: SelectedModel,
): Refit & { holdoutPredictions: Promise<Predictions>; averaged: string[] } {
  const { evaluator, reporter, refitPlan, backend } = context;
  // These fits are far larger than those so far, and need the memory.
  if (isComparedOnSample(plan)) backend.executor.release?.();
  const { fits, averaged, trainedRows } = planFinalFits(plan, context, selected);
  reporter.expect("holdout", sum(fits.map(finalWork)));
  const [saved, scored]: Promise<JobResult[]>[][] = [[], []];
  for (const each of fits.toSorted((a, b) => longestFitWork(b) - longestFitWork(a))) {
    const at = fits.indexOf(each);
    saved[at] = evaluator.onFolds({ ...each.member, essential: true, returns: "model" }, each.saved);
    scored[at] = evaluator.onFolds({ ...each.member, essential: true, returns: "predictions" }, each.scored);
  }
  const { combiner, postProcessing } = selected;
  const holdoutPredictions = Promise.all(scored).then((all) =>
    assemblePredictions(
      { combiner, finish: { ...postProcessing, bounds: refitPlan.trainingBounds } },
      all.map((results) => results.map(predictionsIn)),
    ),
  );
  const predictor = predictorOf(selected, context, saved);
  // If the first rejects, the second is never awaited, which must not be an unhandled rejection.
  for (const promise of [holdoutPredictions, predictor]) promise.catch(() => {});

  const rows = plan.usable.length;
  if (trainedRows < rows)
    reporter.warn(
      `${selected.id} is too costly for all ${counted(rows, "row")}, so the final model trains on a sample of ${formatCount(trainedRows)}.`,
    );
  return { holdoutPredictions, predictor, trainedRows, averaged };
}
