// The forms in which the library takes a table.
import { InputError } from "./data/input-error.ts";
import type { DataSource as Source } from "./data/readers/open.ts";

/** A list of rows, each an object of column names and values; a File or Blob; or `{name, blob}`, `{rows}`, `{columns}` or `{arrow}`. */
export type TableSource = readonly object[] | Blob | Source;

/** @internal */
export function sourceOf(given: TableSource): Source {
  if (Array.isArray(given)) return { rows: given };
  if (given instanceof Blob) return { name: "name" in given ? String(given.name) : "data", blob: given };
  if (
    typeof given === "object" &&
    given !== null &&
    ["blob", "rows", "columns", "arrow"].some((key) => key in given)
  )
    return given as Source;
  throw new InputError(
    "Give the table as a list of objects (even if there is one row), a File, {name, blob}, {rows}, {columns} or {arrow}.",
  );
}
