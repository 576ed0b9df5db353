// How many rows a model may train on, given the time and the memory that it would take.

import { counted, formatSeconds } from "../../format/index.ts";
import type { TermCounts } from "../../ml/features/text/spec.ts";
import { models } from "../../ml/models/index.ts";
import type { Model } from "../../ml/models/model.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { Config } from "../config.ts";
import type { ModelSpec, SelectedModel } from "../model-spec.ts";
import { fitSecondsOf } from "./cost.ts";
import { EFFORTS, type Effort } from "./effort.ts";
import { type CostClass, fitCostLimit } from "./regimes.ts";

/** On fewer rows a score says little about a model, so it is skipped. */
const MIN_SAMPLED_ROWS = 500;
/** A cost that grows by more than this when the rows double is superlinear: about rows ^ 1.5. */
const SUPERLINEAR_GROWTH = 2.9;
/** A booster grows a tree for every class, and with more than this it seldom repays extra time. */
const MAX_BOOSTED_CLASSES = 20;
/** Of a sparse matrix. A fit holds about 40 bytes for each. */
const MAX_SPARSE_ENTRIES = 2e7;
/** Ensembles, post-processing and intervals have few parameters, so more out-of-fold rows would only cost time. */
export const MAX_POOLED_ROWS = 20_000;
/** Above `fromRows`, the set-up suggests a first run on a sample of `rows`. */
export const SUGGESTED_SAMPLE = { fromRows: 200_000, rows: 100_000 };
/** One round of successive halving. It pays when the sample is a third of a fold at most, and the models are many. */
const RACING = { fromRows: 45_000, rows: 15_000, minModels: 6 };

/** With many classes there are fewer rows, to stay near 100,000 predicted values. */
export const pooledRows = (classes: number): number =>
  Math.min(MAX_POOLED_ROWS, Math.max(2000, 100_000 / Math.max(1, classes)));

/** The size of the sample on which all models race first, if they do. */
export function racingRows(foldRows: number, modelCount: number, { costLimit }: Config): number | undefined {
  const races = foldRows > RACING.fromRows && modelCount >= RACING.minModels && costLimit === undefined;
  return races ? RACING.rows : undefined;
}

/** The smallest useful sample. A booster needs more of each class, as it holds some rows out for early stopping. */
export const minSampledRows = (model: Model, classes: number): number =>
  Math.max(MIN_SAMPLED_ROWS, (tagsOf(model).boosted ? 15 : 5) * classes);

const floorToHundreds = (rows: number): number => Math.floor(rows / 100) * 100;

function affordableRows(fitSeconds: (rows: number) => number, maxRows: number, limit: number): number {
  let rows = maxRows;
  while (rows > 100 && fitSeconds(rows) > limit) rows = floorToHundreds(rows * 0.95);
  return rows;
}

/** An explicit `costLimit` lifts the limit on a dense matrix. */
export function rowsInMemory(
  model: Model,
  { columns, terms }: ModelSpec["shape"],
  text: TermCounts | undefined,
  { effort, costLimit }: Config,
): number {
  const { maxCells } = EFFORTS[effort];
  const limits = [tagsOf(model).maxRows];
  if (model.input === "dense" && costLimit === undefined)
    limits.push(Math.max(4 * MIN_SAMPLED_ROWS, floorToHundreds(maxCells / columns)));
  if (text) {
    // A sparse matrix is held whole. Text reduced by SVD passes through in batches, so it counts a tenth.
    const entries = terms ? columns + text.perRow : text.perRow / 10;
    const rows = floorToHundreds(Math.min(maxCells, MAX_SPARSE_ENTRIES) / entries);
    limits.push(Math.max(2 * MIN_SAMPLED_ROWS, rows));
  }
  return Math.min(...limits);
}

export interface Workload {
  config: Config;
  /** The training rows of the largest fold. */
  foldRows: number;
  folds: number;
  /** Not counting the baseline. */
  modelCount: number;
  classes: number;
}

/** The cap on a model's training rows and the reason for it, if it cannot have a whole fold. */
export function limitRows(
  model: Model,
  fitSeconds: (rows: number) => number,
  inMemory: number,
  { config, foldRows, folds, modelCount, classes }: Workload,
): { rows: number; why: string } | undefined {
  const isSuperlinear = fitSeconds(foldRows) > SUPERLINEAR_GROWTH * fitSeconds(foldRows / 2);
  const isBooster = tagsOf(model).boosted && classes <= MAX_BOOSTED_CLASSES;
  const costClass: CostClass = isBooster ? "boosting" : isSuperlinear ? "superlinear" : "other";
  const limit = fitCostLimit(config, costClass, modelCount, folds);
  const rows = affordableRows(fitSeconds, Math.min(foldRows, inMemory), limit);
  if (rows >= foldRows) return undefined;
  const all = counted(foldRows, "row");
  if (rows === inMemory) return { rows, why: `${all} would not fit in memory` };
  return {
    rows,
    why: `one fit on ${all} would take about ${formatSeconds(fitSeconds(foldRows))}, over the limit of ${formatSeconds(limit)}`,
  };
}

/**
 * For a model that was compared on a sample. Its members share the time for the two final fits by their weight, and
 * each gets as many rows as its share allows. Forests get no more than were compared, as their size grows with the rows.
 */
export function capRefitRows(
  selected: SelectedModel,
  { compared, usable, effort }: { compared: Int32Array; usable: Int32Array; effort: Effort },
): SelectedModel {
  const { combiner } = selected;
  const members = selected.members.map((member, at) => {
    const { spec, params } = member;
    const { pipeline } = spec;
    if (!pipeline) return member;
    const weight = "weights" in combiner ? combiner.weights[at] : 1 / selected.members.length;
    const limit = (effort.finalSeconds * weight) / 2;
    const affordable = tagsOf(models.get(pipeline.model)).growsWithRows
      ? 0
      : affordableRows((rows) => fitSecondsOf(spec, params, rows), usable.length, limit);
    const maxRows = Math.min(pipeline.maxRows ?? Infinity, Math.max(affordable, compared.length));
    return { ...member, spec: { ...spec, pipeline: { ...pipeline, maxRows } } };
  });
  return { ...selected, members };
}
