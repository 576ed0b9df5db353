import { defaultSheetNotices, findSheet } from "../choose-sheet.ts";
import {
  isNested,
  isRecord,
  openNamedArrays,
  openUntypedColumns,
  ownValue,
  type UntypedColumn,
} from "../in-memory.ts";
import type { RawTable } from "../reader.ts";
import { openItems } from "./json-rows.ts";
import { keyName } from "./parse-exactly.ts";

type JsonObject = Record<string, unknown>;

const KEYS_ARE_COLUMNS = "keys as columns";
const KEYS_ARE_ROWS = "keys as rows";
const MAX_WRAPPER_DEPTH = 3;

/** Row numbers, as opposed to labels or to timestamps in milliseconds. */
const areRowNumbers = (labels: readonly unknown[]) =>
  labels.every((label) => /^\d{1,9}$/.test(keyName(String(label))));

/** pandas' "split": `{columns, data, index}`. */
function openSplit({ columns, data, index }: JsonObject): RawTable | undefined {
  if (!Array.isArray(columns) || !Array.isArray(data) || columns.some(isNested)) return undefined;
  if (!data.every((row) => Array.isArray(row) && row.length === columns.length)) return undefined;
  const names = columns.map(String);
  if (!Array.isArray(index) || areRowNumbers(index)) return openItems(data, names);
  return openItems(
    data.map((row, at) => [index[at], ...row]),
    ["index", ...names],
  );
}

/** The share of groups that mix types. A table's rows usually do, and its columns seldom. */
function mixedShare(groups: unknown[][]): number {
  const isMixed = (group: unknown[]) =>
    new Set(group.filter((value) => value !== null).map((value) => typeof value)).size > 1;
  return groups.filter(isMixed).length / groups.length;
}

/** pandas' "columns" and "index", which differ only in which keys are which. */
function openObjectOfObjects(document: Record<string, JsonObject>, chosen: string | undefined): RawTable {
  const outer = Object.keys(document);
  const innerKeys = new Set<string>();
  for (const key of outer) for (const each of Object.keys(document[key])) innerKeys.add(each);
  const inner = [...innerKeys];

  function open(keysAreColumns: boolean): RawTable {
    const [names, labels] = keysAreColumns ? [outer, inner] : [inner, outer];
    const columns = names.map(
      (key): UntypedColumn => ({
        name: keyName(key),
        at: (row) =>
          keysAreColumns ? ownValue(document[key], labels[row]) : ownValue(document[labels[row]], key),
      }),
    );
    if (!areRowNumbers(labels)) columns.unshift({ name: "index", at: (row) => keyName(labels[row]) });
    return openUntypedColumns(columns, labels.length);
  }

  const sheets = [KEYS_ARE_COLUMNS, KEYS_ARE_ROWS];
  const startsAtZero = (keys: string[]) => areRowNumbers(keys) && keys.some((key) => keyName(key) === "0");
  if (startsAtZero(inner) && !areRowNumbers(outer)) return open(true);
  if (startsAtZero(outer) && !areRowNumbers(inner)) return open(false);
  const [someOuter, someInner] = [outer.slice(0, 200), inner.slice(0, 200)];
  const acrossInner = mixedShare(
    someOuter.map((key) => someInner.map((each) => ownValue(document[key], each))),
  );
  const acrossOuter = mixedShare(
    someInner.map((each) => someOuter.map((key) => ownValue(document[key], each))),
  );
  const guess =
    (acrossOuter - acrossInner || inner.length - outer.length) >= 0 ? KEYS_ARE_COLUMNS : KEYS_ARE_ROWS;
  const sheet = chosen === undefined ? guess : findSheet(sheets, chosen, "layout");
  const raw = open(sheet === KEYS_ARE_COLUMNS);
  if (chosen === undefined) {
    const message = `The JSON object's keys could name columns or rows. It was read with its ${sheet}.`;
    raw.notices.push({ message, setting: "sheet" });
  }
  return { ...raw, detected: { sheet, sheets } };
}

/** The lists of rows inside a wrapper such as `{"result": {"records": […]}}`, by dotted path. */
function wrappedLists(wrapper: JsonObject, depth = 1): [path: string, rows: unknown[]][] {
  return Object.entries(wrapper).flatMap(([key, value]): [string, unknown[]][] => {
    if (Array.isArray(value)) return value.some(isNested) ? [[keyName(key), value]] : [];
    if (!isRecord(value) || depth === MAX_WRAPPER_DEPTH) return [];
    return wrappedLists(value, depth + 1).map(([path, rows]) => [`${keyName(key)}.${path}`, rows]);
  });
}

function openWrappedList(lists: Map<string, unknown[]>, chosen: string | undefined): RawTable {
  const sheets = [...lists.keys()];
  const rowsOf = (path: string) => lists.get(path) ?? [];
  const longest = sheets.reduce((best, path) => (rowsOf(path).length > rowsOf(best).length ? path : best));
  const sheet = chosen === undefined ? longest : findSheet(sheets, chosen, "list");
  const raw = openItems(rowsOf(sheet));
  if (chosen === undefined) raw.notices.push(...defaultSheetNotices(sheets, sheet, "list"));
  return { ...raw, detected: { sheet, sheets } };
}

/** pandas' "table": `{schema: {fields}, data}`. */
function openTableSchema({ schema, data }: JsonObject): RawTable | undefined {
  if (!isRecord(schema) || !Array.isArray(schema.fields) || !Array.isArray(data)) return undefined;
  const categories = schema.fields.filter((field) => Array.isArray(field?.constraints?.enum));
  return { ...openItems(data), declaredCategories: categories.map(({ name }) => String(name)) };
}

export function openDocument(document: JsonObject, sheet: string | undefined): RawTable {
  const declared = openSplit(document) ?? openTableSchema(document);
  if (declared) return declared;
  const entries = Object.entries(document);
  const values = entries.map(([, value]) => value);
  const lists = new Map(wrappedLists(document));

  if (values.length > 0 && values.every(Array.isArray)) {
    const areColumns =
      lists.size < values.length && values.every(({ length }) => length === values[0].length);
    if (areColumns || lists.size === 0)
      return openNamedArrays(entries.map(([key], at) => [keyName(key), values[at]]));
  }
  if (values.length > 0 && values.every(isRecord)) {
    const [firstKey] = Object.keys(values[0]);
    const areAlike = values.length > 1 && values.every((value) => Object.hasOwn(value, firstKey));
    if (areAlike || lists.size === 0)
      return openObjectOfObjects(document as Record<string, JsonObject>, sheet);
  }
  return lists.size > 0 ? openWrappedList(lists, sheet) : openItems([document]);
}
