import { counted, formatCount, quote } from "../../format/index.ts";
import type { Cell } from "../cell.ts";
import { InputError } from "../input-error.ts";
import { separatorName } from "../readers/delimited/separator-names.ts";
import type { Notice } from "../table.ts";
import { isBlank } from "../typing/clean-text.ts";
import { countFilled, type NumberedRow, rowText } from "./cell-types.ts";
import { countFooterRows, MAX_NOTE_ROWS } from "./footer.ts";
import type { Layout } from "./layout.ts";
import { RowIssues, rowLabel } from "./row-issues.ts";
import { MAX_ROWS_TO_NEW_TABLE, startsNewTable } from "./second-table.ts";
import { isBareNumbers, isLabelledTotal, RunningSums } from "./totals.ts";

/** Filters a grid's rows down to the data rows. It buffers the last few until it is clear whether they are a footer. */
export class BodyFilter {
  footerRows = 0;
  readonly #layout: Layout;
  /** In a single column, an empty line is how a missing value is written. */
  readonly #keepsBlanks: boolean;
  readonly #keepsAllColumns: boolean;
  #buffer: Cell[][] = [];
  #bufferNumbers: number[] = [];
  #rowsRead = 0;
  #lastEmitted: number;
  #emitted = 0;
  readonly #issues = new RowIssues();
  readonly #sums?: RunningSums;
  /** Whether the last emitted row is an unlabelled total: each of its numbers is its column's sum. */
  #endsInSum = false;
  /** The rows since the last blank one, while they could still be the start of another table. */
  #afterBlank?: NumberedRow[];
  #secondTable?: { first: NumberedRow; rows: number };

