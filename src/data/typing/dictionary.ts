import type { Cell } from "../cell.ts";

/** Copies the text. V8 makes a substring of 13 or more characters a view, which would keep its whole chunk alive. */
const detached = (text: string): string => (text.length < 13 ? text : ` ${text}`.slice(1));

/** A table may have thousands of columns, so only one with many distinct cells gets many slots. */
const FEW_SLOTS = 1 << 10;
const MANY_SLOTS = 1 << 14;

function hashOf(text: string): number {
  let hash = text.length;
  for (let at = Math.max(0, text.length - 4); at < text.length; at++) hash = hash * 31 + text.charCodeAt(at);
  return hash;
}

/** Dictionary encoding: a column's distinct cells, exactly as the file has them, and how often each occurs. */
export class Dictionary {
  readonly cells: Cell[] = [];
  readonly counts: number[] = [];
  readonly #codes = new Map<Cell, number>();
  /** A direct-mapped cache of codes, by `hashOf`. Looking up a fresh string in a Map costs several times as much. */
  #recent = new Int32Array(FEW_SLOTS);
  readonly #dateCodes = new Map<number, number>();

  /** Counts the cell and returns its index in `cells`. */
  add(cell: Cell): number {
    const slot = typeof cell === "string" ? hashOf(cell) & (this.#recent.length - 1) : 0;
    let code = this.#recent[slot];
    if (this.cells[code] !== cell) {
      code = this.#codes.get(cell) ?? this.#enter(cell);
      this.#recent[slot] = code;
    }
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
    if (code === FEW_SLOTS / 2) this.#recent = new Int32Array(MANY_SLOTS);
    this.cells.push(kept);
    this.counts.push(0);
    return code;
  }
}
