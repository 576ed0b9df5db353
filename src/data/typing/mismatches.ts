// Cells that do not match their column's format, and how they were read.
import { counted, quote } from "../../format/index.ts";
import type { Notice } from "../table.ts";
import { CellExamples, examplesOf, suchAs } from "./cell-examples.ts";
import type { ColumnPlan } from "./column-plan.ts";

export interface Mismatch {
  /** The two forms, each as it follows "had" or "has". */
  expected: string;
  found: string;
  /** A sentence on how such cells were read, and what to do if that is in doubt. */
  outcome: string;
  isCertain: boolean;
  setting?: string;
}

export function mismatchNotice(
  { expected, found, outcome, isCertain, setting }: Mismatch,
  cells: CellExamples,
  { name, schema }: ColumnPlan,
): Notice {
  const usual = `${schema ? "the training rows had" : "most cells have"} ${expected}`;
  const odd = `${counted(cells.count, "cell")} ${cells.count === 1 ? "has" : "have"} ${found}${cells.count === 1 ? `: ${examplesOf(cells)}` : `, ${suchAs(cells)}`}`;
  return {
    message: `In column ${quote(name)}, ${usual}, but ${odd}. ${outcome}`,
    column: name,
    setting,
    isCertain,
  };
}

export class MismatchLog {
  readonly #byKey = new Map<string, { mismatch: Mismatch; cells: CellExamples }>();

  /** The cells with one kind of mismatch. `describe` is only called for the first. */
  of(key: string, describe: () => Mismatch): CellExamples {
    let entry = this.#byKey.get(key);
    if (!entry) {
      entry = { mismatch: describe(), cells: new CellExamples() };
      this.#byKey.set(key, entry);
    }
    return entry.cells;
  }

  notices(plan: ColumnPlan): Notice[] {
    return Array.from(this.#byKey.values(), ({ mismatch, cells }) => mismatchNotice(mismatch, cells, plan));
  }
}
