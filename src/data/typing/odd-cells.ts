// When a few cells are slips that must not change how the rest of their column is read.
import type { ColumnReadPlan } from "./column-plan.ts";

/** The share of unreadable cells that a column of numbers or dates may have. */
export const MAX_ODD_SHARE = 0.05;
/** So many cells may be slips in a column of any length. */
export const MAX_ODD_CELLS = 3;

export const areFew = (count: number, filled: number): boolean =>
  count <= filled * MAX_ODD_SHARE || (count <= MAX_ODD_CELLS && count <= filled / 4);

/**
 * Asked just before odd cells are set aside. An experiment that was stored when they still decided keeps
 * that reading, which its folds and models rest on, and the column is listed for a notice.
 */
export function isolatesOddCells({ name, schema, file }: ColumnReadPlan): boolean {
  if (schema || file.options.isolateOddCells !== false) return true;
  file.legacyColumns.add(name);
  return false;
}
