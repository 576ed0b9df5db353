import type { DeclaredFormat } from "../cell.ts";
import type { ReadOptions } from "../read-options.ts";
import type { CellFormat, ColumnKind, ColumnSchema } from "../table.ts";
import type { Notation } from "./column-parser.ts";
import type { MissingMarkers } from "./missing.ts";

export interface FileContext {
  options: ReadOptions;
  markers: MissingMarkers;
  /** Absent unless the file is delimited text of more than one column. */
  separator?: string;
  /** The columns whose reading depends on `isolateOddCells: false`. */
  legacyColumns: Set<string>;
}

export interface ExpectedFormat extends CellFormat {
  /** Set once most of a column has shown that it gained or lost its percent signs. */
  rescalesPercents?: boolean;
}

export interface ColumnPlan {
  name: string;
  file: FileContext;
  /** The first column, with a blank where its name should be, as pandas and R write row numbers. */
  isIndex: boolean;
  declaredCategory: boolean;
  /** Forced by the user or by the model's schema. */
  kind?: ColumnKind;
  schema?: ColumnSchema;
  declared?: DeclaredFormat;
  /** The format to convert cells to: that of training, or the column's majority format from a first pass. */
  format?: ExpectedFormat;
}

/** The notation that the column must be read in: null for labels, undefined where its cells decide. */
export function requiredNotation({
  kind,
  schema,
  declaredCategory,
}: ColumnPlan): Notation | null | undefined {
  if (schema) return schema.storage === "labels" ? null : kind === "datetime" ? "date" : "number";
  if (kind === "numeric") return "number";
  if (kind === "datetime") return "date";
  return kind === "id" || (kind === undefined && !declaredCategory) ? undefined : null;
}
