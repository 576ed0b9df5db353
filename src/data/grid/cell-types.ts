import type { Cell } from "../cell.ts";
import { mostFrequent } from "../frequencies.ts";
import { parseBoolean } from "../typing/booleans.ts";
import { cellText, isBlank } from "../typing/clean-text.ts";
import { parseDate } from "../typing/dates.ts";
import { MissingMarkers } from "../typing/missing.ts";
import { parseNumber } from "../typing/numbers.ts";

/** A row that is not blank, and its number in the file, counted from 1. */
export interface NumberedRow {
  cells: Cell[];
  number: number;
}

type CellType = "blank" | "missing" | "number" | "date" | "boolean" | "text";

/** Each column's dominant cell type. Undefined for a column of text. */
export type ColumnTypes = readonly (CellType | undefined)[];

/** This many columns are enough to tell a header from a row of data. */
const MAX_COLUMNS_CHECKED = 100;
const usualMarkers = new MissingMarkers();

export function cellType(cell: Cell | undefined): CellType {
  const text = cellText(cell);
  if (text === "") return "blank";
  if (cell instanceof Date) return "date";
  if (usualMarkers.amongValues(text)) return "missing";
  if (parseBoolean(text) !== undefined) return "boolean";
  if (parseNumber(text)) return "number";
  return parseDate(text) ? "date" : "text";
}

export const countFilled = (row: readonly Cell[]): number =>
  row.reduce<number>((count, cell) => count + Number(!isBlank(cell)), 0);

export const rowText = (row: readonly Cell[]): string => row.map(cellText).filter(Boolean).join(" ");

export function columnTypes(rows: readonly Cell[][]): ColumnTypes {
  const width = Math.min(MAX_COLUMNS_CHECKED, Math.max(0, ...rows.map((row) => row.length)));
  return Array.from({ length: width }, (_, at) => {
    const types = rows
      .map((row) => cellType(row[at]))
      .filter((type) => type !== "blank" && type !== "missing");
    const values = types.filter((type) => type !== "text");
    const usual = mostFrequent(values);
    // Half is enough, because in a short table a second header row weighs as much as the data.
    return values.filter((type) => type === usual).length >= types.length / 2 ? usual : undefined;
  });
}

/** How many of a row's cells have their column's type, and how many have another. */
export function matchTypes(
  row: readonly Cell[],
  types: ColumnTypes,
): { matching: number; mismatching: number } {
  const counts = { matching: 0, mismatching: 0 };
  types.forEach((expected, at) => {
    const type = expected && cellType(row[at]);
    if (!type || type === "blank" || type === "missing") return;
    if (type === expected) counts.matching++;
    else counts.mismatching++;
  });
  return counts;
}
