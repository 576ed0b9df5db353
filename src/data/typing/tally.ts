import type { Cell } from "../readers/reader.ts";
import { DATE_ORDERS } from "../table.ts";
import { cellText } from "./clean-text.ts";
import { dateFromNumber, parseDate } from "./dates.ts";
import type { MissingMarkers } from "./missing.ts";
import { DECIMAL_MARKS, PlainNumberParser, parseNumber } from "./numbers.ts";

/** A cell means a number under a decimal mark, or a date under an order. Those are its notation's conventions. */
export const CONVENTIONS = { number: DECIMAL_MARKS, date: DATE_ORDERS } as const;
export type Notation = keyof typeof CONVENTIONS;

/** Squares of larger values overflow, and would turn every score into NaN. */
const LARGEST_VALUE = 1e150;

/** How many cells are of some sort, and the first few distinct ones. */
export class Sightings {
  count = 0;
  readonly examples: string[] = [];

  add(text: string, count: number): void {
    this.count += count;
    if (this.examples.length < 4 && !this.examples.includes(text)) this.examples.push(text);
  }
}

/** Reads a column's cells in one notation, and keeps the evidence on whether, and under which convention, that fits. */
export class Tally {
  readonly notation: Notation;
  /** Cells that are neither empty nor marked as missing. */
  filled = 0;
  /** For each convention, the filled cells that it cannot read. */
  readonly unreadable: Sightings[];
  /** For each pair of conventions, the cells that they read as different values. */
  readonly #disputes: Sightings[];
  /** Whether any cell's reading depends on the convention. */
  conventional = false;
  readonly huge = new Sightings();
  readonly rounded = new Sightings();
  readonly zeroLed = new Sightings();
  readonly units = new Map<string, number>();
  readonly markersMet = new Set<string>();
  /** Bare numbers read as dates, by what they were taken to be. */
  readonly numberedDates = new Map<string, Sightings>();
  readonly #markers: MissingMarkers;
  readonly #certain: boolean;
  readonly #plain = new PlainNumberParser();
  readonly #nothing: readonly number[];

  /** `certain` says that the column is known to be in this notation. */
  constructor(notation: Notation, markers: MissingMarkers, certain: boolean) {
    this.notation = notation;
    this.#markers = markers;
    this.#certain = certain;
    this.#nothing = CONVENTIONS[notation].map(() => Number.NaN);
    this.unreadable = this.#nothing.map(() => new Sightings());
    this.#disputes = this.#nothing.map(() => new Sightings());
  }

  /** The cells that two conventions read as different values. */
  disputed(first: number, second: number): Sightings {
    return this.#disputes[first + second - 1];
  }

  /** The fewest cells that any one convention leaves unread. */
  get leastUnreadable(): number {
    return Math.min(...this.unreadable.map(({ count }) => count));
  }

  /** Counts a cell that occurs `count` times, and gives its value under each convention, NaN for none. */
  read(cell: Cell | undefined, count: number): readonly number[] {
    const text = cellText(cell);
    if (text === "") return this.#nothing;
    if (this.#markers.amongValues(text)) return this.#marked(text);
    const values =
      (this.notation === "number" ? this.#number(cell, text, count) : this.#date(cell, text, count)) ??
      this.#nothing;
    if (this.notation === "number" && this.#markers.numbers.has(values[0]))
      return this.#marked(String(values[0]));

    this.filled += count;
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) this.unreadable[at].add(text, count);
      for (let other = 0; other < at; other++) {
        if (Object.is(values[at], values[other])) continue;
        this.conventional = true;
        if (!Number.isNaN(values[at] - values[other])) this.disputed(at, other).add(text, count);
      }
    }
    if (!values.some((value) => Math.abs(value) > LARGEST_VALUE)) return values;
    this.huge.add(text, count);
    return this.#nothing;
  }

  /** `read` for one cell under one convention, with a short cut for the cells that make up nearly all of a file. */
  readOne(cell: Cell | undefined, convention: number): number {
    if (cell === "" || cell === null) return Number.NaN;
    let value = Number.NaN;
    if (this.notation === "date") {
      if (cell instanceof Date) value = cell.getTime();
    } else if (this.#markers.numbers.size === 0) {
      if (typeof cell === "string") value = this.#plainNumber(cell, convention);
      else if (typeof cell === "number" && Math.abs(cell) <= LARGEST_VALUE) value = cell;
    }
    if (Number.isNaN(value)) return this.read(cell, 1)[convention];
    this.filled++;
    return value;
  }

  #plainNumber(cell: string, convention: number): number {
    const text = cell.charCodeAt(0) === 32 ? cell.trim() : cell;
    const value = this.#plain.parse(text, DECIMAL_MARKS[convention]);
    if (this.#plain.marked && !Number.isNaN(value)) {
      this.conventional = true;
      (this.#plain.ambiguous ? this.disputed(0, 1) : this.unreadable[1 - convention]).add(text, 1);
    }
    return value;
  }

  #marked(marker: string): readonly number[] {
    this.markersMet.add(marker);
    return this.#nothing;
  }

  #number(cell: Cell | undefined, text: string, count: number): readonly number[] | undefined {
    if (typeof cell === "boolean" && this.#certain) return [Number(cell), Number(cell)];
    if (typeof cell === "number") return [cell, cell];
    const plain = this.#plain.parse(text, ".");
    if (!Number.isNaN(plain) && !this.#plain.ambiguous)
      return [plain, this.#plain.marked ? Number.NaN : plain];
    const parsed = parseNumber(text);
    if (!parsed) return undefined;
    const { values, unit } = parsed;
    if (parsed.zeroLed) this.zeroLed.add(text, count);
    if (parsed.rounded && !(Math.abs(values[0]) > LARGEST_VALUE)) this.rounded.add(text, count);
    if (unit !== "") this.units.set(unit, (this.units.get(unit) ?? 0) + count);
    return values;
  }

  #date(cell: Cell | undefined, text: string, count: number): readonly number[] | undefined {
    if (cell instanceof Date) return this.#nothing.map(() => cell.getTime());
    const values = parseDate(text);
    if (values || !this.#certain) return values;
    const numbered = dateFromNumber(Number(text));
    if (!numbered) return undefined;
    const sightings = this.numberedDates.get(numbered.as) ?? new Sightings();
    this.numberedDates.set(numbered.as, sightings);
    sightings.add(text, count);
    return this.#nothing.map(() => numbered.time);
  }
}
