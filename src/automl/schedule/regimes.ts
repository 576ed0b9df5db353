// This folder holds all policy on time, rows and memory. A run is scheduled in one of two regimes.
//
// Planned effort (effort.ts) is the default. Seconds are estimates from the table's shape (cost.ts) and no clock is
// read, so a seed gives the same result on any machine and any number of workers.
//
// A time budget (time-budget.ts, clock.ts) is set by `budget`. Seconds are wall-clock ones, so the result depends
// on the machine, and the run warns of that.
//
// | Decision          | Planned effort                       | Time budget                                |
// | ----------------- | ------------------------------------ | ------------------------------------------ |
// | Limit on one fit  | A multiple of the effort's           | A share of the budget                      |
// | Rows compared     | Up to the effort's number            | All                                        |
// | Presets           | Up to the effort's seconds           | Each that fits in the spare time           |
// | Tuning            | Pruned grid; trials fixed in advance | TPE; rounds until only the reserve is left |
// | Fresh folds       | Up to the effort's seconds           | Never                                      |
// | Fold averaging    | Up to the effort's seconds           | If the time left allows                    |
// | Ensemble members  | Any                                  | Those that can be refitted in time         |
//
// The limits in row-limits.ts and memory.ts hold in both. Unless a comment cites a measurement, a constant in this
// folder is a rule of thumb, and its comment says what it trades off.
import { models } from "../../ml/models/index.ts";
import type { Config } from "../config.ts";
import { BASELINE } from "../row-names.ts";
import { EFFORTS, type Effort } from "./effort.ts";

/** How a model responds to sampling. Superlinear ones save the most time by it, and boosters lose the most accuracy. */
export type CostClass = "superlinear" | "boosting" | "other";

/** From this many models on, each gets less time. */
const MANY_MODELS = 9;
/** Planned effort: the limit on one fit, in multiples of the effort's `costLimit`. */
const COST_MULTIPLES = {
  few: { superlinear: 1, boosting: 20, other: 20, alone: 20 },
  many: { superlinear: 0.3, boosting: 2.5, other: 0.5, alone: 20 },
};
/** Time budget: the share of all workers' time that one model's cross-validation may take. */
const BUDGET_SHARES = { superlinear: 0.04, boosting: 0.25, other: 0.12, alone: 0.4 };

/** Whether the user chose one model. The baseline does not count, listed or not. */
function hasOneModel({ models: chosen }: Config): boolean {
  if (!Array.isArray(chosen)) return false;
  const names = chosen.map((choice) => (typeof choice === "string" ? choice : choice.name));
  return names.filter((name) => models.find(name)?.name !== BASELINE).length <= 1;
}

/** The estimated seconds that one fit may take before its rows are sampled. */
export function fitCostLimit(
  config: Config,
  costClass: CostClass,
  modelCount: number,
  folds: number,
): number {
  const { costLimit, budget, jobs = 1, effort } = config;
  if (costLimit !== undefined) return costLimit;
  const key = hasOneModel(config) ? "alone" : costClass;
  if (budget !== undefined) return (BUDGET_SHARES[key] * budget * jobs) / folds;
  return EFFORTS[effort].costLimit * COST_MULTIPLES[modelCount < MANY_MODELS ? "few" : "many"][key];
}

/** More rows would hardly change the models' order. A single model, or a limit of the user's own, gets them all. */
export function maxComparedRows(config: Config): number {
  const { effort, budget, costLimit } = config;
  const isLimited = budget === undefined && costLimit === undefined && !hasOneModel(config);
  return isLimited ? EFFORTS[effort].comparedRows : Infinity;
}

export const portfolioAllowance = ({ budget }: Config, effort: Effort): number =>
  budget === undefined ? effort.portfolioSeconds : Infinity;

/** TPE can stop after any round, whereas a grid is sized in advance. */
export const defaultOptimizer = ({ budget }: Config): string =>
  budget === undefined ? "pruned-grid" : "tpe";

export const affordsFreshFolds = (work: number, { budget }: Config, effort: Effort): boolean =>
  budget === undefined && work <= effort.tuningSeconds;
