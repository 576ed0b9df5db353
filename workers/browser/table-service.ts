import { InputError } from "../../src/data/input-error.ts";
import { profileTable, type TableProfile } from "../../src/data/profile/index.ts";
import { type Detected, type ReadOptions, readOptionsSchema } from "../../src/data/read-options.ts";
import { readTable } from "../../src/data/read-table.ts";
import type { DataFile } from "../../src/data/readers/reader.ts";
import { type ColumnSchema, type Notice, schemaOf } from "../../src/data/table.ts";
import { cellValue } from "../../src/data/values.ts";
import { type Catalogue, describeCatalogue } from "../../src/experiment/catalogue.ts";
import { type Config, type ConfigInput, checkSettings, parseConfig } from "../../src/experiment/config.ts";
import { saveModel } from "../../src/experiment/model-file.ts";
import type { RunResult } from "../../src/experiment/result.ts";
import { profileTarget, type TargetProfile } from "../../src/experiment/target-profile.ts";
import { type CompletedRun, type Setup, Workbench } from "../../src/experiment/workbench.ts";
import { requireColumn } from "../../src/ml/evaluation/problem.ts";
import { DEFAULT_PREPROCESSING, type Preprocessing } from "../../src/ml/features/preprocessing.ts";
import type { Task } from "../../src/ml/target.ts";
import { guessTask, suggestTarget } from "../../src/ml/target-column.ts";
import { defaultPoolSize, type Spawn, WorkerPool } from "../pool.ts";
import { type BatchListener, batchEvents } from "./event-batches.ts";
import type { TableContext } from "./parts/context.ts";
import { PARTS, type Parts } from "./parts/index.ts";
import { RunFileReader, type RunFiles } from "./run-files.ts";

export interface TableSummary {
  rows: number;
  columns: ColumnSchema[];
  detected: Detected;
  notices: Notice[];
  /** The top left cells, to show while the worker is still busy with the profile. */
  corner: PreviewValue[][];
  /** Every setting as it stands before the user changes any, with the suggested target. */
  defaults: Omit<Config, "preprocess"> & { preprocess: Preprocessing };
}

export type PreviewValue = ReturnType<typeof cellValue>;

interface Opened {
  workbench: Workbench;
  pool: WorkerPool;
  files: RunFileReader;
  context: TableContext;
}

const CORNER_SIZE = 30;

const spawnWorker: Spawn = (onDeath) => {
  const worker = new Worker(new URL("./job.worker.ts", import.meta.url), { type: "module" });
  worker.addEventListener("error", (event) => {
    // Unhandled, it would go on to the page as a failure of this worker.
    event.preventDefault();
    onDeath(event.message ?? "it could not be loaded.");
  });
  return { endpoint: worker, terminate: () => worker.terminate() };
};

/** Holds one table away from the main thread, and conducts its runs. The fits go to a pool of further workers. */
export class TableService {
  #opened?: Opened;
  #running?: AbortController;
  #lastRun?: CompletedRun;
  #lastModel?: CompletedRun["model"];
  readonly #parts = new Map<keyof Parts, Promise<object>>();

  /** `looks` are those at an earlier reading of the same file. */
  async open(
    file: DataFile,
    given: ReadOptions,
    onProgress: (share: number) => void,
    looks?: Workbench["looks"],
  ): Promise<TableSummary> {
    const options = checkSettings(readOptionsSchema, given);
    const loaded = await readTable(file, options, { onProgress });
    const { table, detected, notices } = loaded;
    const workbench = new Workbench(loaded, options, looks);
    const notes = new Map<string, unknown>();
    this.#opened = {
      workbench,
      context: {
        workbench,
        fileName: file.name,
        extras: {},
        notes: { get: async (key) => notes.get(key), set: async (key, value) => void notes.set(key, value) },
        lastRun: async () => {
          if (!this.#lastRun) throw new InputError("No run has ended yet.");
          return this.#lastRun;
        },
      },
      pool: new WorkerPool(spawnWorker, table, 1),
      files: new RunFileReader(table, options),
    };
    return {
      rows: table.rows,
      columns: table.columns.map(schemaOf),
      detected,
      notices,
      corner: this.cells(0, CORNER_SIZE, 0, CORNER_SIZE),
      defaults: { ...parseConfig({ target: suggestTarget(table) }), preprocess: DEFAULT_PREPROCESSING },
    };
  }

  catalogue(): Catalogue {
    return describeCatalogue();
  }

  /** A block of parsed cells, row by row. */
  cells(firstRow: number, rowCount: number, firstColumn = 0, columnCount = Infinity): PreviewValue[][] {
    const { table } = this.#open().workbench;
    const columns = table.columns.slice(firstColumn, firstColumn + columnCount);
    const length = Math.max(0, Math.min(rowCount, table.rows - firstRow));
    return Array.from({ length }, (_, at) => columns.map((column) => cellValue(column, firstRow + at)));
  }

  profile(): TableProfile {
    return profileTable(this.#open().workbench.table);
  }

  guessTask(target: string): TargetProfile["guess"] {
    return guessTask(requireColumn(this.#open().workbench.table, target, "target"));
  }

  profileTarget(target: string, task?: Task): TargetProfile {
    return profileTarget(this.#open().workbench.table, target, task);
  }

  setup(config: ConfigInput, given: RunFiles): Promise<Setup> {
    const { workbench, files } = this.#open();
    return files.use(given, (inputs) => workbench.setup(config, inputs));
  }

  looks(): Workbench["looks"] {
    return this.#open().workbench.looks;
  }

  async run(config: ConfigInput, given: RunFiles, onEvents: BatchListener): Promise<RunResult> {
    const { workbench, pool, files, context } = this.#open();
    if (this.#running) throw new InputError("A run is still going. Cancel it, or wait for it to end.");
    pool.resize(parseConfig(config).jobs ?? defaultPoolSize(navigator.hardwareConcurrency));
    this.#running = new AbortController();
    const { signal } = this.#running;
    const events = batchEvents(onEvents);
    try {
      this.#lastRun = await files.use(given, (inputs) =>
        workbench.run(config, { ...inputs, ...context.extras, executor: pool, onEvent: events.add, signal }),
      );
      this.#lastModel = this.#lastRun.model ?? this.#lastModel;
      return this.#lastRun.result;
    } finally {
      this.#running = undefined;
      // Events travel on their own channel, and the last must arrive before the result.
      await events.flush();
    }
  }

  /** Makes `run` resolve at once with what has finished. */
  cancel(): void {
    this.#running?.abort();
  }

  /** The .tabfit file of the last run that finished. */
  modelFile(): Blob {
    if (!this.#lastModel) throw new InputError("No run has finished yet, so there is no model to save.");
    return new Blob([saveModel(this.#lastModel)], { type: "application/octet-stream" });
  }

  /** For a row of the last run's leaderboard. */
  outOfFold(id: string, format: string): Promise<Blob> {
    if (!this.#lastRun) throw new InputError("No run has ended yet.");
    return this.#lastRun.outOfFold(id, format);
  }

  async callPart(name: keyof Parts, method: string, ...args: unknown[]): Promise<unknown> {
    const { context } = this.#open();
    const loading = this.#parts.get(name) ?? PARTS[name]().then((Part) => new Part(context));
    this.#parts.set(name, loading);
    const part = await loading;
    return Reflect.apply(Reflect.get(part, method), part, args);
  }

  #open(): Opened {
    if (!this.#opened) throw new Error("No table is open.");
    return this.#opened;
  }
}
