import type { Cell } from "../cell.ts";
import { DATE_ORDERS } from "../table.ts";
import { CellExamples } from "./cell-examples.ts";
import { cellText } from "./clean-text.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { DateReader } from "./date-reader.ts";
import type { MissingMarkers } from "./missing.ts";
import { factorOutside, MAX_MAGNITUDE, NumberReader } from "./number-reader.ts";
import { DECIMAL_MARKS, PlainNumberParser } from "./numbers.ts";

/** A notation is "number" or "date". Its conventions are the ways to read it: decimal marks, or date orders. */
export const CONVENTIONS = { number: DECIMAL_MARKS, date: DATE_ORDERS } as const;
export type Notation = keyof typeof CONVENTIONS;
export const CONVENTION_OPTION = { number: "decimal", date: "dateOrder" } as const;

/** The readings of "1.234" are 1,000 times apart, so a tenfold margin on the training range still separates them. */
const MAX_FACTOR_OUTSIDE = 10;

/** Parses a column under every convention of one notation at once, and counts the evidence for and against each. */
export class ColumnParser {
  readonly notation: Notation;
  readonly plan: ColumnPlan;
  readonly reader: NumberReader | DateReader;
  /** Cells that are neither empty nor marked as missing. */
  filled = 0;
  /** For each convention, the filled cells that it cannot read. */
  readonly unreadable: CellExamples[];
  /** For each convention, the cells that it reads as values far from those of training, while another does not. */
  readonly implausible: number[];
  /** For each convention, the cells that fell back on another one, and those that became missing. */
  readonly byFallback: CellExamples[];
  readonly lost: CellExamples[];
  /** For each pair of conventions, the cells that they read as different values. */
  readonly #ambiguities: CellExamples[];
  /** Of the cells that the first two conventions read differently, those with a comma (numbers) or a slash (dates). */
  ambiguousWithMark = 0;
  /** The cells whose reading depends on the convention. */
  dependent = 0;
  readonly huge = new CellExamples();
  readonly markersFound = new Set<string>();
  readonly #markers: MissingMarkers;
  readonly #plain = new PlainNumberParser();
  readonly #noValues: readonly number[];
  /** Whether a cell may fall back on another convention than its column's, which takes a format from training. */
  readonly #allowsFallback: boolean;
  readonly #sizes?: readonly [number, number];

  constructor(notation: Notation, plan: ColumnPlan) {
    this.notation = notation;
    this.reader = notation === "number" ? new NumberReader(plan) : new DateReader(plan);
    this.plan = plan;
    this.#markers = plan.file.markers;
    this.#noValues = CONVENTIONS[notation].map(() => Number.NaN);
    const perConvention = (): CellExamples[] => this.#noValues.map(() => new CellExamples());
    this.unreadable = perConvention();
    this.byFallback = perConvention();
    this.lost = perConvention();
    this.#ambiguities = perConvention();
    this.implausible = this.#noValues.map(() => 0);
    this.#allowsFallback =
      plan.schema?.format !== undefined && plan.file.options[CONVENTION_OPTION[notation]] === undefined;
    if (this.#allowsFallback) this.#sizes = plan.schema?.format?.sizes;
  }

  ambiguous(first: number, second: number): CellExamples {
    return this.#ambiguities[first + second - 1];
  }

  /** The number of unreadable cells under the best convention. */
  get minUnreadable(): number {
    return Math.min(...this.unreadable.map(({ count }) => count));
  }

  /** Whether training had numbers such as "1.234" with this mark, and read them by this convention. */
  matchesTraining(mark: string, convention: number): boolean {
    const { schema, file } = this.plan;
    const { decimal = ".", format } = schema ?? {};
    if (decimal !== DECIMAL_MARKS[convention]) return false;
    if (mark === decimal) return format?.decimals === 3;
    // In a comma-separated file, points are almost certainly decimal.
    return mark === format?.thousands && !(mark === "." && file.separator === ",");
  }

  /** Counts a cell that occurs `count` times, first in `row`, and gives its value under each convention, NaN for none. */
  read(cell: Cell | undefined, count: number, row: number): readonly number[] {
    const text = cellText(cell);
    if (text === "") return this.#noValues;
    if (this.#markers.amongValues(text)) return this.#marked(text);
    let values = this.reader.read(cell, text, count, row) ?? this.#noValues;
    if (this.notation === "number" && this.#markers.numbers.has(values[0]))
      return this.#marked(String(values[0]));

    this.filled += count;
    let isDependent = false;
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) this.unreadable[at].add(text, count, row);
      for (let other = 0; other < at; other++) {
        if (Object.is(values[at], values[other])) continue;
        isDependent = true;
        if (Number.isNaN(values[at] - values[other])) continue;
        this.ambiguous(at, other).add(text, count, row);
        if (at === 1 && text.includes(this.notation === "number" ? "," : "/"))
          this.ambiguousWithMark += count;
      }
    }
    if (isDependent) this.dependent += count;
    if (isDependent && this.#allowsFallback) values = this.#withFallbacks(values, text, count, row);
    let isHuge = false;
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) this.lost[at].add(text, count, row);
      else isHuge ||= Math.abs(values[at]) > MAX_MAGNITUDE;
    }
    if (!isHuge) return values;
    this.huge.add(text, count, row);
    return this.#noValues;
  }

  /** `read` for one cell and one convention, with a fast path for plain numbers and stored dates. */
  readOne(cell: Cell | undefined, convention: number, row: number): number {
    if (cell === "" || cell === null) return Number.NaN;
    const { reader } = this;
    let value = Number.NaN;
    if (reader instanceof DateReader) {
      if (cell instanceof Date) value = reader.readStored(cell.getTime());
    } else if (this.#markers.numbers.size === 0) {
      if (typeof cell === "string") {
        if (reader.takesPlain) value = this.#plainNumber(cell, convention, row);
      } else if (typeof cell === "number" && Math.abs(cell) <= MAX_MAGNITUDE && reader.takesStored)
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
      if (
        !this.#isPlausible(value * 1000) &&
        !this.matchesTraining(DECIMAL_MARKS[convention], 1 - convention)
      )
        this.implausible[1 - convention]++;
      this.ambiguous(0, 1).add(text, 1, row);
      this.ambiguousWithMark += convention;
    } else {
      this.unreadable[1 - convention].add(text, 1, row);
    }
    this.dependent++;
    return value;
  }

  #isPlausible(value: number): boolean {
    return this.#sizes ? factorOutside(value, this.#sizes) <= MAX_FACTOR_OUTSIDE : !Number.isNaN(value);
  }

  /** Where a convention gives no value, or an implausible one in a spelling that training lacked, uses another's. */
  #withFallbacks(values: readonly number[], text: string, count: number, row: number): readonly number[] {
    let fallback = 0;
    while (fallback < values.length && !this.#isPlausible(values[fallback])) fallback++;
    if (fallback === values.length) return values;
    const completed = values.slice();
    for (let at = 0; at < values.length; at++) {
      if (this.#isPlausible(values[at])) continue;
      if (!Number.isNaN(values[at])) {
        if (this.matchesTraining(text.includes(",") ? "," : ".", at)) continue;
        this.implausible[at] += count;
        // A mark other than training's is only chosen on clear evidence, so it needs no fallback.
        if ((this.plan.schema?.decimal ?? DECIMAL_MARKS[at]) !== DECIMAL_MARKS[at]) continue;
      }
      this.byFallback[at].add(text, count, row);
      completed[at] = values[fallback];
    }
    return completed;
  }

  #marked(marker: string): readonly number[] {
    this.markersFound.add(marker);
    return this.#noValues;
  }
}
