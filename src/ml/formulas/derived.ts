// Engineered features that a pipeline computes before its encoders. Group statistics are fitted on its training rows.
import { findColumn, type NumberColumn, type Table } from "../../data/table.ts";
import type { GroupValues } from "./groups.ts";
import { Interpreter } from "./interpreter.ts";
import { parseFormula } from "./parse.ts";

export interface NamedFormula {
  name: string;
  formula: string;
}

export interface FittedFormula extends NamedFormula {
  learned: GroupValues[];
}

export function numericColumn(name: string, values: Float64Array): NumberColumn {
  return { name, kind: "numeric", storage: "numbers", values };
}

/** Adds the columns, replacing any with the same names. */
export function withColumns(table: Table, added: Table["columns"]): Table {
  if (added.length === 0) return table;
  const names = new Set(added.map(({ name }) => name));
  return { rows: table.rows, columns: [...table.columns.filter(({ name }) => !names.has(name)), ...added] };
}

export function fitFormulas(
  formulas: readonly NamedFormula[],
  table: Table,
  rows: Int32Array,
): FittedFormula[] {
  const interpreter = new Interpreter(table);
  return formulas.map(({ name, formula }) => {
    const learned: GroupValues[] = [];
    interpreter.evaluate(parseFormula(formula), rows, learned);
    return { name, formula, learned };
  });
}

/** The table with a column for each formula. Only the listed rows of those are filled in. */
export function applyFormulas(fitted: readonly FittedFormula[], table: Table, rows: Int32Array): Table {
  const interpreter = new Interpreter(table);
  const columns = fitted.map(({ name, formula, learned }) => {
    const values = new Float64Array(table.rows);
    interpreter.evaluate(parseFormula(formula), rows, learned).forEach((value, at) => {
      values[rows[at]] = value;
    });
    return numericColumn(name, values);
  });
  return withColumns(table, columns);
}

/** A table that has a feature's column already keeps it, so that inspection can vary it like any other. */
export function completeTable(fitted: readonly FittedFormula[], table: Table, rows: Int32Array): Table {
  const absent = fitted.filter(({ name }) => !findColumn(table, name));
  return applyFormulas(absent, table, rows);
}
