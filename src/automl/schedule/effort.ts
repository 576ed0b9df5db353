// Planned effort: the deterministic regime. Seconds are estimates for one core, never readings of a clock.
import { clamp, pow } from "../../math/elementary.ts";

export const EFFORT_NAMES = ["quick", "standard", "thorough"] as const;
export type EffortName = (typeof EFFORT_NAMES)[number];

export interface Effort {
  /** The base of the limit on one fit. See `fitCostLimit`. */
  costLimit: number;
  portfolioSeconds: number;
  /** For each tuned model on average. Fresh folds and fold averaging each get as much again. */
  tuningSeconds: number;
  maxTrials: number;
  /** A larger training set is cross-validated on a sample of this size. */
  comparedRows: number;
  /** For the winner's two final fits together, when the models were compared on a sample. */
  finalSeconds: number;
  /** The largest matrix of numbers that one fit may prepare. Each step holds a copy. */
  maxCells: number;
}

/** For tables of up to 1,000 rows. Each level trades waiting time for accuracy; docs/benchmarks.md has Standard's. */
export const EFFORTS: Record<EffortName, Effort> = {
  quick: {
    costLimit: 1,
    portfolioSeconds: 1,
    tuningSeconds: 0.6,
    maxTrials: 6,
    comparedRows: 50_000,
    finalSeconds: 40,
    maxCells: 1e7,
  },
  standard: {
    costLimit: 3,
    portfolioSeconds: 3.5,
    tuningSeconds: 0.9,
    maxTrials: 16,
    comparedRows: 100_000,
    finalSeconds: 160,
    maxCells: 1e7,
  },
  thorough: {
    costLimit: 30,
    portfolioSeconds: 100,
    tuningSeconds: 40,
    maxTrials: 64,
    comparedRows: 1e6,
    finalSeconds: 3000,
    maxCells: 5e7,
  },
};

/** People wait longer for a larger table, though not in proportion: a power law, capped near 23,000 rows. */
export function effortFor(name: EffortName, rows: number): Effort {
  const { portfolioSeconds, tuningSeconds } = EFFORTS[name];
  const scale = clamp(pow(rows / 1000, 0.4), 1, 3.5);
  return {
    ...EFFORTS[name],
    portfolioSeconds: portfolioSeconds * scale,
    tuningSeconds: tuningSeconds * scale,
  };
}

/** With fewer trials than this, pruning has nothing to choose among. */
const MIN_TRIALS = 4;
/** A study may overrun its allowance by this factor to reach `MIN_TRIALS`. Beyond that it gets no trial. */
const MAX_OVERRUN = 2.5;
/** Added to a model's ensemble weight to give its priority in tuning, so that an unused finalist is tuned too. */
export const BASE_PRIORITY = 0.15;

/** How many trials to add to trial 0, unless the user set `trials`. `share` scales the effort's allowance. */
export function plannedTrials(
  trialSeconds: number,
  { config, effort }: { config: { trials?: number }; effort: Effort },
  share = 1,
): number {
  if (config.trials !== undefined) return config.trials - 1;
  const affordable = (effort.tuningSeconds * share) / trialSeconds;
  if (affordable < MIN_TRIALS / MAX_OVERRUN) return 0;
  return clamp(Math.floor(affordable), MIN_TRIALS, effort.maxTrials);
}
