import { InputError, messageOf } from "../../data/input-error.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { readTable } from "../../data/read-table.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import { schemaOf, type Table } from "../../data/table.ts";
import { quote } from "../../format/index.ts";
import { loadModel, type TrainedModel } from "../../model/file/index.ts";
import { type RunInputs, testReadOptions } from "../workbench.ts";

/** The files that a run may take besides its table. */
export interface RunFiles {
  test?: DataFile;
  testRead?: ReadOptions;
  benchmark?: File;
  related?: File;
}

const keyOf = ({ name, size, lastModified }: File): string => [name, size, lastModified].join();

/** Cached, as every change of a setting needs it again. */
let lastRelated: { key: string; table: Table } | undefined;

export async function readRelated(file: File): Promise<Table> {
  const key = keyOf(file);
  try {
    if (lastRelated?.key !== key)
      lastRelated = { key, table: (await readTable({ name: file.name, blob: file })).table };
    return lastRelated.table;
  } catch (error) {
    throw new InputError(
      `The second table ${quote(file.name)} could not be read. ${messageOf(error)}`,
      "related",
    );
  }
}

/** Reads a run's extra files into a workbench's inputs. An error names the file that caused it. */
export class RunFileReader {
  readonly #table: Table;
  readonly #read: ReadOptions;
  /** Cached, as every change of a setting needs it again. */
  #benchmark?: { key: string; model: TrainedModel };

  constructor(table: Table, read: ReadOptions) {
    this.#table = table;
    this.#read = read;
  }

  async use<Result>(
    { test, testRead, benchmark, related }: RunFiles,
    work: (inputs: RunInputs) => Promise<Result>,
  ): Promise<Result> {
    const inputs = {
      testSource: test,
      benchmark: benchmark && (await this.#load(benchmark)),
      related: related && (await readRelated(related)),
    };
    try {
      return await work(inputs);
    } catch (error) {
      if (test && error instanceof InputError) await this.#requireReadable(test, testRead);
      throw error;
    }
  }

  async #load(file: File): Promise<TrainedModel> {
    const key = keyOf(file);
    try {
      if (this.#benchmark?.key !== key)
        this.#benchmark = { key, model: loadModel(new Uint8Array(await file.arrayBuffer())) };
      return this.#benchmark.model;
    } catch (error) {
      throw new InputError(
        `The benchmark ${quote(file.name)} could not be opened. ${messageOf(error)}`,
        "benchmark",
      );
    }
  }

  /** A reader's message does not say which file it is about. */
  async #requireReadable(file: DataFile, read?: ReadOptions): Promise<void> {
    try {
      await readTable(file, testReadOptions(this.#read, read), { schema: this.#table.columns.map(schemaOf) });
    } catch (error) {
      throw new InputError(
        `The test file ${quote(file.name)} could not be read. ${messageOf(error)}`,
        "testFile",
      );
    }
  }
}
