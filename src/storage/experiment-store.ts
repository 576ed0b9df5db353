import type { CompletedRun } from "../automl/completed-run.ts";
import type { ConfigInput } from "../automl/config.ts";
import type { Notes } from "../automl/notes.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { DataFile } from "../data/readers/reader.ts";
import { saveModel } from "../model/file/index.ts";
import { type Bundle, readBundleNotes } from "./bundle.ts";
import { contentHash } from "./content-hash.ts";
import { describeStorageError, listPartNames, openDatabase, type PartData, readPart } from "./database.ts";
import {
  type Experiment,
  MAX_NAME_LENGTH,
  PART,
  type ScoredWinners,
  type StoredFile,
  summariseExperiment,
} from "./experiment.ts";
import { writeExperimentFile } from "./experiment-file.ts";
import {
  ExperimentWriter,
  packNote,
  type SerializedRun,
  type StorageErrorHandler,
} from "./experiment-writer.ts";
import { StoredJobResults } from "./job-results.ts";
import { toStoredRun } from "./stored-run/convert.ts";
import { pack } from "./stored-run/packing.ts";

interface Source {
  file: DataFile;
  options: ReadOptions;
}

export interface ExperimentSetup {
  config: ConfigInput;
  files: { test?: DataFile; benchmark?: File; related?: File };
  credit?: string;
}

/** Stores one run, from its plan to its end. */
interface RunRecorder {
  /** Called once the setup has been accepted. Nothing is written before, so a refused one leaves no experiment. */
  begin(): void;
  saveScoredWinners(): void;
  /** `run` is absent if it failed. */
  end(run: CompletedRun | undefined): void;
}

/** Stores the experiments on one open table: their notes, their job results and the winners scored on each holdout. */
export class ExperimentStore implements Notes {
  readonly jobResults = new StoredJobResults();
  readonly #source: Source;
  readonly #scoredWinners: Map<string, Set<string>>;
  #notes = new Map<string, unknown>();
  #lineage?: string;
  /** The writers of the current run, and of the last one that ended. */
  #running?: ExperimentWriter;
  #ended?: ExperimentWriter;
  #settled: Promise<unknown> = Promise.resolve();
  /** Lets a recorder notice that `stop` was called while it was being created. */
  #stops = 0;

  constructor(source: Source, scoredWinners: Map<string, Set<string>>) {
    this.#source = source;
    this.#scoredWinners = scoredWinners;
  }

  /** Resolves when the runs that have ended have been written, or have failed to be. */
  get settled(): Promise<unknown> {
    return this.#settled;
  }

  async get(key: string): Promise<unknown> {
    return this.#notes.get(key);
  }

