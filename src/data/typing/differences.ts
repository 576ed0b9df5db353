// Cells that are written in another way than their column's format says, and what became of them.
import { counted, quote } from "../../format/text.ts";
import type { Notice } from "../table.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { examplesOf, Sightings, suchAs } from "./sightings.ts";

export interface Difference {
  /** The two forms, each as it follows "had" or "has". */
  expected: string;
  found: string;
  /** A sentence on how such cells were read, and what to do if that is in doubt. */
  outcome: string;
  isCertain: boolean;
  setting?: string;
}

export function differenceNotice(
  { expected, found, outcome, isCertain, setting }: Difference,
  cells: Sightings,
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

export class Differences {
  readonly #byKey = new Map<string, { difference: Difference; cells: Sightings }>();

  /** The cells of one sort of difference. It is only described the first time. */
  of(key: string, describe: () => Difference): Sightings {
    let entry = this.#byKey.get(key);
    if (!entry) {
      entry = { difference: describe(), cells: new Sightings() };
      this.#byKey.set(key, entry);
    }
    return entry.cells;
  }

  notices(plan: ColumnPlan): Notice[] {
    return Array.from(this.#byKey.values(), ({ difference, cells }) =>
      differenceNotice(difference, cells, plan),
    );
  }
}
