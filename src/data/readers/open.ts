import { quote } from "../../format/index.ts";
import { InputError } from "../input-error.ts";
import { checkBytes } from "../limits.ts";
import type { ReadOptions } from "../read-options.ts";
import { Registry } from "../registry.ts";
import { SHEET_JOINER, type Unpacked, unpackArchives } from "./archive/unpack.ts";
import { arff } from "./arff/index.ts";
import { type ArrowTable, arrow } from "./arrow/index.ts";
import { blobHead } from "./blob-bytes.ts";
import { delimited } from "./delimited/index.ts";
import { assertDelimitedText } from "./file-errors.ts";
import { openNamedArrays, openRows } from "./in-memory.ts";
import { json } from "./json/index.ts";
import { parquet } from "./parquet/index.ts";
import type { DataFile, RawTable, Reader } from "./reader.ts";
import { sqlite } from "./sqlite/index.ts";
import { ods, xls, xlsx } from "./workbook/index.ts";

export type DataSource =
  | DataFile
  | { rows: readonly Record<string, unknown>[] }
  | { columns: Record<string, ArrayLike<unknown>> }
  | { arrow: ArrowTable };

interface OpenedSource {
  format: string;
  raw: RawTable;
}

export const readers = new Registry<Reader>("format", [
  delimited,
  xlsx,
  xls,
  ods,
  parquet,
  arrow,
  json,
  arff,
  sqlite,
]);

async function detectReader({ name, blob }: DataFile): Promise<Reader> {
  const head = await blobHead(blob);
  // Delimited text has no signature, so it is asked last, after any plug-in's readers too.
  const reader = readers.all().find((each) => each !== delimited && each.detect(head, name));
  if (reader) return reader;
  assertDelimitedText(head, name);
  return delimited;
}

/** Lists an archive's files, and the sheets of the one that is open, as a single choice. */
function addArchiveChoice(raw: RawTable, { choice, notices }: Unpacked): void {
  raw.notices.unshift(...notices);
  if (!choice) return;
  const { sheet, sheets = [] } = raw.detected;
  const inside = (inner: string) => choice.sheet + SHEET_JOINER + inner;
  if (sheet === undefined || sheets.length < 2) {
    Object.assign(raw.detected, choice);
    return;
  }
  raw.detected.sheet = inside(sheet);
  raw.detected.sheets = choice.sheets.flatMap((each) => (each === choice.sheet ? sheets.map(inside) : each));
}

async function openFile(source: DataFile, options: ReadOptions): Promise<OpenedSource> {
  checkBytes(source.blob.size);
  const forced = options.format === undefined ? undefined : readers.get(options.format);
  const extensions = (forced ? [forced] : readers.all()).flatMap((reader) => reader.extensions);
  const unpacked = await unpackArchives(source, options.sheet, extensions);
  const { file, sheet } = unpacked;
  if (file.blob.size === 0)
    throw new InputError(`${quote(file.name)} is empty. Choose a file that holds a table.`);
  const reader = forced ?? (await detectReader(file));
  const open = await reader.load();
  const raw = await open(file, { ...options, sheet });
  addArchiveChoice(raw, unpacked);
  return { format: reader.name, raw };
}

export async function openSource(source: DataSource, options: ReadOptions = {}): Promise<OpenedSource> {
  if ("blob" in source) return openFile(source, options);
  if ("rows" in source) return { format: "rows", raw: openRows(source.rows) };
  if ("columns" in source) return { format: "columns", raw: openNamedArrays(Object.entries(source.columns)) };
  if (!("arrow" in source)) {
    throw new InputError("The data must be given as {name, blob}, {rows}, {columns} or {arrow}.");
  }
  const { openArrowTable } = await import("./arrow/record-batches.ts");
  return { format: "arrow", raw: openArrowTable(source.arrow) };
}
