import type { Cell } from "../cell.ts";
import { cellText, isBlank } from "../typing/clean-text.ts";
import { parseNumber } from "../typing/numbers.ts";
import { cellType, countFilled, rowText } from "./cell-types.ts";

const WORDS = "(grand |sub-?)?totals?|totale|totaal|sum|summe|gesamt|итого|всего|合计|合計|总计|합계";
/** The whole label of a table's last row. */
export const TOTAL = new RegExp(`^(${WORDS}|average):?$`, "i");
/** Also matches "North Total" and "Total North", which could be ordinary names. */
const NAMES_TOTAL = new RegExp(
  `(^| )(${WORDS}|zwischensumme|ergebnis|sous-total|小计|小計|소계)(:| |$)`,
  "i",
);
/** A total may span at most this many earlier subtotals. */
const MAX_CHECKPOINTS = 100;

function namesTotal(cell: Cell): boolean {
  return typeof cell === "string" && NAMES_TOTAL.test(cellText(cell)) && cell.trim().split(" ").length <= 4;
}

/** Whether the row starts with a word for "total", perhaps after a group's name, and holds no other text. */
export function isLabelledTotal(row: readonly Cell[]): boolean {
  const first = row.findIndex((cell) => !isBlank(cell));
  const label = [first, first + 1].find((at) => namesTotal(row[at]));
  return label !== undefined && row.slice(label + 1).every((cell) => cellType(cell) !== "text");
}

/** Numbers alone, with a blank where the row's label would be. */
export const isBareNumbers = (row: readonly Cell[], labelAt: number): boolean =>
  isBlank(row[labelAt]) && row.every((cell) => isBlank(cell) || cellType(cell) === "number");

/** A cell's value under each decimal mark, which is not known yet. */
function valuesOf(cell: Cell | undefined): readonly number[] {
  return typeof cell === "number" ? [cell, cell] : (parseNumber(cellText(cell))?.values ?? []);
}

interface Sums {
  rows: number;
  /** For each column, a sum under each decimal mark. */
  cells: number[];
}

/** Cumulative column sums, which verify that a row is a total. */
export class RunningSums {
  readonly #now: Sums = { rows: 0, cells: [] };
  /** The sums at the start of the table and at each total since. */
  readonly #checkpoints: Sums[] = [{ rows: 0, cells: [] }];

  add(row: readonly Cell[]): void {
    const { cells } = this.#now;
    this.#now.rows++;
    row.forEach((cell, column) => {
      valuesOf(cell).forEach((value, mark) => {
        cells[column * 2 + mark] = (cells[column * 2 + mark] ?? 0) + (value || 0);
      });
    });
  }

  /** The largest share of the row's numbers that equal their column's sum since a checkpoint `minRows` or more back. */
  shareSummed(row: readonly Cell[], minRows: number): number {
    const numbers = [...row.keys()].filter((column) => valuesOf(row[column]).some(Boolean));
    const isSum = (column: number, start: Sums) =>
      valuesOf(row[column]).some((value, mark) => {
        const sum = this.#now.cells[column * 2 + mark] - (start.cells[column * 2 + mark] ?? 0);
        // A 1 matches by chance too often. The tolerance allows for cells that were rounded after summing.
        return value !== 1 && Math.abs(sum - value) <= Math.abs(value) * 1e-4;
      });
    const counts = this.#checkpoints
      .filter(({ rows }) => this.#now.rows - rows >= minRows)
      .map((start) => numbers.filter((column) => isSum(column, start)).length);
    return Math.max(0, ...counts) / Math.max(1, numbers.length);
  }

  /** Verifies a labelled total, and adds a checkpoint. A bare label passes: its formulas had no saved results. */
  takeTotal(row: readonly Cell[], hasBlanks: boolean): boolean {
    const isEmptied = hasBlanks && countFilled(row) === 1 && TOTAL.test(rowText(row));
    // Half, because a row of totals may hold averages too.
    if (!isEmptied && this.shareSummed(row, hasBlanks ? 1 : 2) < 0.5) return false;
    if (this.#checkpoints.push({ rows: this.#now.rows, cells: [...this.#now.cells] }) > MAX_CHECKPOINTS)
      this.#checkpoints.splice(1, 1);
    return true;
  }
}
