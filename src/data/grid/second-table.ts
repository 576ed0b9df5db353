import type { Cell } from "../cell.ts";
import { labelKey } from "../table.ts";
import { cellText, isBlank } from "../typing/clean-text.ts";
import { cellType, columnTypes, countFilled, matchTypes, type NumberedRow } from "./cell-types.ts";

/** A second table has its header and first row within this many rows of a blank one. */
export const MAX_ROWS_TO_NEW_TABLE = 8;

/**
 * Whether the rows after a blank one are optional titles, a new header and one data row. `head` is the first table's
 * first rows.
 */
export function startsNewTable(
  opening: readonly NumberedRow[],
  head: readonly NumberedRow[],
  header: readonly Cell[] = [],
): boolean {
  const at = opening.findIndex(({ cells }) => countFilled(cells) > 1);
  if (at < 0 || at !== opening.length - 2) return false;
  const [names, first] = opening.slice(at).map(({ cells }) => cells);
  if (!names.every((cell) => isBlank(cell) || cellType(cell) === "text")) return false;
  if (countFilled(first) < 2 || countFilled(first) > countFilled(names) + 1) return false;

  const keyOf = (cell: Cell | undefined) => labelKey(cellText(cell));
  const above = head.filter(({ number }) => number < opening[0].number);
  const gaps = above.filter(({ number }, row) => row > 0 && number > above[row - 1].number + 1);
  const isValue = (cell: Cell, column: number) =>
    !isBlank(cell) && above.some(({ cells }) => keyOf(cells[column]) === keyOf(cell));
  const repeatsHeader = names.every((cell, column) => keyOf(cell) === keyOf(header[column]));
  if (above.length < 2 || gaps.length > above.length / 4 || repeatsHeader || names.some(isValue))
    return false;

  const { mismatching } = matchTypes(names, columnTypes(above.map(({ cells }) => cells)));
  if (mismatching > 1) return true;
  // One word among numbers may be a typo, so a known label in the next row outweighs it.
  if (first.some((cell, column) => cellType(cell) === "text" && isValue(cell, column))) return false;
  const startsNumbers = (cell: Cell, column: number) =>
    cellType(cell) === "number" &&
    !isBlank(names[column]) &&
    above.every(({ cells }) => cellType(cells[column]) !== "number");
  return mismatching === 1 || first.some(startsNumbers);
}
