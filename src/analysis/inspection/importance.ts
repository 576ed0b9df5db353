import { take } from "../../math/arrays.ts";
import { mean, standardDeviation } from "../../math/statistics.ts";
import { permutationImportances, screenColumns } from "../../ml/insight/permutation.ts";
import { merit } from "../../ml/metrics/metric.ts";
import { rowsWithin, VIEW_SECONDS } from "./cost.ts";
import { pauseFor, type Subject } from "./subject.ts";

export interface ColumnImportance {
  column: string;
  /** How much worse the run's metric gets when the column is shuffled, over the folds and repeats. */
  mean: number;
  std: number;
}

export interface Importance {
  /** Most important first. Empty if the sampled rows cannot give the metric. */
  columns: ColumnImportance[];
  /** The columns of a wide table that moved the predictions too little to be measured one by one. */
  screenedOut: number;
  folds: number;
  rows: number;
}

const MAX_COLUMNS = 100;
const MAX_REPEATS = 3;
const FOLD_ROWS = { least: 50, most: 5000 };

/** The places of the columns that are worth a look: all of them, unless the table is wide. */
export function leadingColumns(subject: Subject, signal: AbortSignal): Promise<number[]> {
  return subject.remember("leading", async () => {
    const { columns } = subject;
    if (columns.length <= MAX_COLUMNS) return [...columns.keys()];
    const [{ fold, predictor, probe }] = await subject.modelsOn(subject.foldsWithin(0), signal);
    const count = rowsWithin(VIEW_SECONDS / MAX_COLUMNS / 3, predictor, { least: 16, most: 200 });
    const random = subject.random("screening");
    const rows = random.sample(fold.test, count);
    return screenColumns(probe(pauseFor(signal)), rows, columns.length, MAX_COLUMNS, random);
  });
}

/** Each fold's model is asked about its own test rows. */
export function importanceOf(subject: Subject, signal: AbortSignal): Promise<Importance> {
  return subject.remember("importance", async () => {
    const { plan, columns } = subject;
    const { metric } = plan;
    const pause = pauseFor(signal);
    const leading = await leadingColumns(subject, signal);
    const all = await subject.modelsOn(subject.foldsWithin(VIEW_SECONDS), signal);
    // A model that is slow to ask gives up repeats, and then folds, before its samples get too small.
    const forColumn = rowsWithin(VIEW_SECONDS / leading.length, all[0].predictor, {
      least: FOLD_ROWS.least,
      most: Infinity,
    });
    const fitted = all.slice(0, Math.floor(forColumn / FOLD_ROWS.least));
    const repeats = Math.min(MAX_REPEATS, Math.floor(forColumn / FOLD_ROWS.least / fitted.length));
    const count = Math.min(FOLD_ROWS.most, Math.floor(forColumn / fitted.length / repeats));
    const drops = leading.map((): number[] => []);
    let rowCount = 0;
    for (const { fold, probe } of fitted) {
      const rows = subject.sample(fold.test, count, "importance");
      const truth = take(plan.rows.target.values, rows);
      const random = subject.random("shuffles", fold.key);
      const donors = Array.from({ length: repeats }, () => random.shuffle(rows.slice()));
      const found = await permutationImportances(probe(pause), rows, donors, leading, (predictions) =>
        merit(metric, metric.score({ truth, predictions, features: columns.length })),
      );
      for (const [at, each] of found.entries()) drops[at].push(...each.filter(Number.isFinite));
      rowCount += rows.length;
    }
    return {
      columns: leading
        .map((place, at) => ({
          column: columns[place].name,
          mean: mean(drops[at]),
          std: standardDeviation(drops[at]),
        }))
        .filter((each) => Number.isFinite(each.mean))
        .sort((a, b) => b.mean - a.mean),
      screenedOut: columns.length - leading.length,
      folds: fitted.length,
      rows: rowCount,
    };
  });
}
