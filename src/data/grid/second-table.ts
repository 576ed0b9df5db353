import type { Cell } from "../cell.ts";
import { labelKey } from "../table.ts";
import { cellText, isBlank } from "../typing/clean-text.ts";
import { columnShapes, filledIn, fitOf, type NumberedRow, shapeOf } from "./shapes.ts";

/** A second table has its header and first row within this many rows of a blank one. */
export const OPENING_ROWS = 8;

/**
 * Whether the rows that follow a blank one are titles, if any, then the header of another table and its first
 * row. `head` is the first table's first rows.
 */
export function opensTable(
  opening: readonly NumberedRow[],
  head: readonly NumberedRow[],
  header: readonly Cell[] = [],
): boolean {
  const at = opening.findIndex(({ cells }) => filledIn(cells) > 1);
  if (at < 0 || at !== opening.length - 2) return false;
  const [names, first] = opening.slice(at).map(({ cells }) => cells);
  if (!names.every((cell) => isBlank(cell) || shapeOf(cell) === "text")) return false;
  if (filledIn(first) < 2 || filledIn(first) > filledIn(names) + 1) return false;

  const keyOf = (cell: Cell | undefined) => labelKey(cellText(cell));
  const above = head.filter(({ number }) => number < opening[0].number);
  const gaps = above.filter(({ number }, row) => row > 0 && number > above[row - 1].number + 1);
  const isValue = (cell: Cell, column: number) =>
    !isBlank(cell) && above.some(({ cells }) => keyOf(cells[column]) === keyOf(cell));
  const repeatsHeader = names.every((cell, column) => keyOf(cell) === keyOf(header[column]));
  if (above.length < 2 || gaps.length > above.length / 4 || repeatsHeader || names.some(isValue))
    return false;

  const { clashing } = fitOf(names, columnShapes(above.map(({ cells }) => cells)));
  if (clashing > 1) return true;
  // One word among numbers may be a slip, so a next row with a familiar label outweighs it.
  if (first.some((cell, column) => shapeOf(cell) === "text" && isValue(cell, column))) return false;
  const startsNumbers = (cell: Cell, column: number) =>
    shapeOf(cell) === "number" &&
    !isBlank(names[column]) &&
    above.every(({ cells }) => shapeOf(cells[column]) !== "number");
  return clashing === 1 || first.some(startsNumbers);
}
