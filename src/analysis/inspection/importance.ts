import { take } from "../../math/arrays.ts";
import { mean, standardDeviation } from "../../math/statistics.ts";
import { permutationImportances, screenColumns } from "../../ml/insight/permutation.ts";
import { merit } from "../../ml/metrics/metric.ts";
import { rowsWithin, VIEW_SECONDS } from "./cost.ts";
import { type InspectedModel, pauseFor } from "./inspected-model.ts";

interface ColumnImportance {
  column: string;
  /** How much worse the run's metric gets when the column is shuffled, over the folds and repeats. */
  mean: number;
  std: number;
}

export interface PermutationImportance {
  /** Most important first. Empty if the sampled rows cannot give the metric. */
  columns: ColumnImportance[];
  /** The columns of a wide table that moved the predictions too little to be measured one by one. */
  screenedOut: number;
  folds: number;
  rows: number;
}

const MAX_COLUMNS = 100;
const MAX_REPEATS = 3;
const FOLD_ROWS = { min: 50, max: 5000 };

/** The indices of the columns to measure: all of them, unless the table is wide. */
export function screenedColumns(inspected: InspectedModel, signal: AbortSignal): Promise<number[]> {
  return inspected.memoize("leading", async () => {
    const { columns } = inspected;
    if (columns.length <= MAX_COLUMNS) return [...columns.keys()];
    const [{ fold, predictor, probe }] = await inspected.modelsOn(inspected.foldsWithin(0), signal);
    const count = rowsWithin(VIEW_SECONDS / MAX_COLUMNS / 3, predictor, 16, 200);
    const random = inspected.random("screening");
    const rows = random.sample(fold.test, count);
    return screenColumns(probe(pauseFor(signal)), rows, columns.length, MAX_COLUMNS, random);
  });
}

/** Each fold's model is measured on its own test rows. */
export function importanceOf(inspected: InspectedModel, signal: AbortSignal): Promise<PermutationImportance> {
  return inspected.memoize("importance", async () => {
    const { plan, columns } = inspected;
    const { metric } = plan;
    const pause = pauseFor(signal);
    const screened = await screenedColumns(inspected, signal);
    const all = await inspected.modelsOn(inspected.foldsWithin(VIEW_SECONDS), signal);
    // A slow model gives up repeats, and then folds, before its samples get too small.
    const forColumn = rowsWithin(VIEW_SECONDS / screened.length, all[0].predictor, FOLD_ROWS.min);
    const fitted = all.slice(0, Math.floor(forColumn / FOLD_ROWS.min));
    const repeats = Math.min(MAX_REPEATS, Math.floor(forColumn / FOLD_ROWS.min / fitted.length));
    const count = Math.min(FOLD_ROWS.max, Math.floor(forColumn / fitted.length / repeats));
    const measured = screened.map((place) => ({ column: columns[place].name, drops: [] as number[] }));
    let rowCount = 0;
    for (const { fold, probe } of fitted) {
      const rows = inspected.sample(fold.test, count, "importance");
      const truth = take(plan.rows.target.values, rows);
      const random = inspected.random("shuffles", fold.key);
      const permutations = Array.from({ length: repeats }, () => random.shuffle(rows.slice()));
      const found = await permutationImportances(probe(pause), rows, permutations, screened, (predictions) =>
        merit(metric, metric.score({ truth, predictions, features: columns.length })),
      );
      for (const [at, each] of found.entries()) measured[at].drops.push(...each.filter(Number.isFinite));
      rowCount += rows.length;
    }
    return {
      columns: measured
        .map(({ column, drops }) => ({ column, mean: mean(drops), std: standardDeviation(drops) }))
        .filter((each) => Number.isFinite(each.mean))
        .sort((a, b) => b.mean - a.mean),
      screenedOut: columns.length - screened.length,
      folds: fitted.length,
      rows: rowCount,
    };
  });
}
