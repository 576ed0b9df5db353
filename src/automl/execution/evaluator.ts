import { yieldToEventLoop } from "../../data/yielding.ts";
import { deriveSeed } from "../../math/random.ts";
import type { ByteCache } from "../../ml/evaluation/byte-cache.ts";
import { type Fold, type Job, type JobResult, jobKey } from "../../ml/evaluation/job.ts";
import type { Params } from "../../ml/search/params.ts";
import { type FoldScores, foldScores } from "../../ml/search/study.ts";
import { fitSecondsOf, type ModelSpec } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import type { Clock } from "../schedule/clock.ts";
import { type Executor, Interrupted } from "./executor.ts";
import type { Reporter } from "./reporter.ts";

export interface Request {
  spec: ModelSpec;
  /** Changes to the contender's own parameters. */
  params?: Params;
  /** In place of the run's. */
  problem?: Job["problem"];
  resource?: number;
  returns?: Job["returns"];
  /** Whether it goes on when the time budget runs out. */
  essential?: boolean;
}

/** Job results that outlast the memory, by `jobKey`. */
export interface JobStore {
  has(key: string): boolean;
  /** Resolves to nothing if the result turns out to be lost. */
  get(key: string): Promise<JobResult | undefined>;
  keep(key: string, result: JobResult): void;
}

export interface RunContext {
  executor: Executor;
  /** Results of earlier jobs on this table. */
  memo: ByteCache<JobResult>;
  store?: JobStore;
  reporter: Reporter;
  signal: AbortSignal;
  /** Present under a time budget. */
  clock?: Clock;
}

export const scoresIn = (results: readonly JobResult[], metric: string): (number | null)[] =>
  results.map(({ scores }) => scores[metric] ?? null);

/** The estimated seconds of evaluating on these folds. */
export function workOf({ spec, params = {}, resource }: Request, folds: readonly Fold[]): number {
  return folds.reduce((total, { train }) => total + fitSecondsOf(spec, params, train.length, resource), 0);
}

/** Turns the stages' requests into jobs, and runs only those that have not been run before. */
export class Evaluator {
  readonly plan: RunPlan;
  readonly reporter: Reporter;
  readonly signal: AbortSignal;
  readonly clock?: Clock;
  readonly fits = { made: 0, reused: 0 };
  readonly #executor: Executor;
  readonly #memo: ByteCache<JobResult>;
  readonly #store?: JobStore;

  constructor(plan: RunPlan, { executor, memo, store, reporter, signal, clock }: RunContext) {
    this.plan = plan;
    this.reporter = reporter;
    this.signal = signal;
    this.clock = clock;
    this.#executor = executor;
    this.#memo = memo;
    this.#store = store;
  }

  /** A result a fold. If any fails, the earliest fold's error is thrown, whichever came first. */
  async onFolds(request: Request, folds: readonly Fold[]): Promise<JobResult[]> {
    const siblings = new AbortController();
    const deadline = this.clock && !request.essential ? [this.clock.signal] : [];
    const signal = AbortSignal.any([this.signal, siblings.signal, ...deadline]);
    const outcomes = await Promise.allSettled(
      folds.map((fold) =>
        this.#onFold(request, fold, signal).catch((error: unknown) => {
          if (error instanceof Interrupted && !signal.aborted) {
            siblings.abort(error);
            this.reporter.warn(
              `${request.spec.entry.id} was stopped, so this result may differ on another computer. ${error.message}`,
            );
          }
          throw error;
        }),
      ),
    );
    this.signal.throwIfAborted();
    return outcomes.map((outcome) => {
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    });
  }

  /** The run's metric over the results; throws if they cannot give it. */
  scoresOf(results: readonly JobResult[]): FoldScores {
    return foldScores(scoresIn(results, this.plan.metric.name));
  }

  /** Before fits that are far larger than those so far. */
  releaseIdleWorkers(): void {
    this.#executor.release?.();
  }

  /** A turn of the event loop between long computations, in which a cancellation is heard. */
  yieldToEventLoop(): Promise<void> {
    return yieldToEventLoop(this.signal);
  }

  async #onFold(request: Request, fold: Fold, signal: AbortSignal): Promise<JobResult> {
    const { spec, params, problem = this.plan.problem, resource = 1, returns = "scores" } = request;
    const { config } = this.plan;
    if (!spec.pipeline) throw new TypeError(`${spec.entry.id} was skipped.`);
    const job: Job = {
      problem,
      pipeline: { ...spec.pipeline, params: { ...spec.pipeline.params, ...params } },
      fold,
      resource,
      seed: deriveSeed(config.seed, "fit"),
      returns,
      sharesSteps: config.pipelineGrid !== undefined,
    };
    const key = jobKey(job);
    const remembered = this.#memo.get(key);
    const known = remembered ?? (this.#store?.has(key) ? await this.#store.get(key) : undefined);
    try {
      const result = known ?? (await this.#executor.run(job, { signal, timeout: config.timeout }));
      if (!remembered) this.#memo.set(key, result);
      this.#store?.keep(key, result);
      this.fits[known ? "reused" : "made"]++;
      return result;
    } finally {
      if (!this.signal.aborted) this.reporter.advance(workOf(request, [fold]), known !== undefined);
    }
  }
}