  async set(key: string, value: unknown): Promise<void> {
    this.#notes.set(key, value);
    (this.#running ?? this.#ended)?.addNote(key, value);
  }

  /** Nothing more is written until the next `createRecorder`. */
  stop(): void {
    this.#stops++;
    this.#running?.stop();
    this.#ended?.stop();
  }

  /** Continues from a stored experiment. Without `onError`, nothing is written back to it. */
  async reopen(bundle: Bundle, onError?: StorageErrorHandler): Promise<void> {
    const { experiment, scoredWinners, names, read } = bundle;
    this.#notes = await readBundleNotes(bundle);
    this.#addScoredWinners(scoredWinners);
    this.#lineage = experiment.lineage || undefined;
    Object.assign(this.jobResults, { stored: new Set(names), read });
    this.#ended = onError && new ExperimentWriter(experiment, [], onError);
  }

  /** For a run that is not stored. */
  createNullRecorder(): RunRecorder {
    const end: RunRecorder["end"] = (run) => {
      if (run) this.#ended = undefined;
    };
    return { begin: () => {}, saveScoredWinners: () => {}, end };
  }

  async createRecorder(
    id: string,
    setup: ExperimentSetup,
    onError: StorageErrorHandler,
  ): Promise<RunRecorder> {
    const stops = this.#stops;
    try {
      const database = await openDatabase();
      const { experiment, files } = await this.#describe(id, setup);
      this.#addScoredWinners((await database.get("looks", experiment.table.hash)) ?? []);
      const { lineage } = experiment;
      const pieces = await listPartNames(lineage);
      if (pieces.length > 0) {
        this.jobResults.stored = new Set(pieces);
        this.jobResults.read = (name) => readPart(lineage, name);
      }
      if (stops !== this.#stops) return this.createNullRecorder();
      return this.#recorderFor(new ExperimentWriter(experiment, pieces, onError), experiment, files);
    } catch (error) {
      onError(describeStorageError(error));
      return this.createNullRecorder();
    }
  }

  /** The file of a run that is only in memory. */
  async exportRun(run: CompletedRun, setup: ExperimentSetup): Promise<Blob> {
    const { experiment, files } = await this.#describe("", setup);
    const { pieces, packParts } = this.#serialize(run);
    const parts = new Map<string, PartData>(packParts());
    for (const [hash, content] of files) parts.set(PART.file(hash), content);
    for (const [key, value] of this.#notes) parts.set(PART.note(key), packNote(value));
    return writeExperimentFile({
      experiment: { ...experiment, status: run.result.status },
      scoredWinners: this.#listScoredWinners(),
      names: [...parts.keys(), ...pieces.keys()],
      read: async (name) => parts.get(name) ?? pack(pieces.get(name)),
    });
  }

  #recorderFor(writer: ExperimentWriter, experiment: Experiment, files: Map<string, Blob>): RunRecorder {
    let hasBegun = false;
    const stops = this.#stops;
    return {
      begin: () => {
        if (hasBegun || stops !== this.#stops) return;
        hasBegun = true;
        this.#running = writer;
        this.jobResults.onResult = (piece, result) => writer.addJobResult(piece, result);
        writer.begin(experiment, files, this.#notes);
      },
      saveScoredWinners: () => hasBegun && writer.addScoredWinners(this.#listScoredWinners()),
      end: (run) => {
        this.#running = undefined;
        this.jobResults.onResult = undefined;
        if (run) this.#ended = hasBegun ? writer : undefined;
        if (!hasBegun) return;
        if (run) {
          writer.addScoredWinners(this.#listScoredWinners());
          writer.end({ status: run.result.status, summary: summariseExperiment(run.result) }, () =>
            this.#serialize(run),
          );
        } else writer.end({ status: "failed", summary: undefined });
        this.#settled = Promise.all([this.#settled, writer.settled]);
      },
    };
  }

  #serialize(run: CompletedRun): SerializedRun {
    const { model } = run;
    const { outcome, pieces } = toStoredRun(run, (each) => this.jobResults.nameOf(each));
    const packParts = (): [string, PartData][] => {
      const parts: [string, PartData][] = [[PART.outcome, pack(outcome)]];
      return model ? [...parts, [PART.model, new Blob([saveModel(model)])]] : parts;
    };
    return { pieces: new Map([...pieces].map(([name, value]) => [PART.piece(name), value])), packParts };
  }

  async #describe(id: string, { config, files: { test, benchmark, related }, credit }: ExperimentSetup) {
    const files = new Map<string, Blob>();
    const describe = async ({ name, blob }: DataFile): Promise<StoredFile> => {
      const hash = await contentHash(blob);
      files.set(hash, blob);
      return { name, size: blob.size, hash };
    };
    const { file, options } = this.#source;
    const table = await describe(file);
    this.#lineage ??= crypto.randomUUID();
    const experiment: Experiment = {
      id,
      name: `${config.target} in ${file.name}`.slice(0, MAX_NAME_LENGTH),
      startedAt: Date.now(),
      status: "running",
      lineage: this.#lineage,
      table,
      credit,
      options,
      knowsTidy: true,
      knowsOddCells: true,
      config,
      test: test && (await describe(test)),
      benchmark: benchmark && (await describe({ name: benchmark.name, blob: benchmark })),
      related: related && (await describe({ name: related.name, blob: related })),
      pieces: [],
    };
    return { experiment, files };
  }

  #addScoredWinners(stored: ScoredWinners): void {
    for (const [holdout, winners] of stored)
      this.#scoredWinners.set(holdout, new Set([...(this.#scoredWinners.get(holdout) ?? []), ...winners]));
  }

  #listScoredWinners(): ScoredWinners {
    return [...this.#scoredWinners].map(([holdout, winners]) => [holdout, [...winners]]);
  }
}
