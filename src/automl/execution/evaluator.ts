import { deriveSeed } from "../../math/random.ts";
import type { ByteCache } from "../../ml/evaluation/byte-cache.ts";
import { type Fold, type Job, type JobResult, jobKey } from "../../ml/evaluation/job.ts";
import type { Params } from "../../ml/search/params.ts";
import type { ModelSpec } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import type { Clock } from "../schedule/clock.ts";
import { workOf } from "../schedule/cost.ts";
import { type Executor, Interrupted } from "./executor.ts";
import type { Reporter } from "./reporter.ts";

interface FitRequest {
  spec: ModelSpec;
  /** Overrides of the spec's parameters. */
  params?: Params;
  /** In place of the run's. */
  problem?: Job["problem"];
  resource?: number;
  returns?: Job["returns"];
  /** Whether it goes on when the time budget runs out. */
  essential?: boolean;
}

/** Job results that outlast the page, by `jobKey`. */
export interface JobStore {
  has(key: string): boolean;
  /** Resolves to nothing if the result turns out to be lost. */
  get(key: string): Promise<JobResult | undefined>;
  set(key: string, result: JobResult): void;
}

/** Where jobs run, and where their results are cached. */
export interface Backend {
  readonly executor: Executor;
  /** Results of earlier jobs on this table. */
  readonly memo: ByteCache<JobResult>;
  readonly store?: JobStore;
}

interface EvaluatorControl {
  readonly signal: AbortSignal;
  readonly reporter?: Reporter;
  readonly clock?: Clock;
}

/** Turns requests for fits into jobs, and runs only those that are not cached. */
export class Evaluator {
  readonly fits = { made: 0, reused: 0 };
  readonly #plan: RunPlan;
  readonly #backend: Backend;
  readonly #control: EvaluatorControl;

  constructor(plan: RunPlan, backend: Backend, control: EvaluatorControl) {
    this.#plan = plan;
    this.#backend = backend;
    this.#control = control;
  }

  /** A result a fold. If any fails, the earliest fold's error is thrown, whichever came first. */
  async onFolds(request: FitRequest, folds: readonly Fold[]): Promise<JobResult[]> {
    const { signal: runSignal, reporter, clock } = this.#control;
    const siblings = new AbortController();
    const deadline = clock && !request.essential ? [clock.signal] : [];
    const signal = AbortSignal.any([runSignal, siblings.signal, ...deadline]);
    const outcomes = await Promise.allSettled(
      folds.map((fold) =>
        this.#onFold(request, fold, signal).catch((error: unknown) => {
          if (error instanceof Interrupted && !signal.aborted) {
            siblings.abort(error);
            reporter?.warn(
              `${request.spec.id} was stopped, so this result may differ on another computer. ${error.message}`,
            );
          }
          throw error;
        }),
      ),
    );
    runSignal.throwIfAborted();
    return outcomes.map((outcome) => {
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    });
  }

  async #onFold(request: FitRequest, fold: Fold, signal: AbortSignal): Promise<JobResult> {
    const { spec, params, problem = this.#plan.problem, resource = 1, returns = "scores" } = request;
    const { config } = this.#plan;
    if (!spec.pipeline) throw new TypeError(`${spec.id} was skipped.`);
    const job: Job = {
      problem,
      pipeline: { ...spec.pipeline, params: { ...spec.pipeline.params, ...params } },
      fold,
      resource,
      seed: deriveSeed(config.seed, "fit"),
      returns,
      sharesSteps: config.pipelineGrid !== undefined,
    };
    const { executor, memo, store } = this.#backend;
    const key = jobKey(job);
    const memoized = memo.get(key);
    const cached = memoized ?? (store?.has(key) ? await store.get(key) : undefined);
    try {
      const result = cached ?? (await executor.run(job, { signal, timeout: config.timeout }));
      if (!memoized) memo.set(key, result);
      store?.set(key, result);
      this.fits[cached ? "reused" : "made"]++;
      return result;
    } finally {
      const { signal: runSignal, reporter } = this.#control;
      if (!runSignal.aborted) reporter?.advance(workOf(request, [fold]), cached !== undefined);
    }
  }
}
