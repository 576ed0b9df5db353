import type { Table } from "../../data/table.ts";
import { type Job, type JobResult, JobRunner } from "../../ml/evaluation/job.ts";
import { loadPlugins } from "../plugins.ts";

/** What a pool worker does, in a browser or in Node. */
export class JobService {
  #runner?: JobRunner;

  async open(table: Table, plugins: readonly string[]): Promise<void> {
    await loadPlugins(plugins);
    this.#runner = new JobRunner(table);
  }

  run(job: Job): JobResult {
    if (!this.#runner) throw new Error("This worker has no table.");
    return this.#runner.run(job);
  }
}
