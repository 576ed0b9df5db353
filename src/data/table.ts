import { unguardFormula } from "./formula-guard.ts";

export const COLUMN_KINDS = ["numeric", "categorical", "boolean", "datetime", "text", "id"] as const;
export type ColumnKind = (typeof COLUMN_KINDS)[number];

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** How a column was understood. A saved model keeps this, to read new rows the same way. */
export interface ColumnSchema {
  name: string;
  kind: ColumnKind;
  storage: "numbers" | "labels";
  decimal?: "." | ",";
  dateOrder?: DateOrder;
  /** Usual missing markers that are real values here, such as "NA" among country codes. */
  literals?: string[];
}

/** Numeric columns, dates (milliseconds since 1970, UTC) and whole-number IDs. NaN is missing; the rest is finite. */
export interface NumberColumn extends ColumnSchema {
  storage: "numbers";
  values: Float64Array;
  /** How the file wrote a value, where that is not `String(value)`. Kept only for columns with few values. */
  spellings?: Map<number, string>;
}

/** Categories, booleans, text and other IDs. A code indexes `labels`; -1 is missing. Every label occurs. */
export interface LabelColumn extends ColumnSchema {
  storage: "labels";
  codes: Int32Array;
  labels: string[];
}

export type Column = NumberColumn | LabelColumn;

/** Column names are unique and not empty. */
export interface Table {
  rows: number;
  columns: Column[];
}

/** Something the user should know, short of an error. */
export interface Notice {
  message: string;
  column?: string;
  /** The option that changes what happened. */
  setting?: string;
}

export function findColumn(table: Table, name: string): Column | undefined {
  return table.columns.find((column) => column.name === name);
}

export function schemaOf({ name, kind, storage, decimal, dateOrder, literals }: Column): ColumnSchema {
  return { name, kind, storage, decimal, dateOrder, literals };
}

export function isMissing(column: Column, row: number): boolean {
  return column.storage === "numbers" ? Number.isNaN(column.values[row]) : column.codes[row] < 0;
}

/** Labels that differ only by case, padding or the formula guard share a key, and count as one. */
export function labelKey(label: string): string {
  return unguardFormula(label.trim()).toLowerCase();
}
