// How many rows a model may train on, for the time and the memory that it would take.

import { formatSeconds } from "../../format/durations.ts";
import { counted } from "../../format/text.ts";
import { models } from "../../ml/models/index.ts";
import type { Model } from "../../ml/models/model.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { Config } from "../config.ts";
import { BASELINE } from "../row-names.ts";
import { EFFORTS } from "./effort.ts";

export interface Competition {
  config: Config;
  /** The most training rows in a fold. */
  foldRows: number;
  folds: number;
  /** The chosen models, the baseline apart. */
  rivals: number;
  classes: number;
}

/** From this many models on, each has less time to itself. */
const CROWD = 9;
/** Multiples of the effort's limit. Sampling suits models whose cost outgrows the rows, and boosting least. */
const LENIENCE = {
  few: { outgrowsRows: 1, boosting: 20, alone: 20, other: 20 },
  crowd: { outgrowsRows: 0.3, boosting: 2.5, alone: 20, other: 0.5 },
};
/** Under a time budget, the share of all workers' time that one model's cross-validation may take. */
const BUDGET_SHARES = { outgrowsRows: 0.04, boosting: 0.25, alone: 0.4, other: 0.12 };
/** A booster grows a tree for every class, and with more than this it seldom repays the time. */
const MAX_BOOSTED_CLASSES = 20;
export const MIN_SAMPLED_ROWS = 500;

/** Whether the user chose one model. The baseline does not count, listed or not. */
export function isOneModelAlone({ models: chosen }: Config): boolean {
  if (!Array.isArray(chosen)) return false;
  const names = chosen.map((choice) => (typeof choice === "string" ? choice : choice.name));
  return names.filter((name) => models.find(name)?.name !== BASELINE).length <= 1;
}

export function affordableRows(fitSeconds: (rows: number) => number, most: number, limit: number): number {
  let rows = most;
  while (rows > 100 && fitSeconds(rows) > limit) rows = Math.floor((rows * 0.95) / 100) * 100;
  return rows;
}

function costLimitFor(
  model: Model,
  fitSeconds: (rows: number) => number,
  { config, foldRows, folds, rivals, classes }: Competition,
): number {
  const { costLimit, budget, jobs = 1, effort } = config;
  if (costLimit !== undefined) return costLimit;
  let kind: keyof typeof BUDGET_SHARES =
    fitSeconds(foldRows) > 2.9 * fitSeconds(foldRows / 2) ? "outgrowsRows" : "other";
  if (tagsOf(model).boosted && classes <= MAX_BOOSTED_CLASSES) kind = "boosting";
  if (isOneModelAlone(config)) kind = "alone";
  if (budget !== undefined) return (BUDGET_SHARES[kind] * budget * jobs) / folds;
  return EFFORTS[effort].costLimit * LENIENCE[rivals < CROWD ? "few" : "crowd"][kind];
}

/** An explicit cost limit lifts the effort's limit on cells too. */
export function rowsInMemory(model: Model, columns: number, { effort, costLimit }: Config): number {
  const isLimited = model.input === "dense" && costLimit === undefined;
  const byCells = Math.max(4 * MIN_SAMPLED_ROWS, Math.floor(EFFORTS[effort].maxCells / columns / 100) * 100);
  return Math.min(tagsOf(model).maxRows, isLimited ? byCells : Infinity);
}

/** The cap on its training rows and the reason for it, where it cannot have all of a fold's. */
export function limitRows(
  model: Model,
  fitSeconds: (rows: number) => number,
  inMemory: number,
  competition: Competition,
): { rows: number; why: string } | undefined {
  const { foldRows } = competition;
  const limit = costLimitFor(model, fitSeconds, competition);
  const rows = affordableRows(fitSeconds, Math.min(foldRows, inMemory), limit);
  if (rows >= foldRows) return undefined;
  const all = counted(foldRows, "row");
  if (rows === inMemory) return { rows, why: `${all} would not fit in memory` };
  return {
    rows,
    why: `one fit on ${all} would take about ${formatSeconds(fitSeconds(foldRows))}, over the limit of ${formatSeconds(limit)}`,
  };
}
