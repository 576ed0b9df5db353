import { unguardFormula } from "./formula-guard.ts";

export const COLUMN_KINDS = ["numeric", "categorical", "boolean", "datetime", "text", "id"] as const;
export type ColumnKind = (typeof COLUMN_KINDS)[number];

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
type DateOrder = (typeof DATE_ORDERS)[number];

export const YEAR_DIGITS = ["two", "four", "both"] as const;

/** How a column's cells were written, besides the decimal mark and date order. Stored in model files. */
export interface CellFormat {
  /** Currencies, "%" or units ("" for none). Cells are converted to the first; any others are left as they are. */
  units?: string[];
  thousands?: string;
  /** The most decimal places of its numbers, up to 3. */
  decimals?: number;
  /** The range of the non-zero absolute values, which tells 1.234 from 1,234 and 20 from 20%. */
  sizes?: [number, number];
  /** The spellings of false and true. */
  truths?: [string, string];
  /** The width to which its codes were padded with zeros; 1 if they were not. */
  digits?: number;
  /** The separator between day and month, in dates that end with the year. */
  dateSeparator?: string;
  yearDigits?: (typeof YEAR_DIGITS)[number];
  /** The first of the hundred years that a two-digit year can mean. */
  firstYear?: number;
  hasTimes?: boolean;
  /** The zone of its times, as an IANA name, "UTC" or "-08:00". Absent if they had none. */
  zone?: string;
  /** The offsets that its times had, in minutes east of UTC, the most frequent first. */
  offsets?: number[];
  /** The numeric date encodings that occurred, by the names that `dateFromNumber` gives them. */
  numbered?: string[];
}

/** How a column was understood. A saved model keeps this, to read new rows the same way. */
export interface ColumnSchema {
  name: string;
  kind: ColumnKind;
  storage: "numbers" | "labels";
  decimal?: "." | ",";
  dateOrder?: DateOrder;
  /** Usual missing markers that are real values here, such as "NA" among country codes. */
  literals?: string[];
  /** @internal Absent from older models, whose new rows are not converted. */
  format?: CellFormat;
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
  /** @internal Whether it only reports a conversion that is sure to be right. */
  isCertain?: boolean;
}

/** Puts the notices that need the user's attention first, for lists that are cut short. */
export function uncertainFirst(notices: readonly Notice[]): Notice[] {
  return notices.toSorted((a, b) => Number(a.isCertain ?? false) - Number(b.isCertain ?? false));
}

export function findColumn(table: Table, name: string): Column | undefined {
  return table.columns.find((column) => column.name === name);
}

export function schemaOf(column: Column): ColumnSchema {
  const { name, kind, storage, decimal, dateOrder, literals, format } = column;
  return { name, kind, storage, decimal, dateOrder, literals, format };
}

export function isMissing(column: Column, row: number): boolean {
  return column.storage === "numbers" ? Number.isNaN(column.values[row]) : column.codes[row] < 0;
}

/** Labels that differ only by case, padding or the formula guard share a key, and count as one. */
export function labelKey(label: string): string {
  return unguardFormula(label.trim()).toLowerCase();
}
