import { InputError } from "../data/input-error.ts";
import { freeName } from "../data/names.ts";
import { bytesOf } from "../ml/evaluation/byte-cache.ts";
import type { JobResult } from "../ml/evaluation/job.ts";
import { addLooks } from "./bundle.ts";
import {
  announce,
  type Change,
  change,
  database,
  explainFailure,
  ownedBy,
  type Part,
  partOf,
  storable,
} from "./database.ts";
import { type Experiment, type Looks, PART } from "./experiment.ts";
import { addFile, copyNewFiles } from "./files.ts";
import { SMALL_BYTES, sweepLineage } from "./shelf.ts";
import { pack } from "./stored-run/packing.ts";

const BATCH_MILLISECONDS = 250;
/** Only this much is packed, and so held twice, at a time. */
const BATCH_BYTES = 16 * 2 ** 20;
/** Beyond these, a job is done again on resuming. The last of the room is kept for small results. */
const MAX_BYTES = { result: 32 * 2 ** 20, large: 384 * 2 ** 20, all: 512 * 2 ** 20 };

/** An ended run. Its parts are packed last, as they are large. */
export interface Outline {
  pieces: Map<string, object>;
  partsOf(): [name: string, data: Part["data"]][];
}

export const packNote = (value: unknown): Uint8Array<ArrayBuffer> => pack({ value });

/** Writes one experiment as it goes, in order. It never throws: its first failure is reported, and ends it. */
export class Recording {
  readonly #id: string;
  readonly #lineage: string;
  readonly #tableHash: string;
  readonly #onTrouble: (message: string) => void;
  /** The pieces that are stored or on their way. */
  readonly #written: Set<string>;
  readonly #waiting = new Map<string, object>();
  #queue: Promise<void> = Promise.resolve();
  #timer?: ReturnType<typeof setTimeout>;
  #bytes = 0;
  #isOver = false;

  constructor(
    { id, lineage, table }: Experiment,
    stored: Iterable<string>,
    onTrouble: (message: string) => void,
  ) {
    this.#id = id;
    this.#lineage = lineage;
    this.#tableHash = table.hash;
    this.#written = new Set(stored);
    this.#onTrouble = onTrouble;
  }

  /** Resolves once all that was asked for so far has been written, or given up. */
  get settled(): Promise<void> {
    return this.#queue;
  }

  stop(): void {
    this.#isOver = true;
    this.#waiting.clear();
  }

  /** One that resumes keeps its name and date. `files` are by hash. */
  begin(experiment: Experiment, files: Map<string, Blob>, notes: Map<string, unknown>): void {
    this.#inTurn(async () => {
      const parts = [...notes].map(([key, value]) => partOf(this.#id, PART.note(key), packNote(value)));
      const copies = await copyNewFiles(files);
      await change(async (stores) => {
        const experiments = stores.objectStore("experiments");
        const before = await experiments.get(this.#id);
        const taken = new Set((await experiments.getAll()).map(({ name }) => name));
        const name = freeName(
          experiment.name,
          (each) => taken.has(each),
          (number) => `${experiment.name} (${number})`,
        );
        await experiments.put(
          before ? { ...before, config: experiment.config, status: "running" } : { ...experiment, name },
        );
        for (const [hash, content] of copies) await addFile(stores, hash, content);
        await putParts(stores, parts);
      });
      announce();
    });
  }

  keep(name: string, result: JobResult): void {
    if (this.#isOver || this.#written.has(name)) return;
    const bytes = bytesOf(result);
    const room = bytes > SMALL_BYTES ? MAX_BYTES.large : MAX_BYTES.all;
    if (bytes > MAX_BYTES.result || this.#bytes + bytes > room) return;
    this.#bytes += bytes;
    this.#written.add(name);
    this.#waiting.set(name, result);
    this.#timer ??= setTimeout(() => this.#inTurn(() => this.#flush()), BATCH_MILLISECONDS);
  }

  note(key: string, value: unknown): void {
    this.#inTurn(() =>
      this.#change((stores) => putParts(stores, [partOf(this.#id, PART.note(key), packNote(value))])),
    );
  }

  looked(looks: Looks): void {
    this.#inTurn(() => this.#change((stores) => addLooks(stores, this.#tableHash, looks)));
  }

  /** The status changes last and with the outcome, so a tab that dies meanwhile leaves a run that can resume. */
  end(ending: Pick<Experiment, "status" | "summary">, outline?: () => Outline): void {
    this.#inTurn(async () => {
      const { pieces, partsOf } = outline?.() ?? { pieces: new Map<string, object>(), partsOf: () => [] };
      await this.#change((stores, before) =>
        stores
          .objectStore("experiments")
          .put({ ...before, pieces: [...new Set([...before.pieces, ...pieces.keys()])] }),
      );
      // Another tab may have swept some since they were written.
      const keys = await (await database()).getAllKeys("parts", ownedBy(this.#lineage));
      const stored = new Set(keys.map(([, name]) => name));
      for (const [name, value] of pieces) if (!stored.has(name)) this.#waiting.set(name, value);
      await this.#flush();
      const parts = await Promise.all(
        partsOf().map(async ([name, data]) => partOf(this.#id, name, await storable(data))),
      );
      await this.#change(async (stores, before) => {
        await putParts(stores, parts);
        await stores.objectStore("experiments").put({ ...before, ...ending, pieces: [...pieces.keys()] });
        await sweepLineage(stores, this.#lineage);
      });
      announce();
    });
  }

  #inTurn(write: () => Promise<void>): void {
    this.#queue = this.#queue
      .then(() => (this.#isOver ? undefined : write()))
      .catch((error) => {
        if (!this.#isOver) this.#onTrouble(explainFailure(error));
        this.stop();
      });
  }

  /** Nothing may be written for an experiment that has been deleted. */
  #change(work: (stores: Change, experiment: Experiment) => Promise<unknown>): Promise<void> {
    return change(async (stores) => {
      const experiment = await stores.objectStore("experiments").get(this.#id);
      if (!experiment) throw new InputError("The experiment has been deleted.");
      await work(stores, experiment);
    });
  }

  async #flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (let left = this.#waiting.size; left > 0 && this.#waiting.size > 0; ) {
      const batch: Part[] = [];
      let bytes = 0;
      for (const [name, value] of this.#waiting) {
        const packed = pack(value);
        batch.push(partOf(this.#lineage, name, packed));
        this.#waiting.delete(name);
        left--;
        bytes += packed.length;
        if (bytes > BATCH_BYTES) break;
      }
      await this.#change((stores) => putParts(stores, batch));
    }
  }
}

function putParts(stores: Change, parts: readonly Part[]): Promise<unknown> {
  return Promise.all(parts.map((part) => stores.objectStore("parts").put(part)));
}
