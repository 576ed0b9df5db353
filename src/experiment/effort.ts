export const EFFORT_NAMES = ["quick", "standard", "thorough"] as const;
export type EffortName = (typeof EFFORT_NAMES)[number];

/** Seconds here are the models' estimates for one core, never a clock's, so a plan is the same on every machine. */
export interface Effort {
  /** What one fit of a model whose cost outgrows its rows may take before its rows are sampled. */
  costLimit: number;
  /** For each tuned model, and again for comparing the finalists. */
  tuningSeconds: number;
  mostTrials: number;
}

export const EFFORTS: Record<EffortName, Effort> = {
  quick: { costLimit: 1, tuningSeconds: 3, mostTrials: 6 },
  standard: { costLimit: 3, tuningSeconds: 10, mostTrials: 16 },
  thorough: { costLimit: 30, tuningSeconds: 150, mostTrials: 64 },
};
