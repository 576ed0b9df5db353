import type { Cell } from "../readers/reader.ts";

export type RowBatches = AsyncIterable<Cell[][]> | Iterable<Cell[][]>;

export type WriteFile = (names: string[], batches: RowBatches) => Promise<BlobPart[]>;

export interface Writer {
  name: string;
  aliases?: readonly string[];
  /** Without the dot. */
  extension: string;
  mediaType: string;
  /** Imports the writer's code, so that only the formats in use are downloaded. */
  load(): Promise<WriteFile>;
}
