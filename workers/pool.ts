import { type Endpoint, type Remote, wrap } from "comlink";
import { type Executor, Interrupted, type JobControl, timedOut } from "../src/automl/execution/executor.ts";
import type { PoolSize } from "../src/automl/schedule/memory.ts";
import type { Table } from "../src/data/table.ts";
import type { Job, JobResult } from "../src/ml/evaluation/job.ts";
import type { JobService } from "../src/workbench/services/job-service.ts";

/** A started worker that exposes a JobService. */
export interface Thread {
  endpoint: Endpoint;
  terminate(): void;
}

/** Starts a worker, and calls `onDeath` if it crashes or cannot load. */
export type Spawn = (onDeath: (reason: string) => void) => Thread;

interface Task extends JobControl {
  job: Job;
  isRetry?: boolean;
  resolve(result: JobResult): void;
  reject(reason: unknown): void;
}

interface Member {
  thread: Thread;
  service: Remote<JobService>;
  ready: Promise<void>;
  task?: Task;
  timer?: ReturnType<typeof setTimeout>;
}

/** Runs jobs on workers that start when needed and receive the table once. A busy worker is stopped by ending it. */
export class WorkerPool implements Executor {
  readonly #spawn: Spawn;
  readonly #table: Table;
  readonly #plugins: readonly string[];
  readonly #members = new Set<Member>();
  #queue: Task[] = [];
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
    for (const member of [...this.#members].slice(size.workers))
      this.#dismiss(member, new Interrupted("The pool shrank."));
  }

  /** Ends the idle workers, since WebAssembly memory never shrinks. Others start when they are needed. */
  release(): void {
    for (const member of this.#members) if (!member.task) this.#dismiss(member, undefined);
  }

  run(job: Job, control: JobControl): Promise<JobResult> {
    const { signal } = control;
    return new Promise<JobResult>((resolve, reject) => {
      signal.throwIfAborted();
      signal.addEventListener("abort", this.#abandon);
      this.#queue.push({ ...control, job, resolve, reject });
      this.#dispatch();
    }).finally(() => this.#unwatch(signal));
  }

  close(): void {
    const reason = new Interrupted("The pool was closed.");
    for (const task of this.#queue.splice(0)) task.reject(reason);
    for (const member of this.#members) this.#dismiss(member, reason);
  }

  /** Drops every task whose signal has fired. Many fire together, and none of theirs may start meanwhile. */
  readonly #abandon = (): void => {
    const abandoned = this.#queue.filter(({ signal }) => signal.aborted);
    this.#queue = this.#queue.filter(({ signal }) => !signal.aborted);
    for (const task of abandoned) task.reject(task.signal.reason);
    for (const member of this.#members)
      if (member.task?.signal.aborted) this.#dismiss(member, member.task.signal.reason);
    queueMicrotask(() => this.#dispatch());
  };

  /** A signal made by `AbortSignal.any` is kept from the garbage collector while it has a listener. */
  #unwatch(signal: AbortSignal): void {
    const isUsing = (task?: Task): boolean => task?.signal === signal;
    if (!this.#queue.some(isUsing) && ![...this.#members].some(({ task }) => isUsing(task)))
      signal.removeEventListener("abort", this.#abandon);
  }

  #dispatch(): void {
    while (this.#queue.length > 0) {
      const member =
        [...this.#members].find(({ task }) => !task) ??
        (this.#members.size < this.size ? this.#hire() : undefined);
      const task = member && this.#queue.shift();
      if (!task) return;
      void this.#perform(member, task);
    }
  }

  #hire(): Member {
    const thread = this.#spawn((reason) => {
      if (!this.#members.has(member)) return;
      const { task } = member;
      // A job is a pure function, so a new worker can do it again.
      if (task && !task.isRetry) {
        member.task = undefined;
        this.#queue.unshift({ ...task, isRetry: true });
      }
      this.#dismiss(member, new Interrupted(`Its worker stopped twice: ${reason}`));
      this.#dispatch();
    });
    const service = wrap<JobService>(thread.endpoint);
    const member: Member = { thread, service, ready: service.open(this.#table, this.#plugins) };
    this.#members.add(member);
    return member;
  }

  async #perform(member: Member, task: Task): Promise<void> {
    member.task = task;
    try {
      await member.ready;
      if (!this.#members.has(member)) return;
      member.timer = setTimeout(() => {
        this.#dismiss(member, timedOut(task.timeout));
        // After the rejection has had its turn, so that the job's siblings can be called off first.
        setTimeout(() => this.#dispatch());
      }, task.timeout * 1000);
      task.resolve(await member.service.run(task.job));
    } catch (error) {
      task.reject(error);
    }
    clearTimeout(member.timer);
    member.task = undefined;
    this.#dispatch();
  }

  #dismiss(member: Member, reason: unknown): void {
    if (!this.#members.delete(member)) return;
    clearTimeout(member.timer);
    member.thread.terminate();
    member.task?.reject(reason);
  }
}
