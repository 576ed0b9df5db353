import { spawnWorker } from "../../../workers/browser/spawn.ts";
import { WorkerPool } from "../../../workers/pool.ts";
import type { CompletedRun } from "../../automl/completed-run.ts";
import { type Config, type ConfigInput, parseConfig } from "../../automl/config.ts";
import type { Listener } from "../../automl/events.ts";
import { PROPOSED_SPACES } from "../../automl/notes.ts";
import { inferTask } from "../../automl/plan/task.ts";
import type { RunResult } from "../../automl/result.ts";
import { browserMachine, LARGE_MODEL_BYTES, type PoolSize, sizePool } from "../../automl/schedule/memory.ts";
import { writeOutOfFold } from "../../automl/write-out-of-fold.ts";
import { checkSettings } from "../../data/check-settings.ts";
import { requireColumn } from "../../data/column-access.ts";
import { InputError } from "../../data/input-error.ts";
import { profileTable, type TableProfile } from "../../data/profile/index.ts";
import { type Detected, type ReadOptions, readOptionsSchema } from "../../data/read-options.ts";
import { readTable } from "../../data/read-table.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import { scanRows } from "../../data/scan-rows.ts";
import { type ColumnSchema, type Notice, schemaOf } from "../../data/table.ts";
import { cellValue } from "../../data/values.ts";
import { type WrittenFile, withNotices } from "../../data/writers/writer.ts";
import { estimateBytes } from "../../ml/evaluation/byte-cache.ts";
import { DEFAULT_PREPROCESSING, type Preprocessing } from "../../ml/features/preprocessing.ts";
import type { TaskKind } from "../../ml/target.ts";
import { suggestTarget } from "../../ml/target-column.ts";
import { saveModel, type TrainedModel } from "../../model/file/index.ts";
import { loadBundle, readBundleOutcome, readPartBlob } from "../../storage/bundle.ts";
import { PART } from "../../storage/experiment.ts";
import { readExperimentFile } from "../../storage/experiment-file.ts";
import { type ExperimentSetup, ExperimentStore } from "../../storage/experiment-store.ts";
import type { StorageErrorHandler } from "../../storage/experiment-writer.ts";
import { type ReopenedExperiment, readStoredSetup, restoreRun } from "../../storage/reopen.ts";
import { storedConfigOf } from "../../storage/stored-run/outcome.ts";
import { type Catalogue, describeCatalogue } from "../catalogue.ts";
import { profileTarget, type TargetProfile } from "../target-profile.ts";
import { type Setup, Workbench } from "../workbench.ts";
import type { TableContext, TableWorkerTool } from "./context.ts";
import { CORE_SERVICES } from "./core-services.ts";
import { type BatchListener, batchEvents } from "./event-batches.ts";
import { languageModelProxy, type ModelIdentity, type PageCalls } from "./language-model-proxy.ts";
import { LazyServices } from "./lazy-services.ts";
import { RunFileReader, type RunFiles } from "./run-files.ts";

export interface TableSummary {
  rows: number;
  columns: ColumnSchema[];
  detected: Detected;
  notices: Notice[];
  /** The top left cells, to show while the worker is still busy with the profile. */
  corner: PreviewValue[][];
  /** The default configuration, with the suggested target. */
  defaults: Omit<Config, "preprocess"> & { preprocess: Preprocessing };
}

export type PreviewValue = ReturnType<typeof cellValue>;

interface Opened {
  workbench: Workbench;
  pool: WorkerPool;
  files: RunFileReader;
  context: TableContext;
  services: LazyServices<TableContext>;
  experiments: ExperimentStore;
}

const CORNER_SIZE = 30;

const poolSizeFor = ({ table }: Workbench, { jobs }: Config): PoolSize =>
  sizePool(table, jobs, browserMachine(navigator));

const modelFileOf = (model: TrainedModel): Blob =>
  new Blob([saveModel(model)], { type: "application/octet-stream" });

/** Holds one table off the main thread and coordinates its runs. The fits go to a pool of nested workers. */
export class TableService {
  #opened?: Opened;
  #running?: AbortController;
  /** A function, since a reopened experiment's run is rebuilt on first use. */
  #lastRun?: () => Promise<CompletedRun>;
  #lastModelFile?: () => Blob;
  readonly #tools: readonly TableWorkerTool[];

