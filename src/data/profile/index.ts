import { sortedPresent } from "../../math/arrays.ts";
import type { Column, Table } from "../table.ts";
import { type Correlations, tableCorrelations } from "./associations.ts";
import { type ColumnCounts, countColumn, countSorted } from "./counts.ts";
import { type NumberSummary, summarizeSorted, topValues, type ValueCount } from "./distribution.ts";
import { countDuplicateRows } from "./duplicates.ts";

export interface ColumnProfile extends ColumnCounts {
  /** For numbers, and for dates as milliseconds since 1970. */
  numbers?: NumberSummary;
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
  if (column.storage === "labels") return { ...countColumn(column), top: topValues(column, TOP_VALUES) };
  const sorted = sortedPresent(column.values);
  return { ...countSorted(column, sorted, column.values.length), numbers: summarizeSorted(sorted) };
}

/** Describes the whole table, for people to look at. Nothing here steers a run. */
export function profileTable(table: Table): TableProfile {
  return {
    rows: table.rows,
    columns: table.columns.map(profileColumn),
    duplicateRows: countDuplicateRows(table),
    correlations: tableCorrelations(table),
  };
}
