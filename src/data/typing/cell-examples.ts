import { quoteSome } from "../../format/index.ts";

const MAX_EXAMPLES = 4;
const MAX_SHOWN = 3;

/** Counts the cells that share some property, and keeps the first few distinct ones for a message. */
export class CellExamples {
  count = 0;
  readonly examples: string[] = [];
  /** Where each example first occurs, counted from 0. */
  readonly rows: number[] = [];

  get isFull(): boolean {
    return this.examples.length >= MAX_EXAMPLES;
  }

  add(text: string, count: number, row: number): void {
    this.count += count;
    if (this.isFull || this.examples.includes(text)) return;
    this.examples.push(text);
    this.rows.push(row);
  }
}

export function examplesFor<Key>(all: Map<Key, CellExamples>, key: Key): CellExamples {
  const cells = all.get(key) ?? new CellExamples();
  if (cells.count === 0) all.set(key, cells);
  return cells;
}

/** For a message. Rows count from 1 under the header, as in the preview. */
export function examplesOf({ examples, rows }: CellExamples): string {
  const shown = rows.slice(0, MAX_SHOWN).map((row) => row + 1);
  return `${quoteSome(examples.slice(0, MAX_SHOWN))} (${shown.length > 1 ? "rows" : "row"} ${shown.join(", ")})`;
}

export const suchAs = (cells: CellExamples): string => `such as ${examplesOf(cells)}`;