  constructor(tools: readonly TableWorkerTool[]) {
    this.#tools = tools;
  }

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
    const experiments = new ExperimentStore({ file, options }, workbench.looks);
    const context: TableContext = {
      workbench,
      fileName: file.name,
      extras: { loadAdviser: this.#tools.find(({ adviser }) => adviser)?.adviser, explainsOnRequest: true },
      notes: experiments,
      hasRun: () => this.#lastRun !== undefined,
      lastRun: async () => {
        if (!this.#lastRun) throw new InputError("No run has ended yet.");
        return this.#lastRun();
      },
    };
    const toolServices = Object.fromEntries(
      this.#tools.map(({ name, tableService }) => [name, tableService]),
    );
    this.#opened = {
      workbench,
      context,
      services: new LazyServices({ ...CORE_SERVICES, ...toolServices }, context),
      experiments,
      pool: new WorkerPool(spawnWorker, table, { workers: 1 }),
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

  /** Opens a stored experiment by its id, or an experiment file. With `onStorageError`, later notes are written back to it. */
  async openExperiment(
    from: string | Blob,
    onProgress: (share: number) => void,
    onStorageError?: StorageErrorHandler,
  ): Promise<ReopenedExperiment & { summary: TableSummary }> {
    const bundle = await (typeof from === "string" ? loadBundle(from) : readExperimentFile(from));
    const [stored, outcome] = await Promise.all([readStoredSetup(bundle), readBundleOutcome(bundle)]);
    const summary = await this.open(stored.file, stored.options, onProgress);
    const { workbench, pool, files, experiments } = this.#requireOpen();
    await experiments.reopen(bundle, onStorageError);
    if (!outcome) return { ...stored, summary };

    const { config, testFile, benchmarkFile, relatedFile } = stored;
    const given = {
      test: testFile && { name: testFile.name, blob: testFile },
      benchmark: benchmarkFile,
      related: relatedFile,
    };
    pool.resize(poolSizeFor(workbench, config));
    let restored: Promise<CompletedRun> | undefined;
    this.#lastRun = () => {
      restored ??= files.use(given, async (inputs) => {
        const { plan, memo } = await workbench.prepare(
          { ...storedConfigOf(outcome), share: config.share },
          inputs,
        );
        return restoreRun(bundle, outcome, plan, { executor: pool, memo });
      });
      return restored;
    };
    const model = stored.status === "finished" ? await readPartBlob(bundle, PART.model) : undefined;
    this.#lastModelFile = model && (() => model);
    const events = outcome.events.filter((event) => "message" in event && event.message);
    return { ...stored, summary, ended: { result: outcome.result, events } };
  }

  /** A file's column names, without typing its cells. It leaves the open table as it is. */
  async header(file: DataFile, given: ReadOptions): Promise<{ names: string[]; detected: Detected }> {
    const { names, detected } = await scanRows(file, checkSettings(readOptionsSchema, given));
    return { names, detected };
  }

  catalogue(): Catalogue {
    return describeCatalogue();
  }

  /** A block of parsed cells, row by row. */
  cells(firstRow: number, rowCount: number, firstColumn = 0, columnCount = Infinity): PreviewValue[][] {
    const { table } = this.#requireOpen().workbench;
    const columns = table.columns.slice(firstColumn, firstColumn + columnCount);
    const length = Math.max(0, Math.min(rowCount, table.rows - firstRow));
    return Array.from({ length }, (_, at) => columns.map((column) => cellValue(column, firstRow + at)));
  }

  profile(): TableProfile {
    return profileTable(this.#requireOpen().workbench.table);
  }

  guessTask(target: string, metric?: string): TargetProfile["guess"] {
    return inferTask(requireColumn(this.#requireOpen().workbench.table, target, "target"), metric);
  }

  profileTarget(target: string, task?: TaskKind): TargetProfile {
    return profileTarget(this.#requireOpen().workbench.table, target, task);
  }

  setup(config: ConfigInput, given: RunFiles): Promise<Setup> {
    const { workbench, files } = this.#requireOpen();
    // A time budget is shared out by the number of workers, so the plan needs the size that the run's pool will have.
    const { workers: jobs } = poolSizeFor(workbench, parseConfig(config));
    return files.use(given, (inputs) => workbench.setup({ ...config, jobs }, inputs));
  }

  /** With `saveAs`, the run is stored as it goes. If that fails, `onStorageError` is called and the run continues. */
  async run(
    config: ConfigInput,
    given: RunFiles,
    onEvents: BatchListener,
    saveAs: { id: string; credit?: string } | undefined,
    onStorageError: StorageErrorHandler,
  ): Promise<{ result: RunResult; looks: Workbench["looks"] }> {
    const { workbench, pool, files, context, experiments } = this.#requireOpen();
    if (this.#running) throw new InputError("A run is still going. Cancel it, or wait for it to end.");
    pool.resize(poolSizeFor(workbench, parseConfig(config)));
    this.#running = new AbortController();
    const control = {
      executor: pool,
      store: experiments.jobResults,
      notes: experiments,
      signal: this.#running.signal,
      startedAt: performance.now(),
    };
    const recorder = saveAs
      ? await experiments.createRecorder(
          saveAs.id,
          { config, files: given, credit: saveAs.credit },
          onStorageError,
        )
      : experiments.createNullRecorder();
    const events = batchEvents(onEvents);
    const onEvent: Listener = (event) => {
      if (event.type === "plan") recorder.begin();
      if (event.type === "stage" && event.stage === "refit") recorder.saveScoredWinners();
      events.add(event);
    };
    let run: CompletedRun | undefined;
    try {
      run = await files.use(given, (inputs) =>
        workbench.run(config, { ...inputs, ...context.extras, ...control, onEvent }),
      );
      this.#setLastRun(run, saveAs !== undefined);
      return { result: run.result, looks: workbench.looks };
    } finally {
      this.#running = undefined;
      recorder.end(run);
      // Events travel on their own channel, and the last must arrive before the result.
      await events.flush();
    }
  }

  /** Resolves when the runs that have ended are stored, or never will be. */
  async saved(): Promise<void> {
    await this.#requireOpen().experiments.settled;
  }

  stopSaving(): void {
    this.#requireOpen().experiments.stop();
  }

  /** The last run as an experiment's file, whether or not it is stored. */
  async experimentFile(setup: ExperimentSetup): Promise<Blob> {
    const { experiments, context } = this.#requireOpen();
    return experiments.exportRun(await context.lastRun(), setup);
  }

  /** Makes `run` resolve at once with what has finished. */
  cancel(): void {
    this.#running?.abort();
  }

  /** The .tabfit file of the last run that finished. */
  modelFile(): Blob {
    if (!this.#lastModelFile)
      throw new InputError("No run has finished yet, so there is no model to download.");
    return this.#lastModelFile();
  }

  /** For a row of the last run's leaderboard. */
  async outOfFold(id: string, format: string): Promise<WrittenFile> {
    const run = await this.#requireOpen().context.lastRun();
    return withNotices((notices) => writeOutOfFold(run, id, format, notices));
  }

  /** Gives the page's language model to every later run and request. */
  attachLanguageModel(identity: ModelIdentity, ...calls: PageCalls): void {
    this.#requireOpen().context.extras.languageModel = languageModelProxy(identity, calls);
  }

  /** Also forgets the search spaces that it proposed. */
  async detachLanguageModel(): Promise<void> {
    const { extras, notes } = this.#requireOpen().context;
    extras.languageModel = undefined;
    await notes.set(PROPOSED_SPACES, null);
  }

  callService(name: string, method: string, ...args: unknown[]): Promise<unknown> {
    return this.#requireOpen().services.callService(name, method, ...args);
  }

  #setLastRun(run: CompletedRun, isSaved: boolean): void {
    const { model } = run;
    this.#lastRun = async () => run;
    if (!model) return;
    // A closure would keep this whole run in memory after a later one is cancelled.
    this.#lastModelFile = modelFileOf.bind(undefined, model);
    if (isSaved && estimateBytes(model) >= LARGE_MODEL_BYTES) this.#requireOpen().pool.release();
  }

  #requireOpen(): Opened {
    if (!this.#opened) throw new Error("No table is open.");
    return this.#opened;
  }
}
