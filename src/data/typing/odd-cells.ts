// Odd cells are the few typos or stray formats in a column, which must not change how the rest is read. The limits are
// rules of thumb: higher ones tolerate dirtier files, but turn more real labels into missing values.
import type { ColumnPlan } from "./column-plan.ts";

/** The share of unreadable cells that a column of numbers or dates may have. */
export const MAX_ODD_SHARE = 0.05;
/** The number of odd cells that even a short column may have. */
export const MAX_ODD_CELLS = 3;

export const areFew = (count: number, filled: number): boolean =>
  count <= filled * MAX_ODD_SHARE || (count <= MAX_ODD_CELLS && count <= filled / 4);

/**
 * Whether to set odd cells aside; call it only when there are some. Older stored experiments let them decide, and
 * their folds and models depend on that, so the column is recorded for a notice instead.
 */
export function isolatesOddCells({ name, schema, file }: ColumnPlan): boolean {
  if (schema || file.options.isolateOddCells !== false) return true;
  file.legacyColumns.add(name);
  return false;
}
