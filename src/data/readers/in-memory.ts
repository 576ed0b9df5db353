import { counted, formatCount, quote } from "../../format/index.ts";
import type { Cell } from "../cell.ts";
import { InputError } from "../input-error.ts";
import { checkShape } from "../limits.ts";
import { batchesOf } from "./batches.ts";
import { integerCell, shortestFloat32 } from "./exact-numbers.ts";
import type { RawTable } from "./reader.ts";
import { nestedColumnNotice, onlyNestedColumns } from "./unreadable-values.ts";

/** Values of any JavaScript type, as a caller or a JSON file gave them. */
export interface UntypedColumn {
  name: string;
  at(row: number): unknown;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return isNested(value) && !Array.isArray(value);
}

export function isNested(value: unknown): boolean {
  return typeof value === "object" && value !== null && !(value instanceof Date);
}

/** Ignores inherited properties, as a column may be called `constructor`. */
export function ownValue(record: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : null;
}

export function plainCell(value: unknown): Cell {
  switch (typeof value) {
    case "string":
    case "boolean":
      return value;
    case "number":
      return Number.isNaN(value) ? null : value;
    case "bigint":
      return integerCell(value);
    default:
      return value instanceof Date && !Number.isNaN(value.getTime()) ? value : null;
  }
}

function holdsNested(column: UntypedColumn, rows: number): boolean {
  for (let row = 0; row < rows; row++) if (isNested(column.at(row))) return true;
  return false;
}

export function openUntypedColumns(columns: UntypedColumn[], rows: number): RawTable {
  checkShape(rows, columns.length);
  const nested = new Set(columns.filter((column) => holdsNested(column, rows)));
  const plain = columns.filter((column) => !nested.has(column));
  if (columns.length === 0)
    throw new InputError("The data holds no values. Give at least one row and one column.");
  if (plain.length === 0) throw onlyNestedColumns(columns.map(({ name }) => name));
  return {
    names: plain.map(({ name }) => name),
    declaredRows: rows,
    // A JavaScript date is an instant.
    declaredFormats: plain.map(() => ({ zone: "UTC" })),
    batches: batchesOf(rows, plain.length, (row) => plain.map((column) => plainCell(column.at(row)))),
    detected: {},
    notices: [...nested].map(({ name }) => nestedColumnNotice(name)),
  };
}

export function openRows(rows: readonly Record<string, unknown>[]): RawTable {
  const names = new Set<string>();
  for (const [index, row] of rows.entries()) {
    if (!isRecord(row)) {
      throw new InputError(
        `Row ${index + 1} is not an object. Give each row as an object of names and values.`,
      );
    }
    for (const name of Object.keys(row)) names.add(name);
    checkShape(rows.length, names.size);
  }
  const columns = [...names].map((name) => ({ name, at: (row: number) => ownValue(rows[row], name) }));
  return openUntypedColumns(columns, rows.length);
}

export function openNamedArrays(arrays: [name: string, values: ArrayLike<unknown>][]): RawTable {
  const rows = arrays[0]?.[1]?.length ?? 0;
  const columns = arrays.map(([name, values]): UntypedColumn => {
    if (!isNested(values) || typeof values.length !== "number") {
      throw new InputError(`Column ${quote(name)} is not an array. Give each column as an array of values.`);
    }
    if (values.length !== rows) {
      throw new InputError(
        `Column ${quote(name)} has ${counted(values.length, "value")} but ${quote(arrays[0][0])} has ${formatCount(rows)}. Give every column the same length.`,
      );
    }
    return {
      name,
      at: values instanceof Float32Array ? (row) => shortestFloat32(values[row]) : (row) => values[row],
    };
  });
  return openUntypedColumns(columns, rows);
}
