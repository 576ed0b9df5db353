import { counted } from "../format/index.ts";
import { InputError } from "./input-error.ts";

/** `bytes` is the size after decompression. */
export const LIMITS = { bytes: 2 ** 30, columns: 10_000, cells: 100_000_000 } as const;

export function checkBytes(bytes: number): void {
  if (bytes > LIMITS.bytes) {
    throw new InputError(
      "The data is larger than 1 GB (counted unpacked), the most Tabfit reads. Save a sample of the rows, or fewer columns.",
    );
  }
}

export function checkShape(rows: number, columns: number): void {
  if (columns > LIMITS.columns) {
    throw new InputError(
      `The table has ${counted(columns, "column")}; Tabfit reads at most ${counted(LIMITS.columns, "column")}. Leave some out.`,
    );
  }
  if (rows * columns > LIMITS.cells) {
    throw new InputError(
      `The table has more than ${counted(LIMITS.cells, "cell")}, the most Tabfit reads. Save a sample of the rows, or fewer columns.`,
    );
  }
}
