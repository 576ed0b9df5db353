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

export type Shape = "blank" | "missing" | "number" | "date" | "boolean" | "text";

/** For each column, the shape of its values, where they are something other than text. */
export type ColumnShapes = readonly (Shape | undefined)[];

/** This many columns are enough to tell a header from a row of data. */
const COLUMNS_JUDGED = 100;
const usualMarkers = new MissingMarkers();

export function shapeOf(cell: Cell | undefined): Shape {
  const text = cellText(cell);
  if (text === "") return "blank";
  if (cell instanceof Date) return "date";
  if (usualMarkers.amongValues(text)) return "missing";
  if (parseBoolean(text) !== undefined) return "boolean";
  if (parseNumber(text)) return "number";
  return parseDate(text) ? "date" : "text";
}

export const filledIn = (row: readonly Cell[]): number =>
  row.reduce<number>((count, cell) => count + Number(!isBlank(cell)), 0);

/** A row as it appears in a message. */
export const rowText = (row: readonly Cell[]): string => row.map(cellText).filter(Boolean).join(" ");

export function columnShapes(rows: readonly Cell[][]): ColumnShapes {
  const width = Math.min(COLUMNS_JUDGED, Math.max(0, ...rows.map((row) => row.length)));
  return Array.from({ length: width }, (_, at) => {
    const shapes = rows
      .map((row) => shapeOf(row[at]))
      .filter((shape) => shape !== "blank" && shape !== "missing");
    const values = shapes.filter((shape) => shape !== "text");
    const usual = mostFrequent(values);
    // Half, because in a short table a second header row weighs as much as the data.
    return values.filter((shape) => shape === usual).length >= shapes.length / 2 ? usual : undefined;
  });
}

/** How many of a row's cells have their column's shape, and how many have another. */
export function fitOf(row: readonly Cell[], shapes: ColumnShapes): { fitting: number; clashing: number } {
  const fit = { fitting: 0, clashing: 0 };
  shapes.forEach((expected, at) => {
    const shape = expected && shapeOf(row[at]);
    if (!shape || shape === "blank" || shape === "missing") return;
    if (shape === expected) fit.fitting++;
    else fit.clashing++;
  });
  return fit;
}
