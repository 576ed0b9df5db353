import { counted, quote, quoteSome } from "../format/index.ts";
import { InputError } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { matchNames } from "./match-names.ts";
import type { Detected, ReadOptions } from "./read-options.ts";
import type { DataSource } from "./readers/open.ts";
import { type ScanControl, type ScannedRows, scanRows } from "./scan-rows.ts";
import { type Column, type ColumnSchema, type Notice, type Table, uncertainFirst } from "./table.ts";
import type { ColumnPlan, FileContext } from "./typing/column-plan.ts";
import { MissingMarkers } from "./typing/missing.ts";
import { type Pass, typeColumns } from "./typing/type-columns.ts";
import { throttledYield } from "./yielding.ts";

export interface LoadedTable {
  table: Table;
  detected: Detected;
  notices: Notice[];
}

interface ReadControl extends ScanControl {
  onProgress?: (share: number) => void;
}

const MAX_COLUMN_NOTICES = 40;
/** Leaves room for a second pass, so that progress never runs backwards. */
const FIRST_PASS_SHARE = 0.9;

function planColumns(
  opened: ScannedRows,
  options: ReadOptions,
  schema?: readonly ColumnSchema[],
): ColumnPlan[] {
  const { names, hasIndex, detected } = opened;
  const forced = new Map(options.kinds?.map(({ column, kind }) => [column, kind]));
  const unknown = [...forced.keys()].find((name) => !names.includes(name));
  if (unknown !== undefined && !schema) {
    throw new InputError(
      `There is no column called ${quote(unknown)}. The columns are ${quoteSome(names, 10)}.`,
      "kinds",
    );
  }
  const matches = matchNames(names, schema?.map(({ name }) => name) ?? []);
  const schemas = new Map(schema?.map((column) => [matches.get(column.name), column]));
  const categories = new Set(opened.declaredCategories);
  const separator = names.length > 1 ? detected.separator : undefined;
  const file = {
    options,
    markers: new MissingMarkers(options.missing),
    separator,
    legacyColumns: new Set<string>(),
  };
  return names.map((name, at) => {
    const trained = schemas.get(name);
    const kind = trained?.kind ?? forced.get(name);
    return {
      name,
      file,
      isIndex: hasIndex && at === 0,
      declaredCategory: categories.has(name),
      kind,
      schema: trained,
      declared: opened.declaredFormats[at],
      format: trained?.format,
    };
  });
}

/** The one value that all defined entries share. Undefined if they differ, and `fallback` if there are none. */
function unanimous<Value>(values: readonly (Value | undefined)[], fallback?: Value): Value | undefined {
  const distinct = new Set(values.filter((value) => value !== undefined));
  return distinct.size > 1 ? undefined : ([...distinct][0] ?? fallback);
}

function recordConventions(detected: Detected, columns: Column[], options: ReadOptions): void {
  const usualMark = detected.separator === undefined ? undefined : ".";
  const decimal = unanimous(
    columns.map((column) => column.decimal),
    options.decimal ?? usualMark,
  );
  const dateOrder = unanimous(columns.map((column) => column.dateOrder));
  if (decimal) detected.decimal = decimal;
  if (dateOrder) detected.dateOrder = dateOrder;
}

/** Whole numbers show no decimal mark, so such columns take the file's, which new rows will use too. */
function propagateDecimalMark(columns: Column[]): void {
  const decimal = unanimous(columns.map((column) => column.decimal));
  for (const column of columns) if (decimal && column.kind === "numeric") column.decimal = decimal;
}

function legacyNotices({ legacyColumns }: FileContext): Notice[] {
  if (legacyColumns.size === 0) return [];
  const message = `This experiment keeps the reading that it was made with, in which a few odd cells may have misled ${counted(legacyColumns.size, "column")}: ${quoteSome([...legacyColumns], 10)}. Choose the data file again to have it read correctly.`;
  return [{ message }];
}

function capNotices(columnNotices: Notice[]): Notice[] {
  const notices = uncertainFirst(columnNotices);
  const rest = notices.slice(MAX_COLUMN_NOTICES);
  if (rest.length < 2) return notices;
  const names = [...new Set(rest.flatMap(({ column }) => column ?? []))];
  const message = `There are ${counted(rest.length, "more remark")} like these, on the columns ${quoteSome(names, 10)}.`;
  return [...notices.slice(0, MAX_COLUMN_NOTICES), { message }];
}

/**
 * Reads a table and gives its columns their kinds. A column named in `control.schema` gets the kind and
 * storage it had in training, whatever this file alone suggests, and its cells are converted to that format.
 */
export async function readTable(
  source: DataSource,
  options: ReadOptions = {},
  control: ReadControl = {},
): Promise<LoadedTable> {
  const opened = await scanRows(source, options, control);
  let rows = 0;
  let passes = 0;
  const pass: Pass = async (collectors) => {
    const { batches } = passes === 0 ? opened : await scanRows(source, options, control);
    const left = (1 - FIRST_PASS_SHARE) ** passes++;
    rows = 0;
    for await (const batch of batches) {
      rows += batch.rows.length;
      const expected = Math.min(rows / batch.progress, LIMITS.cells / opened.names.length);
      for (const [at, cells] of collectors) cells.add(batch.rows, at, expected);
      control.onProgress?.(1 - left + left * FIRST_PASS_SHARE * batch.progress);
    }
  };
  const plans = planColumns(opened, options, control.schema);
  const typed = await typeColumns(plans, pass, throttledYield(control.signal));

  const { detected } = opened;
  const columns = typed.map(({ column }) => column);
  recordConventions(detected, columns, options);
  propagateDecimalMark(columns);
  const missing = [...new Set(typed.flatMap(({ markersFound }) => [...markersFound]))];
  if (missing.length > 0 || options.missing) detected.missing = missing;
  control.onProgress?.(1);
  // Columns that a schema lacks are not used, so how they were read does not matter.
  const used = new Set(plans.flatMap(({ name, schema }) => (schema ? name : [])));
  const matters = ({ column }: Notice): boolean =>
    !control.schema || column === undefined || used.has(column);
  const columnNotices = typed.flatMap((each) => each.notices).filter(matters);
  const notices = [
    ...opened.notices.filter(matters),
    ...legacyNotices(plans[0].file),
    ...capNotices(columnNotices),
  ];
  return { table: { rows, columns }, detected, notices };
}
