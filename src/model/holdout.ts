// A model's score on its holdout. Both types are public JSON and are stored in model files.
import type { IntervalEstimate } from "../ml/evaluation/intervals.ts";
import type { Scores } from "../ml/metrics/index.ts";

export interface Holdout {
  /** null when the holdout's rows cannot give the metric. */
  score: number | null;
  low: number | null;
  high: number | null;
  rows: number;
  /** The score, on the same rows, of the best guess that ignores the columns. */
  baseline: number | null;
  /** How that guess answers, such as `always answering "yes"`. Absent, like `baselines`, from older stored runs. */
  guess?: string;
  /** The margin over the baseline, where above 0 is better. */
  lead: IntervalEstimate | null;
  /** Every metric that applies, by name. */
  metrics: Scores;
  /** The same for guessing, with the best guess for each metric. */
  baselines?: Scores;
  /** How many different winners have been scored on these rows since the table was opened. */
  looks: number;
}

export interface Verdict {
  kind: "better" | "no-better" | "unknown";
  sentence: string;
}