  constructor(layout: Layout) {
    this.#layout = layout;
    this.#lastEmitted = layout.top;
    this.#keepsBlanks = layout.positions.length === 1;
    this.#keepsAllColumns = layout.positions.length === layout.length;
    if (layout.mayHoldTotals && !this.#keepsBlanks) this.#sums = new RunningSums();
  }

  /** Takes the grid's next rows (from its very first), and returns those that are certain to be data. */
  add(rows: readonly Cell[][]): Cell[][] {
    for (const row of rows) {
      if (++this.#rowsRead <= this.#layout.top) continue;
      if (row.every(isBlank)) {
        // A blank row between a title and its table does not restart the search.
        if (!this.#afterBlank?.every(({ cells }) => countFilled(cells) === 1)) this.#afterBlank = [];
      } else if (this.#secondTable) this.#secondTable.rows++;
      else {
        this.#buffer.push(row);
        this.#bufferNumbers.push(this.#rowsRead);
        if (this.#afterBlank) this.#checkForNewTable(this.#afterBlank, row);
      }
    }
    return this.#flush(this.#buffer.length - Math.max(MAX_NOTE_ROWS + 1, this.#layout.footerRows ?? 0));
  }

  /** Returns the remaining data rows, and the notices for the whole table. */
  finish(): { rows: Cell[][]; notices: Notice[] } {
    const { positions, length, separator, footerRows } = this.#layout;
    const second = this.#secondTable;
    const head = this.#layout.head.filter(({ number }) => !second || number < second.first.number);
    const tail = this.#buffer.map((cells, at) => ({ cells, number: this.#bufferNumbers[at] }));
    const table = { width: positions.length, length: separator === undefined ? undefined : length };
    this.footerRows = Math.min(tail.length, footerRows ?? countFooterRows(head, tail, table));
    const rows = this.#flush(tail.length - this.footerRows);
    if (footerRows === undefined && this.#endsInSum && rows.length > 0) {
      rows.pop();
      this.footerRows++;
    }
    // The reader has dropped the file's closing empty lines, so these were written as "".
    if (length === 1 && separator !== undefined && this.footerRows === 0)
      this.#passBlanks(this.#rowsRead + 1, rows);

    const notices = this.#issues.notices(this.#layout, this.#emitted);
    if (this.footerRows > 0 && footerRows === undefined) {
      const { cells, number } = tail[tail.length - this.footerRows];
      const message = `Left out ${counted(this.footerRows, "row")} of notes or totals below the table, from ${rowLabel(number)}: ${quote(rowText(cells))}.`;
      notices.push({ message, setting: "footerRows" });
    }
    if (second) {
      this.footerRows += second.rows;
      const message = `Left out ${counted(second.rows, "row")} that look like another table, from ${rowLabel(second.first.number)}: ${quote(rowText(second.first.cells))}. To read that one, choose its header row; to keep them, set the footer rows to 0.`;
      notices.push({ message, setting: "footerRows" });
    }
    return { rows, notices };
  }

  #checkForNewTable(afterBlank: NumberedRow[], cells: Cell[]): void {
    const { head, headerLine, tidy, footerRows } = this.#layout;
    afterBlank.push({ cells, number: this.#rowsRead });
    if (tidy && footerRows === undefined && startsNewTable(afterBlank, head, headerLine)) {
      this.#secondTable = { first: afterBlank[0], rows: afterBlank.length };
      this.#buffer.length -= afterBlank.length;
      this.#bufferNumbers.length -= afterBlank.length;
    }
    if (afterBlank.length === MAX_ROWS_TO_NEW_TABLE) this.#afterBlank = undefined;
  }

  #repeatsHeader(row: Cell[] | undefined): boolean {
    const { headerLine: header, length } = this.#layout;
    if (length === 1 || !header || row === undefined || row[0] !== header[0]) return false;
    return row.every((cell, place) => cell === header[place]);
  }

  /** Whether the row is a total. Any other row is added to the running sums. */
  #isTotal(sums: RunningSums, row: Cell[], number: number): boolean {
    const { positions } = this.#layout;
    this.#endsInSum = isBareNumbers(row, positions[0]) && sums.shareSummed(row, 3) === 1;
    if (isLabelledTotal(row)) {
      const hasBlanks = countFilled(row) < positions.length;
      if (sums.takeTotal(row, hasBlanks)) {
        this.#issues.totals.add(number);
        return true;
      }
      if (hasBlanks || this.#issues.totals.count > 0) {
        this.#issues.keptTotals.add(number);
        return false;
      }
    }
    sums.add(row);
    return false;
  }

  #flush(count: number): Cell[][] {
    const rows: Cell[][] = [];
    const { length, positions, tidy, footerRows } = this.#layout;
    for (let at = 0; at < count; at++) {
      const row = this.#buffer[at];
      const number = this.#bufferNumbers[at];
      const followsBlank = number > this.#lastEmitted + 1;
      if (followsBlank) this.#passBlanks(number, rows);
      this.#lastEmitted = number;
      if (this.#repeatsHeader(row)) {
        this.#issues.repeated.add(number);
        continue;
      }
      if (followsBlank && tidy && countFilled(row) === 1 && this.#repeatsHeader(this.#buffer[at + 1])) {
        this.#issues.titles.add(number);
        continue;
      }
      // With `footerRows: 0` the last row is data, even if it is labelled as a total.
      const isForcedData = footerRows === 0 && at === this.#buffer.length - 1;
      if (this.#sums && !isForcedData && this.#isTotal(this.#sums, row, number)) continue;
      this.#emitted++;
      if (row.length !== length) this.#checkLength(row, number);
      const whole = this.#keepsAllColumns && row.length === length;
      rows.push(whole ? row : positions.map((position) => row[position] ?? null));
    }
    this.#buffer = this.#buffer.slice(Math.max(0, count));
    this.#bufferNumbers = this.#bufferNumbers.slice(Math.max(0, count));
    return rows;
  }

  #passBlanks(before: number, rows: Cell[][]): void {
    const count = before - this.#lastEmitted - 1;
    if (count <= 0) return;
    this.#issues.blank.add(this.#lastEmitted + 1, count);
    if (this.#keepsBlanks) for (let each = 0; each < count; each++) rows.push([null]);
  }

  #checkLength(row: Cell[], number: number): void {
    const { header, length, positions, separator } = this.#layout;
    if (separator === undefined) return;
    if (row.length < length) {
      if (row.length <= positions[positions.length - 1]) this.#issues.short.add(number);
    } else if (row.slice(length).every(isBlank)) {
      this.#issues.long.add(number);
    } else {
      throw new InputError(
        `Row ${formatCount(number)} has ${row.length} cells but ${header ? "the header has" : "the other rows have"} ${length}. A value there probably holds an unquoted ${separatorName(separator)}.`,
        "separator",
      );
    }
  }
}
