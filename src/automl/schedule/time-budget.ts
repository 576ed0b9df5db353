// A time budget: the regime that acts on measured times. A `_SHARE` is of the whole budget unless it says otherwise.
import { sum } from "../../math/statistics.ts";
import type { Fold } from "../../ml/evaluation/job.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { EvaluatedModel } from "../model-spec.ts";
import { overheadSeconds, workOf } from "./cost.ts";

/** The run aims to end here, which leaves room for a misjudged last fit and for saving. */
export const DEADLINE_SHARE = 0.97;
/** How often the reserve is estimated anew. Each estimate runs ensemble selection, which takes time itself. */
export const RESERVE_UPDATE_SHARE = 0.03;
/** A good ensemble member is not dropped for an overrun this small. */
export const TOLERATED_OVERRUN_SHARE = 0.03;
/** Of the spare time: the most that one preset may take, so that others get a turn. */
export const MAX_PRESET_SHARE = 0.6;
/** Trials in a round of tuning, unless the sampler says. Small rounds let the time follow the scores. */
export const DEFAULT_ROUND_TRIALS = 2;
/** The most to set aside for the final fits, so that a slow model cannot crowd out the search. */
const MAX_RESERVE_SHARE = 0.3;
/** The most to set aside for fold averaging, which gains little. */
const MAX_AVERAGING_SHARE = 0.15;
/** Writing a forest to a file takes about this share of its training time. */
const FOREST_SAVING_RATIO = 0.5;
/** Workers are never quite fully used. */
const IDLE_FACTOR = 1.05;

/** Each study's round keeps about three workers busy, and a second study covers the pause between rounds. */
export const concurrentStudies = (workers: number): number => Math.max(2, Math.ceil(workers / 3));

/** For building the ensemble, calibrating, and restarting workers that were stopped. */
export const selectionSeconds = (pooledRows: number, classes: number): number =>
  0.25 + 1.2e-5 * pooledRows * (1 + classes / 2);

/** For the holdout's interval, the report and the model file. */
export const reportingSeconds = (rows: number): number => 0.15 + 1e-6 * rows;

/** The seconds to set aside for the final fits, given their time without and with fold averaging. */
export const refitReserve = (once: number, averaged: number, budget: number): number =>
  Math.min(Math.max(once, Math.min(averaged, MAX_AVERAGING_SHARE * budget)), MAX_RESERVE_SHARE * budget);

/** Turns estimated work into wall-clock seconds, at the speed measured when `like` was cross-validated on `folds`. */
export function wallSeconds(
  work: number,
  like: EvaluatedModel,
  folds: readonly Fold[],
  workers: number,
): number {
  const measured = sum(
    like.results.map(
      ({ fitSeconds, predictSeconds }, fold) =>
        fitSeconds + predictSeconds + overheadSeconds(folds[fold].test.length),
    ),
  );
  return (work * measured) / workOf(like, folds) / workers;
}

/** One member's final fits. */
export interface FinalFits {
  readonly member: EvaluatedModel;
  /** On the training rows, to be scored on the holdout. */
  readonly scored: readonly Fold[];
  /** On all rows, to be saved. */
  readonly saved: readonly Fold[];
}

export const finalWork = ({ member, scored, saved }: FinalFits): number =>
  workOf(member, [...scored, ...saved]);
export const longestFitWork = ({ member, saved }: FinalFits): number => workOf(member, saved.slice(0, 1));

/** The wall-clock seconds of all these fits, and of saving them. Workers cannot share one long fit. */
export function refitSeconds(all: readonly FinalFits[], folds: readonly Fold[], workers: number): number {
  const longest = all.map((fits) => wallSeconds(longestFitWork(fits), fits.member, folds, workers) * workers);
  const forests = longest.filter((_, at) => tagsOf(models.get(all[at].member.spec.model)).growsWithRows);
  const shared = sum(all.map((fits) => wallSeconds(finalWork(fits), fits.member, folds, workers)));
  return Math.max(shared * IDLE_FACTOR, ...longest) + sum(forests) * FOREST_SAVING_RATIO;
}
