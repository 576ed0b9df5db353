export const EFFORT_NAMES = ["quick", "standard", "thorough"] as const;
export type EffortName = (typeof EFFORT_NAMES)[number];

/** Seconds here are the models' estimates for one core, never a clock's, so a plan is the same on every machine. */
export interface Effort {
  /** What one fit of a model whose cost outgrows its rows may take before its rows are sampled. */
  costLimit: number;
  portfolioSeconds: number;
  /** For each tuned model on average; and again for comparing the finalists, and for averaging fold models. */
  tuningSeconds: number;
  mostTrials: number;
}

export const EFFORTS: Record<EffortName, Effort> = {
  quick: { costLimit: 1, portfolioSeconds: 2, tuningSeconds: 2, mostTrials: 6 },
  standard: { costLimit: 3, portfolioSeconds: 25, tuningSeconds: 6, mostTrials: 16 },
  thorough: { costLimit: 30, portfolioSeconds: 400, tuningSeconds: 150, mostTrials: 64 },
};
