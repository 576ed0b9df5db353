import type { ColumnSchema } from "../../data/table.ts";
import type { Option } from "../controls/choices.tsx";

export const columnOptions = (columns: readonly ColumnSchema[]): Option[] =>
  columns.map(({ name }) => [name, name]);

/** Dates are stored as numbers, and either can put rows in order. */
export const timeOptions = (columns: readonly ColumnSchema[]): Option[] =>
  columnOptions(columns.filter(({ storage }) => storage === "numbers"));
