import { unguardFormula } from "./formula-guard.ts";

export const COLUMN_KINDS = ["numeric", "categorical", "boolean", "datetime", "text", "id"] as const;
export type ColumnKind = (typeof COLUMN_KINDS)[number];

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const YEAR_DIGITS = ["two", "four", "both"] as const;

/** How a column's cells were written, besides the decimal mark and date order. New cells are converted to it. */
export interface CellFormat {
  /** The currency, "%" or unit of its numbers, or "" for none. Any after the first were common too, and are not converted. */
  units?: string[];
  /** The thousands separator, if any number had one. */
  thousands?: string;
  /** The most decimal places of its numbers, up to 3. */
  decimals?: number;
  /** The smallest and largest absolute values but 0, which tell 1.234 from 1,234 and 20 from 20%. */
  sizes?: [number, number];
  /** How it wrote no and yes. */
  truths?: [string, string];
  /** The width to which its codes were padded with zeros; 1 if they were not. */
  digits?: number;
  /** What stood between day and month, in dates that end with the year. */
  dateSeparator?: string;
  yearDigits?: (typeof YEAR_DIGITS)[number];
  /** The first of the hundred years that a two-digit year can mean. */
  firstYear?: number;
  /** Whether its dates had a time of day. */
  hasTimes?: boolean;
  /** The zone of its times, as an IANA name, "UTC" or "-08:00". Absent if they had none. */
  zone?: string;
  /** The offsets that its times had, in minutes east of UTC, the commonest first. */
  offsets?: number[];
  /** The sorts of bare number that stood for its dates. */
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

/** For where only the first few are shown. */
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
