import type { Column, LabelColumn } from "./table.ts";
import { parseKnownBoolean } from "./typing/booleans.ts";
import { isoDate } from "./typing/clean-text.ts";

/** The parsed value of a cell: dates in ISO 8601 (UTC, the date alone at midnight), missing as null. */
export function cellValue(column: Column, row: number): number | string | boolean | null {
  if (column.storage === "numbers") {
    const value = column.values[row];
    if (Number.isNaN(value)) return null;
    return column.kind === "datetime" ? isoDate(value) : value;
  }
  if (column.codes[row] < 0) return null;
  const label = column.labels[column.codes[row]];
  return column.kind === "boolean" ? (parseKnownBoolean(label) ?? label) : label;
}

/** Any column as labels, spelled as in the file. */
export function asLabels(column: Column): LabelColumn {
  if (column.storage === "labels") return column;
  const { values, spellings, ...schema } = column;
  const spell = column.kind === "datetime" ? isoDate : String;
  const labels: string[] = [];
  const codeOf = new Map<number, number>();
  const codes = Int32Array.from(values, (value) => {
    if (Number.isNaN(value)) return -1;
    if (!codeOf.has(value)) codeOf.set(value, labels.push(spellings?.get(value) ?? spell(value)) - 1);
    return codeOf.get(value) ?? -1;
  });
  return { ...schema, storage: "labels", codes, labels };
}
