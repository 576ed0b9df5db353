import { type Endpoint, type Remote, wrap } from "comlink";
import { type Executor, Interrupted, type JobControl, timedOut } from "../src/automl/execution/executor.ts";
import type { PoolSize } from "../src/automl/schedule/memory.ts";
import type { Table } from "../src/data/table.ts";
import type { Job, JobResult } from "../src/ml/evaluation/job.ts";
import type { JobService } from "../src/workbench/services/job-service.ts";

/** A started worker that exposes a JobService. */
interface Thread {
  endpoint: Endpoint;
  terminate(): void;
}

/** Starts a worker, and calls `onDeath` if it crashes or cannot load. */
export type Spawn = (onDeath: (reason: string) => void) => Thread;

interface QueuedJob extends JobControl {
  job: Job;
  isRetry?: boolean;
  resolve(result: JobResult): void;
  reject(reason: unknown): void;
}

interface PoolWorker {
  thread: Thread;
  service: Remote<JobService>;
  ready: Promise<void>;
  task?: QueuedJob;
  timer?: ReturnType<typeof setTimeout>;
}

/** Runs jobs on workers that start when needed and receive the table once. A busy worker is stopped by terminating it. */
export class WorkerPool implements Executor {
  readonly #spawn: Spawn;
  readonly #table: Table;
  readonly #plugins: readonly string[];
  readonly #workers = new Set<PoolWorker>();
  #queue: QueuedJob[] = [];
  #size: PoolSize;

  constructor(spawn: Spawn, table: Table, size: PoolSize, plugins: readonly string[] = []) {
    this.#spawn = spawn;
    this.#table = table;
    this.#size = size;
    this.#plugins = plugins;
  }

  get size(): number {
    return this.#size.workers;
  }

  get shortage(): string | undefined {
    return this.#size.shortage;
  }

  /** Between runs. */
  resize(size: PoolSize): void {
    this.#size = size;
    for (const worker of [...this.#workers].slice(size.workers))
      this.#stopWorker(worker, new Interrupted("The pool shrank."));
  }

  /** Ends the idle workers, since WebAssembly memory never shrinks. Others start when they are needed. */
  release(): void {
    for (const worker of this.#workers) if (!worker.task) this.#stopWorker(worker, undefined);
  }

  run(job: Job, control: JobControl): Promise<JobResult> {
    const { signal } = control;
    return new Promise<JobResult>((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener("abort", this.#dropAborted);
      this.#queue.push({ ...control, job, resolve, reject });
      this.#dispatch();
    }).finally(() => this.#removeListener(signal));
  }

  close(): void {
    const reason = new Interrupted("The pool was closed.");
    for (const task of this.#queue.splice(0)) task.reject(reason);
    for (const worker of this.#workers) this.#stopWorker(worker, reason);
  }

  /** Drops every task whose signal has fired. Many fire together, so dispatching waits until all are dropped. */
  readonly #dropAborted = (): void => {
    const aborted = this.#queue.filter(({ signal }) => signal.aborted);
    this.#queue = this.#queue.filter(({ signal }) => !signal.aborted);
    for (const task of aborted) task.reject(task.signal.reason);
    for (const worker of this.#workers)
      if (worker.task?.signal.aborted) this.#stopWorker(worker, worker.task.signal.reason);
    queueMicrotask(() => this.#dispatch());
  };

  /** A signal made by `AbortSignal.any` is kept from the garbage collector while it has a listener. */
  #removeListener(signal: AbortSignal): void {
    const isUsing = (task?: QueuedJob): boolean => task?.signal === signal;
    if (!this.#queue.some(isUsing) && ![...this.#workers].some(({ task }) => isUsing(task)))
      signal.removeEventListener("abort", this.#dropAborted);
  }

  #dispatch(): void {
    while (this.#queue.length > 0) {
      const worker =
        [...this.#workers].find(({ task }) => !task) ??
        (this.#workers.size < this.size ? this.#startWorker() : undefined);
      const task = worker && this.#queue.shift();
      if (!task) return;
      void this.#runTask(worker, task);
    }
  }

  #startWorker(): PoolWorker {
    const thread = this.#spawn((reason) => {
      if (!this.#workers.has(worker)) return;
      const { task } = worker;
      // A job is a pure function, so a new worker can do it again.
      if (task && !task.isRetry) {
        worker.task = undefined;
        this.#queue.unshift({ ...task, isRetry: true });
      }
      this.#stopWorker(worker, new Interrupted(`Its worker stopped twice: ${reason}`));
      this.#dispatch();
    });
    const service = wrap<JobService>(thread.endpoint);
    const worker: PoolWorker = { thread, service, ready: service.open(this.#table, this.#plugins) };
    this.#workers.add(worker);
    return worker;
  }

  async #runTask(worker: PoolWorker, task: QueuedJob): Promise<void> {
    worker.task = task;
    try {
      await worker.ready;
      if (!this.#workers.has(worker)) return;
      worker.timer = setTimeout(() => {
        this.#stopWorker(worker, timedOut(task.timeout));
        // After the rejection has had its turn, so that the job's siblings can be aborted first.
        setTimeout(() => this.#dispatch());
      }, task.timeout * 1000);
      task.resolve(await worker.service.run(task.job));
    } catch (error) {
      task.reject(error);
    }
    clearTimeout(worker.timer);
    worker.task = undefined;
    this.#dispatch();
  }

  #stopWorker(worker: PoolWorker, reason: unknown): void {
    if (!this.#workers.delete(worker)) return;
    clearTimeout(worker.timer);
    worker.thread.terminate();
    worker.task?.reject(reason);
  }
}
