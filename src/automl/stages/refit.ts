// Trains the choice twice in the same way: on the training rows to score it, and on all rows to keep it.

import { formatCount } from "../../format/numbers.ts";
import { counted } from "../../format/text.ts";
import { sum } from "../../math/statistics.ts";
import { assemblePredictions, type Predictor } from "../../ml/ensemble/predictor.ts";
import { type Fold, foldOf, type JobResult } from "../../ml/evaluation/job.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { Predictions } from "../../ml/target.ts";
import { type Evaluator, workOf } from "../execution/evaluator.ts";
import { type EvaluatedModel, predictionsIn } from "../execution/out-of-fold.ts";
import { boundsOf } from "../plan/bounds.ts";
import type { RunPlan } from "../plan/index.ts";
import { splitFolds } from "../plan/rows.ts";
import { wallSeconds } from "../schedule/cost.ts";
import { isComparedOnSample, withinMeans } from "../schedule/final-rows.ts";
import type { SelectedModel } from "./rank.ts";

const NO_ROWS = new Int32Array(0);
const MAX_AVERAGED_FOLDS = 5;
/** Forests are large, and packing one into a file takes about this share of its training time. */
const SAVING_FORESTS = 0.5;

/** The fits of one member: to be scored on the holdout, and to be kept. */
interface Fits {
  scored: Fold[];
  kept: Fold[];
}

/** The two ways to train a member. */
export class RefitPlan {
  readonly once: Fits;
  readonly #plan: RunPlan;
  #averaged?: Fits;

  constructor(plan: RunPlan) {
    this.#plan = plan;
    this.once = { scored: [plan.holdout], kept: [foldOf({ train: plan.usable, test: NO_ROWS })] };
  }

  get averaged(): Fits {
    const { config, rows, problem, holdout, usable } = this.#plan;
    const partsOf = (whole: Int32Array): Fold[] =>
      splitFolds(
        rows,
        problem,
        whole,
        { ...config, validation: undefined, folds: MAX_AVERAGED_FOLDS },
        "averaging",
      );
    this.#averaged ??= {
      scored: partsOf(holdout.train).map(({ train, key }) => ({
        ...holdout,
        train,
        key: `${key} ${holdout.key}`,
      })),
      kept: partsOf(usable).map(({ train }) => foldOf({ train, test: NO_ROWS })),
    };
    return this.#averaged;
  }

  /** Where early stopping picks the rounds, one refit is noisy, and five fold models beat it. In time order they would lack the latest rows. */
  gainsByAveraging({ spec, params, results }: EvaluatedModel): boolean {
    const { summary, config } = this.#plan;
    const model = models.get(spec.entry.model);
    const rounds = results.map(({ details }) => details.n_iter);
    const stopsEarly =
      tagsOf(model).boosted &&
      new Set(rounds).size > 1 &&
      { ...spec.entry.params, ...params }.early_stopping !== false;
    return stopsEarly && config.ensemble !== false && summary.validation.scheme !== "time";
  }
}

const workFor = (member: EvaluatedModel, { scored, kept }: Fits): number =>
  workOf(member, [...scored, ...kept]);

/** The wall-clock seconds of training these members. Workers cannot share one long fit. */
export function deliverySeconds(
  members: readonly EvaluatedModel[],
  fitsOf: (member: EvaluatedModel) => Fits,
  evaluator: Evaluator,
): number {
  const workers = evaluator.clock?.workers ?? 1;
  const refits = members.map(
    (member) => wallSeconds(workOf(member, fitsOf(member).kept.slice(0, 1)), member, evaluator) * workers,
  );
  const saving =
    sum(refits.filter((_, at) => tagsOf(models.get(members[at].spec.entry.model)).growsWithRows)) *
    SAVING_FORESTS;
  const shared = sum(
    members.map((member) => wallSeconds(workFor(member, fitsOf(member)), member, evaluator)),
  );
  return Math.max(shared * 1.05, ...refits) + saving;
}

/** Averages fold models for the members that gain by it, heaviest first, as far as the effort or the time allows. */
function planFits(
  { members, combiner }: SelectedModel,
  training: RefitPlan,
  evaluator: Evaluator,
  spareSeconds: number,
): Map<EvaluatedModel, Fits> {
  const { clock, plan } = evaluator;
  const planned = new Map(members.map((member) => [member, training.once]));
  const weightOf = (member: EvaluatedModel): number =>
    "weights" in combiner ? combiner.weights[members.indexOf(member)] : 1;
  let allowance = plan.effort.tuningSeconds;
  for (const member of members
    .filter((each) => training.gainsByAveraging(each))
    .sort((a, b) => weightOf(b) - weightOf(a))) {
    const work = workFor(member, training.averaged);
    const fitsOf = (each: EvaluatedModel): Fits =>
      each === member ? training.averaged : (planned.get(each) ?? training.once);
    if (clock ? deliverySeconds(members, fitsOf, evaluator) > spareSeconds : work > allowance) continue;
    allowance -= work;
    planned.set(member, training.averaged);
  }
  return planned;
}

