import type { Table } from "../../data/table.ts";
import { yieldToEventLoop } from "../../data/yielding.ts";
import { type Job, type JobResult, JobRunner } from "../../ml/evaluation/job.ts";

export interface JobControl {
  signal: AbortSignal;
  /** Seconds, counted from when the job starts. */
  timeout: number;
}

/** Runs jobs on one table, starting them in the order given. */
export interface Executor {
  /** How many jobs run at once. */
  readonly size: number;
  /** Says why, when memory allows fewer than the cores do. */
  readonly shortage?: string;
  run(job: Job, control: JobControl): Promise<JobResult>;
  /** Frees what idle workers keep from earlier jobs. */
  release?(): void;
}

/** A failure that comes from the machine, not the job: elsewhere the same job might finish. */
export class Interrupted extends Error {
  override name = "Interrupted";
}

export function timedOut(timeout: number): Interrupted {
  return new Interrupted(`It ran out of time: one fit took more than ${timeout} s.`);
}

/** Runs jobs in this thread, one at a time. It cannot stop a job midway, so it fails a late one afterwards. */
export function inlineExecutor(table: Table): Executor {
  const runner = new JobRunner(table);
  let previous: Promise<unknown> = Promise.resolve();
  return {
    size: 1,
    run(job, { signal, timeout }) {
      const result = previous.then(async () => {
        signal.throwIfAborted();
        await yieldToEventLoop(signal);
        const start = performance.now();
        const finished = runner.run(job);
        if (performance.now() - start > timeout * 1000) throw timedOut(timeout);
        return finished;
      });
      previous = result.catch(() => {});
      return result;
    },
  };
}
