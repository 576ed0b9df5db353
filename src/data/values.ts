import { type Column, type LabelColumn, labelKey } from "./table.ts";
import { parseBoolean } from "./typing/booleans.ts";

const isoDate = (time: number): string => new Date(time).toISOString().replace(/T00:00:00\.000Z$/, "");

/** The parsed value of a cell: dates in ISO 8601 (UTC, the date alone at midnight), missing as null. */
export function cellValue(column: Column, row: number): number | string | boolean | null {
  if (column.storage === "numbers") {
    const value = column.values[row];
    if (Number.isNaN(value)) return null;
    return column.kind === "datetime" ? isoDate(value) : value;
  }
  if (column.codes[row] < 0) return null;
  const label = column.labels[column.codes[row]];
  return column.kind === "boolean" ? (parseBoolean(label) ?? label) : label;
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

/** The key by which a label in a new file is matched to a training label: "1.0" is "1" and "yes" is "TRUE". */
export function matchKey(label: string): string {
  const key = labelKey(label);
  const truth = parseBoolean(key);
  return truth === undefined ? key.replace(/^(-?(?:0|[1-9]\d*))\.0+$/, "$1") : String(truth);
}
