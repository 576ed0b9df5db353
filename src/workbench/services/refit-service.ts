import { zipSync } from "fflate";
import { savedRowFileName } from "../../automl/saveable-rows.ts";
import { trainRow } from "../../automl/train-row.ts";
import { saveModel } from "../../model/file/index.ts";
import { ContextService } from "./context.ts";

/** Trains rows of the last run's leaderboard on all rows, and packs them as model files. */
export class RefitService extends ContextService {
  #training = new AbortController();

  /** A second call is cheap, as the workbench caches its fits. */
  async modelFile(id: string): Promise<Blob> {
    const { signal } = this.#training;
    const run = await this.context.lastRun();
    return new Blob([saveModel(await trainRow(run, id, signal))], { type: "application/octet-stream" });
  }

  /** A zip of the rows' model files. Progress is the share of them that is done. */
  async archive(ids: readonly string[], onProgress: (share: number) => void): Promise<Blob> {
    const { signal } = this.#training;
    const run = await this.context.lastRun();
    const files: Record<string, Uint8Array> = {};
    for (const [at, id] of ids.entries()) {
      signal.throwIfAborted();
      files[savedRowFileName(run.result, id)] = saveModel(await trainRow(run, id, signal));
      onProgress((at + 1) / ids.length);
    }
    // Model files are compressed already.
    return new Blob([zipSync(files, { level: 0 })], { type: "application/zip" });
  }

  /** Aborts the refits in progress. */
  override cancel(): void {
    this.#training.abort();
    this.#training = new AbortController();
  }
}
