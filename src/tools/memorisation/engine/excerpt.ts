// The part of a file's text that the checks draw on: all of a small file, and slices of a large one.

import { mostFrequent } from "../../../data/frequencies.ts";
import type { ReadOptions } from "../../../data/read-options.ts";
import type { LoadedTable } from "../../../data/read-table.ts";
import { unpackArchives } from "../../../data/readers/archive/unpack.ts";
import { readers } from "../../../data/readers/open.ts";
import type { DataFile } from "../../../data/readers/reader.ts";
import type { Column, Table } from "../../../data/table.ts";
import { cellValue } from "../../../data/values.ts";
import { deriveSeed, Random } from "../../../math/random.ts";
import { CSV, csvLine, type Dialect, parseBlocks, parseRawRow, type RawRow } from "./raw-rows.ts";

export interface Excerpt {
  /** False if the table had to be written out as CSV. */
  isRaw: boolean;
  isWhole: boolean;
  dialect: Dialect;
  names: string[];
  /** False if the file has no header, so that the names are generated. */
  hasNames: boolean;
  /** The text before the first row. */
  preamble: string;
  /** Blocks of consecutive rows. The first begins with the file's first row. */
  blocks: RawRow[][];
}

type LoadedFile = Pick<LoadedTable, "table" | "detected">;

// Rules of thumb that bound the time and memory of the guessing rules, while sampling the whole file.
const SLICES = 16;
const SLICE_ROWS = 256;
const SLICE_BYTES = 1 << 18;
/** Holds a header and some rows of the widest table. */
const HEAD_BYTES = 1 << 21;
const MAX_CELLS = 400_000;
const ROWS_FOR_WIDTH = 20;
const ARFF_DATA = /^\s*@data\b.*\n(?:\s*%.*\n|\s*\n)*/im;

/** Stratified sampling: one random start in each equal part, so that no slices overlap. The first is at 0. */
function sliceStarts(size: number, length: number, seed: number): number[] {
  const random = new Random(deriveSeed(seed, "slices"));
  const count = Math.max(1, Math.min(SLICES, Math.floor(size / length)));
  const part = Math.floor(size / count);
  return Array.from({ length: count }, (_, at) => at && at * part + random.below(part - length + 1));
}

const rowsPerSlice = (width: number): number =>
  Math.max(12, Math.min(SLICE_ROWS, Math.floor(MAX_CELLS / SLICES / width)));

/** Whole lines only. */
async function readLines(blob: Blob, start: number, length: number, encoding?: string): Promise<string> {
  // A character of UTF-16 begins on an even byte.
  const from = start - (start % 2);
  const bytes = await blob.slice(from, from + length).arrayBuffer();
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r{1,2}\n|\r/g, "\n");
  const end = from + length < blob.size ? text.lastIndexOf("\n") + 1 : text.length;
  return text.slice(from && text.indexOf("\n") + 1, end);
}

function firstRows(text: string, start: number, dialect: Dialect, count: number): RawRow[] {
  const rows: RawRow[] = [];
  for (let at = start; rows.length < count && at < text.length; at += rows[rows.length - 1].text.length + 1)
    rows.push(parseRawRow(text, at, dialect));
  return rows;
}

/** Where the rows begin, and the header's cells. */
function findBody(head: string, dialect: Dialect, { format, headerRow = 0 }: LoadedTable["detected"]) {
  if (format === "arff") {
    const marker = ARFF_DATA.exec(head);
    return { start: marker ? marker.index + marker[0].length : head.length };
  }
  const hint = /^"?sep=.*\n/i.exec(head)?.[0].length ?? 0;
  const above = firstRows(head, hint, dialect, headerRow);
  return { start: above.reduce((at, { text }) => at + text.length + 1, hint), header: above.at(-1)?.cells };
}

async function rawExcerpt(
  blob: Blob,
  { table, detected }: LoadedFile,
  seed: number,
): Promise<Excerpt | undefined> {
  const isArff = detected.format === "arff";
  const dialect = { separator: detected.separator ?? ",", quote: isArff ? "'" : '"' };
  const head = await readLines(blob, 0, HEAD_BYTES, detected.encoding);
  const { start, header } = findBody(head, dialect, detected);
  const width = mostFrequent(
    firstRows(head, start, dialect, ROWS_FOR_WIDTH).map(({ cells }) => cells.length),
  );
  // Sparse ARFF rows have no columns to speak of.
  if (!width || (isArff && head[start] === "{")) return undefined;

  const maxRows = rowsPerSlice(width);
  const isWhole = blob.size <= HEAD_BYTES && table.rows <= maxRows * SLICES;
  const blocks = parseBlocks(head.slice(start), dialect, width, isWhole ? table.rows : maxRows);
  if (blocks.length === 0) return undefined;
  if (!isWhole) {
    const first = blocks.flat();
    const used = first.reduce((total, { text }) => total + text.length + 1, 0);
    const length = Math.min(SLICE_BYTES, Math.ceil((blob.size / table.rows) * maxRows));
    const headBytes = (start + used) * (detected.encoding?.startsWith("utf-16") ? 2 : 1);
    for (const from of sliceStarts(blob.size, length, seed).filter((from) => from > headBytes))
      blocks.push(
        ...parseBlocks(await readLines(blob, from, length, detected.encoding), dialect, width, maxRows),
      );
  }
  // R leaves its row names without a heading.
  const headerNames = header?.length === width - 1 ? ["", ...header] : header;
  const tableNames = table.columns.length === width ? table.columns.map(({ name }) => name) : [];
  return {
    isRaw: true,
    isWhole,
    dialect,
    names: Array.from(
      { length: width },
      (_, at) => headerNames?.[at] || tableNames[at] || `column_${at + 1}`,
    ),
    hasNames: isArff || header !== undefined,
    preamble: head.slice(0, start),
    blocks,
  };
}

function originalText(column: Column, row: number): string {
  if (column.storage === "labels") return column.labels[column.codes[row]] ?? "";
  return column.spellings?.get(column.values[row]) ?? String(cellValue(column, row) ?? "");
}

function rewrittenExcerpt({ rows, columns }: Table, hasNames: boolean, seed: number): Excerpt {
  const names = columns.map(({ name }) => name);
  const maxRows = rowsPerSlice(names.length);
  const isWhole = rows <= maxRows * SLICES;
  const rowOf = (row: number): RawRow =>
    parseRawRow(csvLine(columns.map((column) => originalText(column, row).replace(/\r\n?/g, "\n"))), 0, CSV);
  const blocks = (isWhole ? [0] : sliceStarts(rows, maxRows, seed)).map((start) =>
    Array.from({ length: isWhole ? rows : maxRows }, (_, at) => rowOf(start + at)),
  );
  const preamble = hasNames ? `${csvLine(names)}\n` : "";
  return { isRaw: false, isWhole, dialect: CSV, names, hasNames, preamble, blocks };
}

export async function readExcerpt(
  file: DataFile,
  options: ReadOptions,
  loaded: LoadedFile,
  seed: number,
): Promise<Excerpt> {
  const { format, headerRow } = loaded.detected;
  if (format === "csv" || format === "arff") {
    const candidates = options.format ? [readers.get(options.format)] : readers.all();
    const extensions = candidates.flatMap((reader) => reader.extensions);
    const unpacked = await unpackArchives(file, options.sheet, extensions);
    const raw = await rawExcerpt(unpacked.file.blob, loaded, seed);
    if (raw) return raw;
  }
  return rewrittenExcerpt(loaded.table, headerRow !== 0, seed);
}
