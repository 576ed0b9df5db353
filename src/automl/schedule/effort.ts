import { clamp, pow } from "../../math/elementary.ts";

export const EFFORT_NAMES = ["quick", "standard", "thorough"] as const;
export type EffortName = (typeof EFFORT_NAMES)[number];

/** Seconds here are the models' estimates for one core, never a clock's, so a plan is the same on every machine. */
export interface Effort {
  /** What one fit of a model whose cost outgrows its rows may take before its rows are sampled. */
  costLimit: number;
  portfolioSeconds: number;
  /** For each tuned model on average; and again for comparing the finalists, and for averaging fold models. */
  tuningSeconds: number;
  maxTrials: number;
  /** Of more training rows, a sample of this many is cross-validated. */
  comparedRows: number;
  /** What the winner's last two fits may then take, in order to learn from the rest too. */
  finalSeconds: number;
  /** The largest matrix of numbers that one fit may prepare. Each step holds a copy. */
  maxCells: number;
}

/** For tables of up to 1,000 rows. */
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

/** People wait longer for a larger table, though far from in proportion. */
export function effortFor(name: EffortName, rows: number): Effort {
  const { portfolioSeconds, tuningSeconds } = EFFORTS[name];
  const patience = clamp(pow(rows / 1000, 0.4), 1, 3.5);
  return {
    ...EFFORTS[name],
    portfolioSeconds: portfolioSeconds * patience,
    tuningSeconds: tuningSeconds * patience,
  };
}
