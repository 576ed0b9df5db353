import { counted, InputError, quote } from "../input-error.ts";
import type { Cell } from "../readers/reader.ts";
import type { Notice } from "../table.ts";
import { isBlank } from "../typing/clean-text.ts";
import { countFooterRows, MOST_NOTES } from "./footer.ts";
import type { NumberedRow } from "./header.ts";
import { rowText } from "./shapes.ts";

export interface Layout {
  header?: Cell[];
  /** The number of the last row before the data. */
  top: number;
  /** The table's first rows. */
  head: NumberedRow[];
  /** How many cells a row has. */
  length: number;
  /** The positions of the columns that are kept. */
  positions: number[];
  /** Present for delimited text, where a row of the wrong length is a fault. */
  separator?: string;
  footerRows?: number;
}

const SEPARATOR_NAMES = new Map([
  [",", "comma"],
  [";", "semicolon"],
  ["\t", "tab"],
  [" ", "space"],
]);

const rowName = (number: number): string => `row ${number.toLocaleString("en-US")}`;

/** How many rows are of some sort, and the first of them. */
class Oddity {
  count = 0;
  first = 0;

  add(number: number, count = 1): void {
    if (this.count === 0) this.first = number;
    this.count += count;
  }

  describe(singular: string, plural?: string): string {
    return `${counted(this.count, singular, plural)} (${this.count > 1 ? "the first is " : ""}${rowName(this.first)})`;
  }
}

/** Turns a grid's rows into the table's. It holds the last few back until it is clear whether they are notes. */
export class Body {
  footerRows = 0;
  readonly #layout: Layout;
  /** In a single column, an empty line is how a missing value is written. */
  readonly #keepsBlanks: boolean;
  readonly #keepsAllColumns: boolean;
  #held: Cell[][] = [];
  #heldNumbers: number[] = [];
  #read = 0;
  #lastGiven: number;
  #given = 0;
  readonly #blank = new Oddity();
  readonly #short = new Oddity();
  readonly #long = new Oddity();
  readonly #repeated = new Oddity();

  constructor(layout: Layout) {
    this.#layout = layout;
    this.#lastGiven = layout.top;
    this.#keepsBlanks = layout.positions.length === 1;
    this.#keepsAllColumns = layout.positions.length === layout.length;
  }

  /** Takes the grid's next rows, starting with its very first, and gives those now known to be data. */
  add(rows: readonly Cell[][]): Cell[][] {
    for (const row of rows) {
      if (++this.#read <= this.#layout.top || row.every(isBlank)) continue;
      this.#held.push(row);
      this.#heldNumbers.push(this.#read);
    }
    return this.#release(this.#held.length - Math.max(MOST_NOTES + 1, this.#layout.footerRows ?? 0));
  }

  /** The last rows of data, and what was odd about them all. */
  finish(): { rows: Cell[][]; notices: Notice[] } {
    const { head, positions, length, separator, footerRows } = this.#layout;
    const tail = this.#held.map((cells, at) => ({ cells, number: this.#heldNumbers[at] }));
    const table = { width: positions.length, length: separator === undefined ? undefined : length };
    this.footerRows = Math.min(tail.length, footerRows ?? countFooterRows(head, tail, table));
    const rows = this.#release(tail.length - this.footerRows);
    // The reader has dropped the file's closing empty lines, so these were written as "".
    if (length === 1 && separator !== undefined && this.footerRows === 0)
      this.#passBlanks(this.#read + 1, rows);

    const notices = this.#oddities();
    if (this.footerRows > 0 && footerRows === undefined) {
      const { cells, number } = tail[tail.length - this.footerRows];
      const message = `Left out ${counted(this.footerRows, "row")} of notes or totals below the table, from ${rowName(number)}: ${quote(rowText(cells))}.`;
      notices.push({ message, setting: "footerRows" });
    }
    return { rows, notices };
  }

  #release(count: number): Cell[][] {
    const rows: Cell[][] = [];
    const { header, length, positions } = this.#layout;
    for (let at = 0; at < count; at++) {
      const row = this.#held[at];
      const number = this.#heldNumbers[at];
      if (number > this.#lastGiven + 1) this.#passBlanks(number, rows);
      this.#lastGiven = number;
      if (
        length > 1 &&
        header &&
        row[0] === header[0] &&
        row.every((cell, place) => cell === header[place])
      ) {
        this.#repeated.add(number);
        continue;
      }
      this.#given++;
      if (row.length !== length) this.#checkLength(row, number);
      const whole = this.#keepsAllColumns && row.length === length;
      rows.push(whole ? row : positions.map((position) => row[position] ?? null));
    }
    this.#held = this.#held.slice(Math.max(0, count));
    this.#heldNumbers = this.#heldNumbers.slice(Math.max(0, count));
    return rows;
  }

  #passBlanks(before: number, rows: Cell[][]): void {
    const count = before - this.#lastGiven - 1;
    if (count <= 0) return;
    this.#blank.add(this.#lastGiven + 1, count);
    if (this.#keepsBlanks) for (let each = 0; each < count; each++) rows.push([null]);
  }

  #checkLength(row: Cell[], number: number): void {
    const { header, length, positions, separator } = this.#layout;
    if (separator === undefined) return;
    if (row.length < length) {
      if (row.length <= positions[positions.length - 1]) this.#short.add(number);
    } else if (row.slice(length).every(isBlank)) {
      this.#long.add(number);
    } else {
      throw new InputError(
        `Row ${number.toLocaleString("en-US")} has ${row.length} cells but ${header ? "the header has" : "the other rows have"} ${length}. A value there probably holds an unquoted ${SEPARATOR_NAMES.get(separator) ?? quote(separator)}.`,
        "separator",
      );
    }
  }

  #oddities(): Notice[] {
    const messages: string[] = [];
    if (this.#blank.count > 0) {
      const rows = this.#blank.describe("blank row");
      messages.push(
        this.#keepsBlanks ? `Read ${rows} as missing, since the table has one column.` : `Left out ${rows}.`,
      );
    }
    if (this.#repeated.count > 0) {
      messages.push(`Left out ${this.#repeated.describe("repeat of the header", "repeats of the header")}.`);
    }
    if (this.#short.count > 0) {
      messages.push(
        `Found ${this.#short.describe("row")} with too few cells. The last columns were read as missing there.`,
      );
    }
    // On every row it is only a closing separator.
    if (this.#long.count > 0 && this.#long.count < this.#given) {
      messages.push(
        `Found ${this.#long.describe("row")} with extra, empty cells. If a value there holds an unquoted separator, the cells after it are in the wrong columns.`,
      );
    }
    return messages.map((message) => ({ message }));
  }
}
