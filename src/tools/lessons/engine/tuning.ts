import { sum } from "../../../math/statistics.ts";
import { trainingRowCount } from "../../../ml/evaluation/job.ts";
import type { Trial } from "../../../ml/search/study.ts";
import type { LessonRunner } from "./lesson-runner.ts";

const MODEL = "DecisionTree";
const DEPTHS = [2, 4, 6, 9, null];
const LEAVES = [1, 5, 15, 50];
const FOLDS = 3;

export interface GridSearch {
  depths: (number | null)[];
  leaves: number[];
  /** Each with both of its parameters. Trial 0 is the default setting. */
  trials: Trial[];
  best: number;
  /** The mean absolute error of the best trial. */
  error: number;
  /** The training rows of all its fits: a measure of cost that, unlike time, is the same on every computer. */
  work: number;
}

export async function searchGrid(runner: LessonRunner, pruneRatio: number): Promise<GridSearch> {
  const space = {
    max_depth: { type: "categorical", values: DEPTHS },
    min_samples_leaf: { type: "categorical", values: LEAVES },
  } as const;
  const result = await runner.run({
    models: [MODEL],
    metric: "mae",
    folds: FOLDS,
    studies: [{ models: [MODEL], optimizer: "pruned-grid", trials: DEPTHS.length * LEAVES.length }],
    spaces: [{ model: MODEL, space }],
    pruneRatio,
  });
  const [{ trials, best, defaults }] = result.tuning;
  const rows = Math.round((result.rows.train * (FOLDS - 1)) / FOLDS);
  const workOf = ({ screening, score }: Trial): number =>
    FOLDS * ((screening ? trainingRowCount(rows, screening.resource) : 0) + (score ? rows : 0));
  return {
    depths: DEPTHS,
    leaves: LEAVES,
    trials: trials.map((trial) => ({ ...trial, params: { ...defaults, ...trial.params } })),
    best,
    error: trials[best].score?.mean ?? Number.NaN,
    work: sum(trials.map(workOf)),
  };
}
