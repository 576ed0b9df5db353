import type { Cell } from "../cell.ts";
import type { Notice } from "../table.ts";

export type RowBatches = AsyncIterable<Cell[][]> | Iterable<Cell[][]>;

/**
 * What is known of a column's text, for formats that have numbers: it must stay text; it holds amounts; or
 * it has a decimal comma, so that 1.234 is over a thousand.
 */
export type ColumnHint = "text" | "amounts" | "decimal comma";

export interface WriteOptions {
  hints?: readonly (ColumnHint | undefined)[];
  /** Receives a notice if any cell had to be changed. */
  notices?: Notice[];
}

export type WriteFile = (names: string[], batches: RowBatches, options?: WriteOptions) => Promise<BlobPart[]>;

export interface Writer {
  name: string;
  aliases?: readonly string[];
  /** Without the dot. */
  extension: string;
  mediaType: string;
  /** Imports the writer's code, so that only the formats in use are downloaded. */
  load(): Promise<WriteFile>;
}

export interface WrittenFile {
  blob: Blob;
  notices: Notice[];
}

/** Gathers a write's notices, so that they can leave a worker with the file. */
export async function withNotices(write: (notices: Notice[]) => Promise<Blob>): Promise<WrittenFile> {
  const notices: Notice[] = [];
  return { blob: await write(notices), notices };
}

/** Prefixes each notice with the file's name, for when several files are written. */
export function noticesNamingFile({ name, notices = [] }: { name: string; notices?: Notice[] }): Notice[] {
  return notices.map((notice) => ({ ...notice, message: `${name}: ${notice.message}` }));
}
