import type { Cell, DeclaredFormat } from "../cell.ts";
import type { Detected, ReadOptions } from "../read-options.ts";
import type { Notice } from "../table.ts";

export interface DataFile {
  name: string;
  blob: Blob;
}

export interface RowBatch {
  rows: Cell[][];
  /** From 0 to 1. */
  progress: number;
}

/** One cell that spans several rows of a sheet. All three count from 0. */
export interface MergedDown {
  column: number;
  first: number;
  last: number;
}

/** A file's cells before any meaning is given to them. */
export interface RawTable {
  /**
   * The column names, where the format declares them. Without them the rows are a grid, blank rows
   * included, in which the header, titles and notes are still to be found.
   */
  names?: string[];
  /** The number of rows, where the format declares it, so that too large a table is refused at once. */
  declaredRows?: number;
  /** Columns that the format declares to be categories, whatever their values look like. */
  declaredCategories?: string[];
  /** @internal By the position of the column. */
  declaredFormats?: (DeclaredFormat | undefined)[];
  mergedDown?: MergedDown[];
  batches: AsyncIterable<RowBatch> | Iterable<RowBatch>;
  detected: Omit<Detected, "format">;
  /** May grow while the batches are read. */
  notices: Notice[];
}

export type OpenFile = (file: DataFile, options: ReadOptions) => Promise<RawTable>;

export interface Reader {
  name: string;
  aliases?: readonly string[];
  about: string;
  extensions: readonly string[];
  /** Decides from the file's first bytes (up to 64 KiB); the name only settles what the content leaves open. */
  detect(head: Uint8Array, fileName: string): boolean;
  /** Imports the reader's code, so that only the formats in use are downloaded. */
  load(): Promise<OpenFile>;
}

export function defineReader(reader: Reader): Reader {
  return reader;
}
