import type { Column, Table } from "../table.ts";
import { type Correlations, correlate } from "./associations.ts";
import { type ColumnCounts, countColumn } from "./counts.ts";
import { type NumberSummary, summarizeNumbers, topValues, type ValueCount } from "./distribution.ts";
import { countDuplicateRows } from "./duplicates.ts";

export interface ColumnProfile extends ColumnCounts {
  /** For numbers, and for dates as milliseconds since 1970. */
  numbers?: NumberSummary;
  /** For labels: the commonest. */
  top?: ValueCount[];
}

export interface TableProfile {
  rows: number;
  columns: ColumnProfile[];
  duplicateRows: number;
  correlations: Correlations;
}

const TOP_VALUES = 8;

function profileColumn(column: Column): ColumnProfile {
  const counts = countColumn(column);
  return column.storage === "numbers"
    ? { ...counts, numbers: summarizeNumbers(column.values) }
    : { ...counts, top: topValues(column, TOP_VALUES) };
}

/** Describes the whole table, for people to look at. Nothing here steers a run. */
export function profileTable(table: Table): TableProfile {
  return {
    rows: table.rows,
    columns: table.columns.map(profileColumn),
    duplicateRows: countDuplicateRows(table),
    correlations: correlate(table),
  };
}
