import type { Cell } from "../readers/reader.ts";

/** V8 makes longer substrings views of the whole chunk, which would then never be freed. */
const detached = (text: string): string => (text.length < 13 ? text : ` ${text}`.slice(1));

/** A column's distinct cells, exactly as the file has them, and how often each occurs. */
export class Dictionary {
  readonly cells: Cell[] = [];
  readonly counts: number[] = [];
  readonly #codes = new Map<Cell, number>();
  readonly #dateCodes = new Map<number, number>();

  /** Counts the cell and gives its place in `cells`. */
  add(cell: Cell): number {
    const code = this.#codes.get(cell) ?? this.#enter(cell);
    this.counts[code]++;
    return code;
  }

  #enter(cell: Cell): number {
    const code = this.cells.length;
    const kept = typeof cell === "string" ? detached(cell) : cell;
    if (kept instanceof Date) {
      const known = this.#dateCodes.get(kept.getTime());
      if (known !== undefined) return known;
      this.#dateCodes.set(kept.getTime(), code);
    } else {
      this.#codes.set(kept, code);
    }
    this.cells.push(kept);
    this.counts.push(0);
    return code;
  }
}