function predictorOf(
  { combiner, finish }: SelectedModel,
  ofMembers: readonly JobResult[][],
  plan: RunPlan,
): Predictor {
  return {
    combiner,
    finish: { ...finish, bounds: boundsOf(plan, plan.usable) },
    members: ofMembers.map((results) => results.flatMap(({ fitted }) => fitted ?? [])),
  };
}

/** Fewer than all, where every member is too costly for them. */
function trainedRowsOf({ members }: SelectedModel, { usable }: RunPlan): number {
  return Math.max(...members.map(({ spec }) => Math.min(usable.length, spec.pipeline?.maxRows ?? Infinity)));
}

export interface Delivery {
  /** For the holdout's rows. */
  tested: Promise<Predictions>;
  predictor: Promise<Predictor>;
  /** The members that are averages of fold models. */
  averaged: string[];
  trainedRows: number;
}

/** Starts all the fits at once, the longest first. The choice is made, so the refit need not wait for the holdout. */
export function startDelivery(
  chosen: SelectedModel,
  training: RefitPlan,
  evaluator: Evaluator,
  spareSeconds: number,
): Delivery {
  const { plan, reporter } = evaluator;
  const choice = withinMeans(chosen, plan);
  if (isComparedOnSample(plan)) evaluator.releaseIdleWorkers();
  const { members, combiner, finish } = choice;
  const planned = [...planFits(choice, training, evaluator, spareSeconds)];
  reporter.expect("holdout", sum(planned.map(([member, fits]) => workFor(member, fits))));
  const started = new Map(
    planned
      .toSorted(
        ([a, fitsA], [b, fitsB]) => workOf(b, fitsB.kept.slice(0, 1)) - workOf(a, fitsA.kept.slice(0, 1)),
      )
      .map(([member, { scored, kept }]) => [
        member,
        {
          kept: evaluator.onFolds({ ...member, essential: true, returns: "model" }, kept),
          scored: evaluator.onFolds({ ...member, essential: true, returns: "predictions" }, scored),
        },
      ]),
  );
  const gather = (part: "kept" | "scored") =>
    Promise.all(members.flatMap((member) => started.get(member)?.[part] ?? []));
  const tested = gather("scored").then((all) =>
    assemblePredictions(
      { combiner, finish: { ...finish, bounds: boundsOf(plan, plan.holdout.train) } },
      all.map((results) => results.map(predictionsIn)),
    ),
  );
  const predictor = gather("kept").then((all) => predictorOf(choice, all, plan));
  // Whoever awaits the first may never come to the second.
  for (const promise of [tested, predictor]) promise.catch(() => {});

  const rows = plan.usable.length;
  const trainedRows = trainedRowsOf(choice, plan);
  if (trainedRows < rows)
    reporter.warn(
      `${choice.id} is too costly for all ${counted(rows, "row")}, so the final model trains on a sample of ${formatCount(trainedRows)}.`,
    );
  return {
    tested,
    predictor,
    trainedRows,
    averaged: planned.filter(([, fits]) => fits !== training.once).map(([{ id }]) => id),
  };
}

/** Trains a choice on all rows as a winner would be, without the holdout. `averaged` repeats an earlier plan. */
export function trainToKeep(
  chosen: SelectedModel,
  training: RefitPlan,
  evaluator: Evaluator,
  averaged?: readonly string[],
): Pick<Delivery, "predictor" | "trainedRows"> {
  const choice = withinMeans(chosen, evaluator.plan);
  const planned = averaged
    ? choice.members.map(
        (member) => [member, averaged.includes(member.id) ? training.averaged : training.once] as const,
      )
    : [...planFits(choice, training, evaluator, Infinity)];
  const fits = planned.map(([member, { kept }]) =>
    evaluator.onFolds({ ...member, essential: true, returns: "model" }, kept),
  );
  return {
    predictor: Promise.all(fits).then((all) => predictorOf(choice, all, evaluator.plan)),
    trainedRows: trainedRowsOf(choice, evaluator.plan),
  };
}
