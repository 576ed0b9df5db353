import type { Cell } from "../../cell.ts";
import { InputError } from "../../input-error.ts";
import type { ReadOptions } from "../../read-options.ts";
import { type DataSource, openSource } from "../open.ts";
import type { DataFile } from "../reader.ts";

export function fileOf(content: string | Uint8Array | ArrayBuffer | Blob, name = "data"): DataFile {
  return { name, blob: new Blob([content as BlobPart]) };
}

/** What a reader delivers, before headers are found and columns typed. */
export async function rawCells(source: DataSource, options: ReadOptions = {}) {
  const { format, raw } = await openSource(source, options);
  const rows: Cell[][] = [];
  for await (const batch of raw.batches) rows.push(...batch.rows);
  return { ...raw, format, rows, messages: raw.notices.map(({ message }) => message).join("\n") };
}

/** The InputError that the work must end in. */
export async function inputErrorOf(work: Promise<unknown>): Promise<InputError> {
  try {
    await work;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("Expected a refusal");
}

export async function errorText(source: DataSource, options?: ReadOptions): Promise<string> {
  return (await inputErrorOf(rawCells(source, options))).message;
}
