import { InputError } from "../data/input-error.ts";
import { uniqueName } from "../data/names.ts";
import { estimateBytes } from "../ml/evaluation/byte-cache.ts";
import type { JobResult } from "../ml/evaluation/job.ts";
import { addScoredWinners } from "./bundle.ts";
import {
  broadcastChange,
  createPart,
  describeStorageError,
  listPartNames,
  type PartData,
  putParts,
  type StoredPart,
  toStorable,
  transact,
  type WriteStores,
} from "./database.ts";
import { type Experiment, PART, type ScoredWinners } from "./experiment.ts";
import { MAX_SMALL_RESULT_BYTES, pruneLineage } from "./experiment-list.ts";
import { copyNewFiles, putNewFiles } from "./files.ts";
import { pack } from "./stored-run/packing.ts";

const BATCH_MILLISECONDS = 250;
/** Packing copies the results, so this bounds the extra memory. */
const BATCH_BYTES = 16 * 2 ** 20;
/**
 * The limits for one result and for a run's total; large results stop earlier, to leave room for small ones. They are
 * rules of thumb that trade disk space against time, as a job that is not stored is run again on resuming.
 */
const MAX_BYTES = { result: 32 * 2 ** 20, large: 384 * 2 ** 20, all: 512 * 2 ** 20 };

/** An ended run. Its parts are large, so they are packed only after its pieces are written. */
export interface SerializedRun {
  pieces: Map<string, object>;
  packParts(): [name: string, data: PartData][];
}

export type StorageErrorHandler = (message: string) => void;

export const packNote = (value: unknown): Uint8Array<ArrayBuffer> => pack({ value });

/** Writes one experiment during its run, through a queue. It never throws: the first failure is reported and stops it. */
export class ExperimentWriter {
  readonly #id: string;
  readonly #lineage: string;
  readonly #tableHash: string;
  readonly #onError: StorageErrorHandler;
  /** The pieces that are stored or queued. */
  readonly #written: Set<string>;
  readonly #pending = new Map<string, object>();
  #queue: Promise<void> = Promise.resolve();
  #timer?: ReturnType<typeof setTimeout>;
  #bytes = 0;
  #isStopped = false;

  constructor({ id, lineage, table }: Experiment, stored: Iterable<string>, onError: StorageErrorHandler) {
    this.#id = id;
    this.#lineage = lineage;
    this.#tableHash = table.hash;
    this.#written = new Set(stored);
    this.#onError = onError;
  }

  /** Resolves when the writes queued so far have succeeded or failed. */
  get settled(): Promise<void> {
    return this.#queue;
  }

  stop(): void {
    this.#isStopped = true;
    this.#pending.clear();
  }

  /** A resumed experiment keeps its name and date. `files` are by hash. */
  begin(experiment: Experiment, files: Map<string, Blob>, notes: Map<string, unknown>): void {
    this.#enqueue(async () => {
      const parts = [...notes].map(([key, value]) => createPart(this.#id, PART.note(key), packNote(value)));
      const copies = await copyNewFiles(files);
      await transact(async (stores) => {
        const before = await stores.experiments.get(this.#id);
        const taken = new Set((await stores.experiments.getAll()).map(({ name }) => name));
        const name = uniqueName(
          experiment.name,
          (each) => taken.has(each),
          (number) => `${experiment.name} (${number})`,
        );
        await stores.experiments.put(
          before ? { ...before, config: experiment.config, status: "running" } : { ...experiment, name },
        );
        await putNewFiles(stores, copies);
        await putParts(stores, parts);
      });
      broadcastChange();
    });
  }

  addJobResult(name: string, result: JobResult): void {
    if (this.#isStopped || this.#written.has(name)) return;
    const bytes = estimateBytes(result);
    const limit = bytes > MAX_SMALL_RESULT_BYTES ? MAX_BYTES.large : MAX_BYTES.all;
    if (bytes > MAX_BYTES.result || this.#bytes + bytes > limit) return;
    this.#bytes += bytes;
    this.#written.add(name);
    this.#pending.set(name, result);
    this.#timer ??= setTimeout(() => this.#enqueue(() => this.#flush()), BATCH_MILLISECONDS);
  }

  addNote(key: string, value: unknown): void {
    this.#enqueue(() =>
      this.#update((stores) => putParts(stores, [createPart(this.#id, PART.note(key), packNote(value))])),
    );
  }

  addScoredWinners(winners: ScoredWinners): void {
    this.#enqueue(() => this.#update((stores) => addScoredWinners(stores, this.#tableHash, winners)));
  }

  /** The status is written last, with the outcome, so a tab that crashes meanwhile leaves a run that can resume. */
  end(final: Pick<Experiment, "status" | "summary">, serialize?: () => SerializedRun): void {
    this.#enqueue(async () => {
      const { pieces, packParts } = serialize?.() ?? {
        pieces: new Map<string, object>(),
        packParts: () => [],
      };
      await this.#update((stores, before) =>
        stores.experiments.put({ ...before, pieces: [...new Set([...before.pieces, ...pieces.keys()])] }),
      );
      // Another tab may have pruned some since they were written.
      const stored = new Set(await listPartNames(this.#lineage));
      for (const [name, value] of pieces) if (!stored.has(name)) this.#pending.set(name, value);
      await this.#flush();
      const parts = await Promise.all(
        packParts().map(async ([name, data]) => createPart(this.#id, name, await toStorable(data))),
      );
      await this.#update(async (stores, before) => {
        await putParts(stores, parts);
        await stores.experiments.put({ ...before, ...final, pieces: [...pieces.keys()] });
        await pruneLineage(stores, this.#lineage);
      });
      broadcastChange();
    });
  }

  #enqueue(write: () => Promise<void>): void {
    this.#queue = this.#queue
      .then(() => (this.#isStopped ? undefined : write()))
      .catch((error) => {
        if (!this.#isStopped) this.#onError(describeStorageError(error));
        this.stop();
      });
  }

  /** Nothing may be written for an experiment that has been deleted. */
  #update(work: (stores: WriteStores, experiment: Experiment) => Promise<unknown>): Promise<void> {
    return transact(async (stores) => {
      const experiment = await stores.experiments.get(this.#id);
      if (!experiment) throw new InputError("The experiment has been deleted.");
      await work(stores, experiment);
    });
  }

  async #flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (let left = this.#pending.size; left > 0 && this.#pending.size > 0; ) {
      const batch: StoredPart[] = [];
      let bytes = 0;
      for (const [name, value] of this.#pending) {
        const packed = pack(value);
        batch.push(createPart(this.#lineage, name, packed));
        this.#pending.delete(name);
        left--;
        bytes += packed.length;
        if (bytes > BATCH_BYTES) break;
      }
      await this.#update((stores) => putParts(stores, batch));
    }
  }
}
