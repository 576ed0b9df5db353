// Permutation importance, partial dependence and Shapley values all predict synthetic rows whose cells are spliced
// from real ones. A probe builds and predicts such rows.
import type { Column, Table } from "../../data/table.ts";
import { take } from "../../math/arrays.ts";
import { joinPredictions, type Predictions } from "../target.ts";

/** The row whose cell the spliced row `at` takes in a column. */
export type Splice = (at: number, column: number) => number;

/** Predicts `count` spliced rows. */
export type Probe = (count: number, splice: Splice) => Promise<Predictions>;

/** It keeps only the labels that occur, since encoders read the whole dictionary. */
function takeColumn(column: Column, rows: Int32Array): Column {
  if (column.storage === "numbers") return { ...column, values: take(column.values, rows) };
  const labels: string[] = [];
  const renumbered = new Map([[-1, -1]]);
  const codes = take(column.codes, rows).map((code) => {
    if (!renumbered.has(code)) renumbered.set(code, labels.push(column.labels[code]) - 1);
    return renumbered.get(code) ?? -1;
  });
  return { ...column, codes, labels };
}

export function takeTable(columns: readonly Column[], rows: Int32Array): Table {
  return { rows: rows.length, columns: columns.map((column) => takeColumn(column, rows)) };
}

/** Builds and predicts `batch` rows at a time, and pauses before each batch. */
export function probeOf(
  columns: readonly Column[],
  predict: (table: Table) => Predictions,
  batch: number,
  pause: () => Promise<void>,
): Probe {
  return async (count, splice) => {
    const parts: Predictions[] = [];
    for (let first = 0; first < count; first += batch) {
      await pause();
      const sources = new Int32Array(Math.min(batch, count - first));
      const spliced = columns.map((column, place) => {
        for (let at = 0; at < sources.length; at++) sources[at] = splice(first + at, place);
        return takeColumn(column, sources);
      });
      parts.push(predict({ rows: sources.length, columns: spliced }));
    }
    return { ...joinPredictions(parts), threshold: parts[0].threshold };
  };
}
