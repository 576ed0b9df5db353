import { yieldToEventLoop } from "../../data/yielding.ts";
import { indicesWhere, sequence, take } from "../../math/arrays.ts";
import { Random } from "../../math/random.ts";
import { sum } from "../../math/statistics.ts";
import { concatenate } from "../../math/vectors.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import { scoreAll } from "../../ml/metrics/index.ts";
import { joinPredictions, type Predictions, takePredictions } from "../../ml/target.ts";
import { predictionsIn } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import { pooledRows } from "../schedule/row-limits.ts";

/** The tested rows of all folds together, or a sample of them. */
export class OutOfFold {
  readonly truth: Float64Array;
  readonly #plan: RunPlan;
  /** For each fold, the indices of its test rows that are in the sample. */
  readonly #sampled: Int32Array[];
  readonly #rows: Float64Array;
  readonly #pooled = new WeakMap<readonly JobResult[], Predictions>();

  constructor(plan: RunPlan) {
    const { folds, summary, rows } = plan;
    const perFold = Math.ceil(pooledRows(summary.classes.length) / folds.length);
    this.#plan = plan;
    this.#sampled = folds.map(({ test }) => new Random(0).sample(sequence(test.length), perFold));
    this.#rows = concatenate(
      folds.map(({ test }, fold) => new Float64Array(take(test, this.#sampled[fold]))),
    );
    this.truth = this.#rows.map((row) => rows.target.values[row]);
  }

  /** A model's predictions for the rows of `truth`. */
  pool(results: readonly JobResult[]): Predictions {
    const sampleOf = (result: JobResult, fold: number): Predictions =>
      takePredictions(predictionsIn(result), this.#sampled[fold]);
    const pooled = this.#pooled.get(results) ?? joinPredictions(results.map(sampleOf));
    this.#pooled.set(results, pooled);
    return pooled;
  }

  /** Scores predictions that were derived from `sources`, as one fold's result. */
  resultOf(fold: number, predictions: Predictions, sources: readonly JobResult[]): JobResult {
    const { folds, rows, summary } = this.#plan;
    const truth = take(rows.target.values, folds[fold].test);
    const features = summary.columns.filter(({ used }) => used).length;
    return {
      scores: scoreAll({ truth, predictions, features }, summary.metric),
      predictions,
      details: {},
      fitSeconds: sum(sources.map(({ fitSeconds }) => fitSeconds)),
      predictSeconds: sum(sources.map(({ predictSeconds }) => predictSeconds)),
    };
  }

  /**
   * Cross-fits a second-level learner on models' predictions: each fold gets what was learned from the
   * rows outside it. `state` is learned from all rows. Needs at least two folds.
   */
  async validate<State>(
    sources: readonly (readonly JobResult[])[],
    learner: {
      fit(all: Predictions[], truth: Float64Array): State;
      apply(state: State, all: Predictions[]): Predictions;
    },
    signal: AbortSignal,
  ): Promise<{ state: State; results: JobResult[] }> {
    const pooled = sources.map((results) => this.pool(results));
    const results: JobResult[] = [];
    for (const [fold, { test }] of this.#plan.folds.entries()) {
      await yieldToEventLoop(signal);
      // By row, not by fold: in repeated schemes a row is tested more than once.
      const tested = new Set(test);
      const others = indicesWhere(this.#rows.length, (at) => !tested.has(this.#rows[at]));
      const state = learner.fit(
        pooled.map((each) => takePredictions(each, others)),
        take(this.truth, others),
      );
      const here = sources.map((each) => each[fold]);
      results.push(this.resultOf(fold, learner.apply(state, here.map(predictionsIn)), here));
    }
    return { state: learner.fit(pooled, this.truth), results };
  }

  /** Whether every fold leaves enough other rows to learn from. */
  get canValidate(): boolean {
    return (
      this.#plan.folds.length > 1 &&
      new Set(this.#rows).size - Math.max(...this.#sampled.map(({ length }) => length)) >= 10
    );
  }
}
