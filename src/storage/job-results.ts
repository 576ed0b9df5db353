import type { JobStore } from "../automl/execution/evaluator.ts";
import { VERSION } from "../automl/version.ts";
import { PACKED_SCRIPT } from "../browser/single-file.ts";
import { digest } from "../math/hash.ts";
import type { JobResult } from "../ml/evaluation/job.ts";
import { bytesOfPart } from "./bundle.ts";
import type { PartData } from "./database.ts";
import { PART } from "./experiment.ts";
import { readJobResult } from "./stored-run/outcome.ts";

/** The worker's file name holds a content hash, so any change to the engine changes this. */
const ENGINE = `${VERSION} ${new URL(PACKED_SCRIPT ?? location.href).pathname.split("/").at(-1)}`;

/** The stored job results of one reading of a table. Their names hash the engine's build, so another build's are never reused. */
export class StoredJobResults implements JobStore {
  /** The names that `read` can load. */
  stored = new Set<string>();
  read: (piece: string) => Promise<PartData | undefined> = async () => undefined;
  onResult?: (piece: string, result: JobResult) => void;
  readonly #names = new WeakMap<JobResult, string>();

  has(key: string): boolean {
    return this.stored.size > 0 && this.stored.has(PART.piece(nameOfJob(key)));
  }

  async get(key: string): Promise<JobResult | undefined> {
    try {
      return readJobResult(await bytesOfPart(await this.read(PART.piece(nameOfJob(key)))));
    } catch {
      // An unreadable result is a cache miss.
      return undefined;
    }
  }

  set(key: string, result: JobResult): void {
    const name = this.#names.get(result) ?? nameOfJob(key);
    this.#names.set(result, name);
    this.onResult?.(PART.piece(name), result);
  }

  /** A result that no job made, such as an ensemble's, gets a name of its own. */
  nameOf(result: JobResult): string {
    const name = this.#names.get(result) ?? crypto.randomUUID();
    this.#names.set(result, name);
    return name;
  }
}

function nameOfJob(key: string): string {
  return digest(new TextEncoder().encode(`${ENGINE} ${key}`));
}
