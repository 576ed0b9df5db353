import { predictionsIn } from "../../automl/model-spec.ts";
import { cellValue } from "../../data/values.ts";
import { labelAt } from "../../ml/target.ts";
import { type InspectedModel, pauseFor } from "./inspected-model.ts";
import { firstTests, thresholdOf } from "./out-of-fold-rows.ts";

interface WorstRow {
  /** From 1, as in the preview. */
  row: number;
  /** Values, or the numbers of classes. */
  actual: number;
  predicted: number;
  /** The size of the error, or the probability given to all the wrong classes. */
  miss: number;
  cells: ReturnType<typeof cellValue>[];
}

interface WorstRows {
  columns: string[];
  /** Worst first. */
  rows: WorstRow[];
}

const MAX_ROWS = 50;
const MAX_COLUMNS = 30;

/** Among every tested row, never a sample. */
export async function worstRowsOf(inspected: InspectedModel, signal: AbortSignal): Promise<WorstRows> {
  const { plan, results } = inspected;
  const pause = pauseFor(signal);
  const worst: Omit<WorstRow, "cells">[] = [];
  for (const [fold, places] of firstTests(plan).entries()) {
    await pause();
    const predictions = { ...predictionsIn(results[fold]), threshold: thresholdOf(inspected) };
    const { task, classes, values } = predictions;
    for (const at of places) {
      const row = plan.folds[fold].test[at];
      const actual = plan.rows.target.values[row];
      const miss = task === "regression" ? Math.abs(actual - values[at]) : 1 - values[at * classes + actual];
      if (miss <= (worst[MAX_ROWS - 1]?.miss ?? 0)) continue;
      const predicted = task === "regression" ? values[at] : labelAt(predictions, at);
      const rank = worst.findLastIndex((each) => each.miss >= miss) + 1;
      worst.splice(rank, 0, { row: row + 1, actual, predicted, miss });
      worst.splice(MAX_ROWS);
    }
  }
  const columns = inspected.columns.slice(0, MAX_COLUMNS);
  return {
    columns: columns.map(({ name }) => name),
    rows: worst.map((each) => ({ ...each, cells: columns.map((column) => cellValue(column, each.row - 1)) })),
  };
}
