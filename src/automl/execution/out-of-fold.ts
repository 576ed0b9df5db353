import { indicesWhere, sequence, take } from "../../math/arrays.ts";
import { Random } from "../../math/random.ts";
import { sum } from "../../math/statistics.ts";
import { concatenate } from "../../math/vectors.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import { scoreAll } from "../../ml/metrics/index.ts";
import type { Params } from "../../ml/search/params.ts";
import type { FoldScores } from "../../ml/search/study.ts";
import { joinPredictions, type Predictions, takePredictions } from "../../ml/target.ts";
import type { ModelSpec } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";

/** A setting that has been cross-validated in full, and so can be delivered or blended. */
export interface EvaluatedModel {
  /** Its leaderboard row's name, and which preset or trial it is. */
  id: string;
  spec: ModelSpec;
  params: Params;
  score: FoldScores;
  /** One a fold, with predictions. */
  results: JobResult[];
}

/** What is learned from out-of-fold predictions is learned from at most this many rows, or predicted values. */
const MAX_ROWS = 20_000;
const MAX_VALUES = 100_000;

export function predictionsIn({ predictions }: JobResult): Predictions {
  if (!predictions) throw new TypeError("The job was not asked for its predictions.");
  return predictions;
}

/** The tested rows of all folds together, or a sample of them. */
export class OutOfFold {
  readonly truth: Float64Array;
  readonly #plan: RunPlan;
  /** For each fold, the places among its test rows that are in the sample. */
  readonly #places: Int32Array[];
  readonly #rows: Float64Array;
  readonly #pooled = new WeakMap<readonly JobResult[], Predictions>();

  constructor(plan: RunPlan) {
    const { folds, summary, rows } = plan;
    const each = Math.ceil(
      Math.min(MAX_ROWS, Math.max(2000, MAX_VALUES / Math.max(1, summary.classes.length))) / folds.length,
    );
    this.#plan = plan;
    this.#places = folds.map(({ test }) => new Random(0).sample(sequence(test.length), each));
    this.#rows = concatenate(folds.map(({ test }, fold) => new Float64Array(take(test, this.#places[fold]))));
    this.truth = this.#rows.map((row) => rows.target.values[row]);
  }

  /** A model's predictions for the rows of `truth`. */
  pool(results: readonly JobResult[]): Predictions {
    const pooled =
      this.#pooled.get(results) ??
      joinPredictions(
        results.map((result, fold) => takePredictions(predictionsIn(result), this.#places[fold])),
      );
    this.#pooled.set(results, pooled);
    return pooled;
  }

  /** Predictions made from several models', scored as one fold's result. */
  resultOf(fold: number, predictions: Predictions, sources: readonly JobResult[]): JobResult {
    const { folds, rows, summary } = this.#plan;
    const truth = take(rows.target.values, folds[fold].test);
    return {
      scores: scoreAll(
        { truth, predictions, features: summary.columns.filter(({ used }) => used).length },
        summary.metric,
      ),
      predictions,
      details: {},
      fitSeconds: sum(sources.map(({ fitSeconds }) => fitSeconds)),
      predictSeconds: sum(sources.map(({ predictSeconds }) => predictSeconds)),
    };
  }

  /**
   * Cross-validates something that learns from models' predictions: each fold gets what was learned from
   * rows outside it. `state` is learned from all rows. Needs at least two folds.
   */
  async validate<State>(
    sources: readonly (readonly JobResult[])[],
    learner: {
      fit(all: Predictions[], truth: Float64Array): State;
      apply(state: State, all: Predictions[]): Predictions;
    },
    pause: () => Promise<void>,
  ): Promise<{ state: State; results: JobResult[] }> {
    const pooled = sources.map((results) => this.pool(results));
    const results: JobResult[] = [];
    for (const [fold, { test }] of this.#plan.folds.entries()) {
      await pause();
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
      new Set(this.#rows).size - Math.max(...this.#places.map(({ length }) => length)) >= 10
    );
  }
}
