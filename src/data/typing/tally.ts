import type { Cell } from "../cell.ts";
import { DATE_ORDERS } from "../table.ts";
import { cellText } from "./clean-text.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { DateReader } from "./date-reader.ts";
import type { MissingMarkers } from "./missing.ts";
import { factorOutside, LARGEST_VALUE, NumberReader } from "./number-reader.ts";
import { DECIMAL_MARKS, PlainNumberParser } from "./numbers.ts";
import { Sightings } from "./sightings.ts";

/** A cell means a number under a decimal mark, or a date under an order. Those are its notation's conventions. */
export const CONVENTIONS = { number: DECIMAL_MARKS, date: DATE_ORDERS } as const;
export type Notation = keyof typeof CONVENTIONS;
export const SETTING = { number: "decimal", date: "dateOrder" } as const;

/** The two readings of "1.234" are a factor of 1,000 apart, so this much leeway around training still tells them apart. */
const MAX_FACTOR_OUTSIDE = 10;

/** Reads a column's cells in one notation, and keeps the evidence on whether, and under which convention, that fits. */
export class Tally {
  readonly notation: Notation;
  readonly reader: NumberReader | DateReader;
  /** Cells that are neither empty nor marked as missing. */
  filled = 0;
  /** For each convention, the filled cells that it cannot read. */
  readonly unreadable: Sightings[];
  /** For each convention, the cells that it reads as values far from those of training, while another does not. */
  readonly implausible: number[];
  /** For each convention, the cells of either sort that were read by another one, and those that became missing. */
  readonly readOtherwise: Sightings[];
  readonly lost: Sightings[];
  /** For each pair of conventions, the cells that they read as different values. */
  readonly #disputes: Sightings[];
  /** Of the cells that the first two dispute, those with a comma (numbers) or a slash (dates). */
  disputedWithMark = 0;
  /** The cells whose reading depends on the convention. */
  conventional = 0;
  readonly huge = new Sightings();
  readonly markersMet = new Set<string>();
  readonly #plan: ColumnPlan;
  readonly #markers: MissingMarkers;
  readonly #plain = new PlainNumberParser();
  readonly #nothing: readonly number[];
  /** Whether a cell may be read by another convention than its column: only training can vouch for that. */
  readonly #readsOtherwise: boolean;
  readonly #sizes?: readonly [number, number];

  constructor(notation: Notation, plan: ColumnPlan) {
    this.notation = notation;
    this.reader = notation === "number" ? new NumberReader(plan) : new DateReader(plan);
    this.#plan = plan;
    this.#markers = plan.file.markers;
    this.#nothing = CONVENTIONS[notation].map(() => Number.NaN);
    const sightings = (): Sightings[] => this.#nothing.map(() => new Sightings());
    this.unreadable = sightings();
    this.readOtherwise = sightings();
    this.lost = sightings();
    this.#disputes = sightings();
    this.implausible = this.#nothing.map(() => 0);
    this.#readsOtherwise =
      plan.schema?.format !== undefined && plan.file.options[SETTING[notation]] === undefined;
    if (this.#readsOtherwise) this.#sizes = plan.schema?.format?.sizes;
  }

  /** The cells that two conventions read as different values. */
  disputed(first: number, second: number): Sightings {
    return this.#disputes[first + second - 1];
  }

  /** The fewest cells that any one convention leaves unread. */
  get leastUnreadable(): number {
    return Math.min(...this.unreadable.map(({ count }) => count));
  }

  /** Whether training had numbers such as "1.234" with this mark, and read them by this convention. */
  isFamiliar(mark: string, convention: number): boolean {
    const { schema, file } = this.#plan;
    const { decimal = ".", format } = schema ?? {};
    if (decimal !== DECIMAL_MARKS[convention]) return false;
    if (mark === decimal) return format?.decimals === 3;
    // A file that separates cells with commas has all but said that its points are decimal.
    return mark === format?.thousands && !(mark === "." && file.separator === ",");
  }

  /** Counts a cell that occurs `count` times, first in `row`, and gives its value under each convention, NaN for none. */
  read(cell: Cell | undefined, count: number, row: number): readonly number[] {
    const text = cellText(cell);
    if (text === "") return this.#nothing;
    if (this.#markers.amongValues(text)) return this.#marked(text);
    let values = this.reader.read(cell, text, count, row) ?? this.#nothing;
    if (this.notation === "number" && this.#markers.numbers.has(values[0]))
      return this.#marked(String(values[0]));

    this.filled += count;
    let isConventional = false;
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) this.unreadable[at].add(text, count, row);
      for (let other = 0; other < at; other++) {
        if (Object.is(values[at], values[other])) continue;
        isConventional = true;
        if (Number.isNaN(values[at] - values[other])) continue;
        this.disputed(at, other).add(text, count, row);
        if (at === 1 && text.includes(this.notation === "number" ? "," : "/")) this.disputedWithMark += count;
      }
    }
    if (isConventional) this.conventional += count;
    if (isConventional && this.#readsOtherwise) values = this.#withFallbacks(values, text, count, row);
    let isHuge = false;
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) this.lost[at].add(text, count, row);
      else isHuge ||= Math.abs(values[at]) > LARGEST_VALUE;
    }
    if (!isHuge) return values;
    this.huge.add(text, count, row);
    return this.#nothing;
  }

