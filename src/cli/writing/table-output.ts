// The `--output` of a command that adds columns to a table. It may be the table's own file, if that loses nothing.

import type { ReadOptions } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import type { ScanControl } from "../../data/scan-rows.ts";
import { writerForFile } from "../../data/writers/write-rows.ts";
import { findInput, type InputFile, overwriteError } from "./inputs.ts";
import { prepareToWrite } from "./replace-files.ts";

const NOT_KEPT = new Map([
  ["xlsx", "its formatting and the name of its sheet"],
  ["parquet", "its metadata and the exact types of its columns"],
]);

interface TableOutput {
  format: string;
  warnings: string[];
  /** Throws if the output is the data file. `loss` is what the command leaves out. */
  refuseInPlace(loss: string): void;
  /** Throws if the output is the data file, and that holds more than the table. */
  checkInPlace(file: DataFile, options: ReadOptions, control?: ScanControl): Promise<void>;
}

export async function prepareTableOutput(path: string, inputs: readonly InputFile[]): Promise<TableOutput> {
  const writer = writerForFile(path);
  const input = await findInput(inputs, path);
  if (input && input.role !== "data") throw overwriteError(input, "output");
  await prepareToWrite(path);
  const notKept = input && NOT_KEPT.get(writer.name);
  return {
    format: writer.name,
    warnings: notKept
      ? [`${JSON.stringify(path)} was rewritten with every row and column, but without ${notKept}.`]
      : [],
    refuseInPlace(loss) {
      if (input) throw overwriteError(input, "output", loss);
    },
    async checkInPlace(file, options, control) {
      if (!input) return;
      const { rewriteLoss } = await import("./rewrite-loss.ts");
      const loss = await rewriteLoss(file, writer, options, control);
      if (loss !== undefined) throw overwriteError(input, "output", loss);
    },
  };
}
