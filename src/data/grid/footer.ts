import type { Cell } from "../cell.ts";
import { cellText } from "../typing/clean-text.ts";
import { cellType, columnTypes, countFilled, matchTypes, type NumberedRow, rowText } from "./cell-types.ts";
import { TOTAL } from "./totals.ts";

export const MAX_NOTE_ROWS = 50;

const NOTE_START =
  /^(```|[*†©#]+ |©|\(?\d+ rows?\b|(sources?|notes?|quelle|fuente|legend|rows|records) ?:|(generated|exported|printed|downloaded|copyright)\b.)/i;

/**
 * How many of the last rows are notes or totals. `head` is the table's first rows and `tail` its last;
 * they overlap in a short table. A row that could be data counts as data.
 */
export function countFooterRows(
  head: readonly NumberedRow[],
  tail: readonly NumberedRow[],
  table: { width: number; length?: number },
): number {
  const isSparse = (cells: Cell[]) => countFilled(cells) <= Math.max(1, table.width / 2);
  const isUneven = (cells: Cell[]) => table.length !== undefined && cells.length !== table.length;
  const full = head.filter(({ cells }) => table.width === 1 || !isSparse(cells));
  const types = columnTypes(full.map(({ cells }) => cells));
  const occursElsewhere = ({ cells, number }: NumberedRow, at: number) =>
    full.some((row) => row.number !== number && cellText(row.cells[at]) === cellText(cells[at]));
  const gapAbove = (at: number) => tail[at].number > tail[at - 1].number + 1;
  const startsAsNote = (cells: Cell[]) => NOTE_START.test(rowText(cells));

  const couldBeNote = (row: NumberedRow) => {
    const { cells } = row;
    if (!isSparse(cells) && !isUneven(cells)) return false;
    if (startsAsNote(cells)) return true;
    const belongs = (cell: Cell, at: number) =>
      cellType(cell) === "missing" || (cellType(cell) !== "blank" && occursElsewhere(row, at));
    return table.width > 1 && matchTypes(cells, types).matching === 0 && !cells.some(belongs);
  };
  let first = tail.length;
  while (first > 1 && couldBeNote(tail[first - 1])) first--;

  // Blank or short rows only signal a footer if the table itself has none.
  const lastFull = head.findLastIndex(({ cells }) => !isSparse(cells) && !isUneven(cells));
  const body = head.slice(0, lastFull + 1);
  const gapsAreUsual = body.some(({ number }, at) => at > 0 && number > body[at - 1].number + 1);
  const unevenIsUsual = body.some(({ cells }) => isUneven(cells));
  const isNote = (at: number) => {
    const { cells } = tail[at];
    if (startsAsNote(cells)) return table.width > 1 || gapAbove(at) || rowText(cells) === "```";
    if (gapAbove(at) && !gapsAreUsual) return true;
    if (!isSparse(cells)) return false;
    const mismatchesFrom = tail.slice(at).some((row) => matchTypes(row.cells, types).mismatching > 0);
    const gapFollows = tail.some((_, later) => later > at && gapAbove(later));
    const isProse = rowText(cells).includes(" ") || (at < tail.length - 1 && !gapFollows);
    const mismatches = matchTypes(cells, types).mismatching > 0 || (mismatchesFrom && !gapFollows);
    return isProse && (mismatches || (isUneven(cells) && !unevenIsUsual && table.width > 2));
  };
  while (first < tail.length && !isNote(first)) first++;

  const isTotal = (row: NumberedRow) => {
    const filled = row.cells.flatMap((cell, at) => (cellText(cell) === "" ? [] : [at]));
    const words = filled.filter((at) => cellType(row.cells[at]) === "text");
    if (words.length !== 1 || filled.length < 2) return false;
    return TOTAL.test(cellText(row.cells[words[0]])) && !occursElsewhere(row, words[0]);
  };
  while (first > 2 && isTotal(tail[first - 1])) first--;
  return tail.length - first;
}
