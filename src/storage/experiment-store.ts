import type { ConfigInput } from "../automl/config.ts";
import type { Notes } from "../automl/notes.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { DataFile } from "../data/readers/reader.ts";
import { saveModel } from "../model/file/index.ts";
import type { RunFiles } from "../workbench/services/run-files.ts";
import type { CompletedRun, Workbench } from "../workbench/workbench.ts";
import { type Bundle, readNotes } from "./bundle.ts";
import { contentHash } from "./content.ts";
import { database, explainFailure, ownedBy, type Part } from "./database.ts";
import {
  type Experiment,
  type Looks,
  MAX_NAME_LENGTH,
  PART,
  type StoredFile,
  summarise,
} from "./experiment.ts";
import { writeExperimentFile } from "./experiment-file.ts";
import { JobResults } from "./job-results.ts";
import { type Outline, packNote, Recording } from "./recording.ts";
import { outlineRun } from "./stored-run/outcome.ts";
import { pack } from "./stored-run/packing.ts";

interface Source {
  file: DataFile;
  options: ReadOptions;
}

export interface SetUp {
  config: ConfigInput;
  files: RunFiles;
  credit?: string;
}

export type OnTrouble = (message: string) => void;

/** One run, from its plan to its end. */
export interface Keeping {
  /** A set-up that is refused leaves nothing behind, so nothing is written before this. */
  begin(): void;
  looked(): void;
  /** `run` is absent if it failed. */
  end(run: CompletedRun | undefined): void;
}

/** Keeps the experiments on one open table: their notes, their job results and their looks at the holdout. */
export class ExperimentStore implements Notes {
  readonly jobResults = new JobResults();
  readonly #source: Source;
  readonly #looks: Workbench["looks"];
  #notes = new Map<string, unknown>();
  #lineage?: string;
  /** Of the run that is going, and of the last that ended. */
  #running?: Recording;
  #ended?: Recording;
  #settled: Promise<unknown> = Promise.resolve();
  #stops = 0;

  constructor(source: Source, looks: Workbench["looks"]) {
    this.#source = source;
    this.#looks = looks;
  }

  /** Resolves when the runs that have ended are written, or given up. */
  get settled(): Promise<unknown> {
    return this.#settled;
  }

  async get(key: string): Promise<unknown> {
    return this.#notes.get(key);
  }

  async set(key: string, value: unknown): Promise<void> {
    this.#notes.set(key, value);
    (this.#running ?? this.#ended)?.note(key, value);
  }

  /** Nothing more is written, until another run is to be kept. */
  stop(): void {
    this.#stops++;
    this.#running?.stop();
    this.#ended?.stop();
  }

  /** Carries on from an experiment. Without `onTrouble`, nothing is written back to it. */
  async adopt(bundle: Bundle, onTrouble?: OnTrouble): Promise<void> {
    const { experiment, looks, names, read } = bundle;
    this.#notes = await readNotes(bundle);
    this.#addLooks(looks);
    this.#lineage = experiment.lineage || undefined;
    Object.assign(this.jobResults, { stored: new Set(names), read });
    this.#ended = onTrouble && new Recording(experiment, [], onTrouble);
  }

  /** For a run that is not to be kept, or cannot be. */
  skip(): Keeping {
    const end: Keeping["end"] = (run) => {
      if (run) this.#ended = undefined;
    };
    return { begin: () => {}, looked: () => {}, end };
  }

  async prepare(id: string, setUp: SetUp, onTrouble: OnTrouble): Promise<Keeping> {
    const stops = this.#stops;
    try {
      const stored = await database();
      const { experiment, files } = await this.#describe(id, setUp);
      this.#addLooks((await stored.get("looks", experiment.table.hash)) ?? []);
      const { lineage } = experiment;
      const pieces = (await stored.getAllKeys("parts", ownedBy(lineage))).map(([, name]) => name);
      if (pieces.length > 0) {
        this.jobResults.stored = new Set(pieces);
        this.jobResults.read = async (name) => (await (await database()).get("parts", [lineage, name]))?.data;
      }
      if (stops !== this.#stops) return this.skip();
      return this.#keeping(new Recording(experiment, pieces, onTrouble), experiment, files);
    } catch (error) {
      onTrouble(explainFailure(error));
      return this.skip();
    }
  }

  /** The file of a run that is only in memory. */
  async exportRun(run: CompletedRun, setUp: SetUp): Promise<Blob> {
    const { experiment, files } = await this.#describe("", setUp);
    const { pieces, partsOf } = this.#outline(run);
    const parts = new Map<string, Part["data"]>(partsOf());
    for (const [hash, content] of files) parts.set(PART.file(hash), content);
    for (const [key, value] of this.#notes) parts.set(PART.note(key), packNote(value));
    return writeExperimentFile({
      experiment: { ...experiment, status: run.result.status },
      looks: this.#listLooks(),
      names: [...parts.keys(), ...pieces.keys()],
      read: async (name) => parts.get(name) ?? pack(pieces.get(name)),
    });
  }

  #keeping(recording: Recording, experiment: Experiment, files: Map<string, Blob>): Keeping {
    let hasBegun = false;
    const stops = this.#stops;
    return {
      begin: () => {
        if (hasBegun || stops !== this.#stops) return;
        hasBegun = true;
        this.#running = recording;
        this.jobResults.onResult = (piece, result) => recording.keep(piece, result);
        recording.begin(experiment, files, this.#notes);
      },
      looked: () => hasBegun && recording.looked(this.#listLooks()),
      end: (run) => {
        this.#running = undefined;
        this.jobResults.onResult = undefined;
        if (run) this.#ended = hasBegun ? recording : undefined;
        if (!hasBegun) return;
        if (run) {
          recording.looked(this.#listLooks());
          recording.end({ status: run.result.status, summary: summarise(run.result) }, () =>
            this.#outline(run),
          );
        } else recording.end({ status: "failed", summary: undefined });
        this.#settled = Promise.all([this.#settled, recording.settled]);
      },
    };
  }

  #outline({ result, record, model }: CompletedRun): Outline {
    const { outcome, pieces } = outlineRun(result, record, (each) => this.jobResults.nameOf(each));
    const partsOf = (): [string, Part["data"]][] => {
      const parts: [string, Part["data"]][] = [[PART.outcome, pack(outcome)]];
      return model ? [...parts, [PART.model, new Blob([saveModel(model)])]] : parts;
    };
    return { pieces: new Map([...pieces].map(([name, value]) => [PART.piece(name), value])), partsOf };
  }

  async #describe(id: string, { config, files: { test, benchmark, related }, credit }: SetUp) {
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

  #addLooks(looks: Looks): void {
    for (const [holdout, winners] of looks)
      this.#looks.set(holdout, new Set([...(this.#looks.get(holdout) ?? []), ...winners]));
  }

  #listLooks(): Looks {
    return [...this.#looks].map(([holdout, winners]) => [holdout, [...winners]]);
  }
}