  /** `read` for one cell under one convention, with a short cut for the cells that make up nearly all of a file. */
  readOne(cell: Cell | undefined, convention: number, row: number): number {
    if (cell === "" || cell === null) return Number.NaN;
    const { reader } = this;
    let value = Number.NaN;
    if (reader instanceof DateReader) {
      if (cell instanceof Date) value = reader.readStored(cell.getTime());
    } else if (this.#markers.numbers.size === 0) {
      if (typeof cell === "string") {
        if (reader.takesPlain) value = this.#plainNumber(cell, convention, row);
      } else if (typeof cell === "number" && Math.abs(cell) <= LARGEST_VALUE && reader.takesStored)
        value = cell;
    }
    if (Number.isNaN(value)) return this.read(cell, 1, row)[convention];
    this.filled++;
    return value;
  }

  #plainNumber(cell: string, convention: number, row: number): number {
    const text = cell.charCodeAt(0) === 32 ? cell.trim() : cell;
    const value = this.#plain.parse(text, DECIMAL_MARKS[convention]);
    if (!this.#plain.marked || Number.isNaN(value)) return value;
    if (this.#plain.ambiguous) {
      if (!this.#isPlausible(value)) return Number.NaN;
      if (!this.#isPlausible(value * 1000) && !this.isFamiliar(DECIMAL_MARKS[convention], 1 - convention))
        this.implausible[1 - convention]++;
      this.disputed(0, 1).add(text, 1, row);
      this.disputedWithMark += convention;
    } else {
      this.unreadable[1 - convention].add(text, 1, row);
    }
    this.conventional++;
    return value;
  }

  #isPlausible(value: number): boolean {
    return this.#sizes ? factorOutside(value, this.#sizes) <= MAX_FACTOR_OUTSIDE : !Number.isNaN(value);
  }

  /** Where a convention gives a cell no value, or an unlikely one in a spelling new to it, the cell takes another's. */
  #withFallbacks(values: readonly number[], text: string, count: number, row: number): readonly number[] {
    let fallback = 0;
    while (fallback < values.length && !this.#isPlausible(values[fallback])) fallback++;
    if (fallback === values.length) return values;
    const completed = values.slice();
    for (let at = 0; at < values.length; at++) {
      if (this.#isPlausible(values[at])) continue;
      if (!Number.isNaN(values[at])) {
        if (this.isFamiliar(text.includes(",") ? "," : ".", at)) continue;
        this.implausible[at] += count;
        // A file is only read by another mark than training's if it has shown that mark clearly.
        if ((this.#plan.schema?.decimal ?? DECIMAL_MARKS[at]) !== DECIMAL_MARKS[at]) continue;
      }
      this.readOtherwise[at].add(text, count, row);
      completed[at] = values[fallback];
    }
    return completed;
  }

  #marked(marker: string): readonly number[] {
    this.markersMet.add(marker);
    return this.#nothing;
  }
}
