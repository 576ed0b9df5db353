// Converts a column that was typed on its own to the format that a model was trained on.
import type { Cell } from "./cell.ts";
import type { Column, ColumnSchema, Notice } from "./table.ts";
import { MissingMarkers } from "./typing/missing.ts";
import { typeColumn } from "./typing/type-columns.ts";
import { asLabels } from "./values.ts";

/** The parts of a format on which the value of a cell depends. */
const meaningOf = ({ storage, format = {} }: ColumnSchema): string =>
  JSON.stringify(
    storage === "labels"
      ? [storage, format.truths, format.digits]
      : [storage, format.units?.[0], format.zone, format.yearDigits === "two" && format.firstYear],
  );

function cellsOf(column: Column, storage: ColumnSchema["storage"]): Cell[][] {
  if (column.storage === "numbers" && storage === "numbers") {
    const cell = (value: number): Cell => (column.kind === "datetime" ? new Date(value) : value);
    return Array.from(column.values, (value) => [Number.isNaN(value) ? null : cell(value)]);
  }
  const { labels, codes } = asLabels(column);
  const rows = labels.map((label) => [label]);
  return Array.from(codes, (code) => rows[code] ?? []);
}

/** Besides equal storage, only whole numbers convert to codes, and one spelling of a boolean to another. */
function isConvertible(column: Column, { storage, kind, format }: ColumnSchema): boolean {
  if (storage === column.storage)
    return storage === "labels" || (kind === "datetime") === (column.kind === "datetime");
  const areCodes = storage === "labels" && format?.digits !== undefined && column.format?.decimals === 0;
  return areCodes || (format?.truths !== undefined && column.format?.truths !== undefined);
}

/** Reads the column's values again, as the cells of a new file would be. Undefined if it is of another kind. */
export function convertColumn(column: Column, schema: ColumnSchema, notices: Notice[]): Column | undefined {
  if (!isConvertible(column, schema)) return undefined;
  const { name, kind, format } = schema;
  if (!format || meaningOf(column) === meaningOf(schema)) return column;
  const plan = {
    name,
    kind,
    schema,
    format,
    isIndex: false,
    declaredCategory: false,
    declared: { unit: column.format?.units?.[0] || undefined, zone: column.format?.zone },
    // Missing markers are gone already.
    file: { options: {}, markers: new MissingMarkers([]), legacyColumns: new Set<string>() },
  };
  const typed = typeColumn(plan, cellsOf(column, schema.storage));
  notices.push(...typed.notices.map(({ message }) => ({ message, column: name })));
  return typed.column;
}
