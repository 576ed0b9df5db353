import { quote, quoteSome } from "../format/index.ts";
import { take } from "../math/arrays.ts";
import { InputError } from "./input-error.ts";
import { type Column, findColumn, type Table } from "./table.ts";

/** `setting` is the one that the error blames. */
export function requireColumn(table: Table, name: string, setting: string): Column {
  const column = findColumn(table, name);
  if (column) return column;
  const names = table.columns.map((each) => each.name);
  const near = names.find((each) => each.toLowerCase() === name.trim().toLowerCase());
  const hint = near ? `Did you mean ${quote(near)}?` : `The columns are ${quoteSome(names, 30)}.`;
  throw new InputError(`There is no column ${quote(name)}. ${hint}`, setting);
}

/** Looks up columns that the table is known to have, in constant time. */
export function columnFinder(table: Table): (name: string) => Column {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  return (name) => {
    const column = byName.get(name);
    if (!column) throw new RangeError(`The table has no column ${quote(name)}.`);
    return column;
  };
}

export function numbersAt(column: Column, rows: Int32Array): Float64Array {
  if (column.storage !== "numbers") throw new TypeError(`${quote(column.name)} does not hold numbers.`);
  return take(column.values, rows);
}
