import type { DeclaredFormat } from "../cell.ts";
import type { ReadOptions } from "../read-options.ts";
import type { CellFormat, ColumnKind, ColumnSchema } from "../table.ts";
import type { Notation } from "./column-parser.ts";
import type { MissingMarkers } from "./missing.ts";

/** What holds for every column of a file. */
export interface FileContext {
  options: ReadOptions;
  markers: MissingMarkers;
  /** Absent unless the file is delimited text of more than one column. */
  separator?: string;
  /** The columns in which odd cells were left to decide, because the options say so. */
  legacyColumns: Set<string>;
}

export interface ExpectedFormat extends CellFormat {
  /** Set once most of a column has shown that it gained or lost its percent signs. */
  rescalesPercents?: boolean;
}

/** What is known about a column before its cells are read. */
export interface ColumnReadPlan {
  name: string;
  file: FileContext;
  /** The first column, with a blank where its name should be, as pandas and R write row numbers. */
  isIndex: boolean;
  declaredCategory: boolean;
  /** The kind that the user or the schema demands. */
  kind?: ColumnKind;
  schema?: ColumnSchema;
  declared?: DeclaredFormat;
  /** What cells are converted to: the format of training, or that which most of the column had on a first reading. */
  format?: ExpectedFormat;
}

/** The notation that the column must be read in: null for labels, undefined where its cells decide. */
export function requiredNotation({
  kind,
  schema,
  declaredCategory,
}: ColumnReadPlan): Notation | null | undefined {
  if (schema) return schema.storage === "labels" ? null : kind === "datetime" ? "date" : "number";
  if (kind === "numeric") return "number";
  if (kind === "datetime") return "date";
  return kind === "id" || (kind === undefined && !declaredCategory) ? undefined : null;
}
