import { type CompletedRun, selectedModelOf } from "../../automl/completed-run.ts";
import { Evaluator } from "../../automl/execution/evaluator.ts";
import type { SelectedModel } from "../../automl/model-spec.ts";
import type { RunPlan } from "../../automl/plan/index.ts";
import { SAVED_BENCHMARK } from "../../automl/row-names.ts";
import { workOf } from "../../automl/schedule/cost.ts";
import { InputError } from "../../data/input-error.ts";
import type { Column, Table } from "../../data/table.ts";
import { type Pause, throttledYield } from "../../data/yielding.ts";
import { quote } from "../../format/index.ts";
import { sequence, take } from "../../math/arrays.ts";
import { deriveSeed, Random } from "../../math/random.ts";
import { sum } from "../../math/statistics.ts";
import { type Predictor, predictWith } from "../../ml/ensemble/predictor.ts";
import type { Fold, JobResult } from "../../ml/evaluation/job.ts";
import { splitterFor } from "../../ml/evaluation/problem.ts";
import { usedColumnNames } from "../../ml/features/plan.ts";
import { type Probe, probeOf } from "../../ml/insight/probe.ts";
import { alignColumns } from "../../model/prediction/align.ts";
import { rowsWithin } from "./cost.ts";

/** A leaderboard row as it was trained for one fold. */
interface FoldModel {
  fold: Fold;
  predictor: Predictor;
  /** Splices rows of the run's table, or of other columns with the same names. */
  probe(pause: Pause, columns?: readonly Column[]): Probe;
}

const MAX_FOLDS = 5;
const BATCH_SECONDS = 0.05;
const MAX_BUSY_MS = 30;
/** A stratified sample is drawn from a plain one of this size. */
const MAX_ROWS_TO_STRATIFY = 50_000;

export const pauseFor = (signal: AbortSignal): Pause => throttledYield(signal, MAX_BUSY_MS);

/** A scored leaderboard row under inspection, with a cache of its views. */
export class InspectedModel {
  readonly id: string;
  readonly run: CompletedRun;
  readonly plan: RunPlan;
  /** Absent for a saved benchmark, which is not trained here. */
  readonly selected?: SelectedModel;
  /** One per fold, with predictions. */
  readonly results: readonly JobResult[];
  /** The columns that it reads. */
  readonly columns: Column[];
  readonly #cache = new Map<string, unknown>();
  #fitting: Promise<unknown> = Promise.resolve();

  constructor(run: CompletedRun, id: string) {
    const { plan } = run;
    const saved = id === SAVED_BENCHMARK && run.benchmarkResults;
    this.id = id;
    this.run = run;
    this.plan = plan;
    this.selected = saved ? undefined : selectedModelOf(run, id);
    this.results = saved || selectedModelOf(run, id).results;
    const names =
      saved && plan.benchmark
        ? plan.benchmark.model.info.columns.map(({ name }) => name)
        : [...usedColumnNames(plan.summary.columns)];
    this.columns = alignColumns(plan.table, names, []).columns;
  }

  /** Caches results and not promises, so that one caller's cancellation never fails another. */
  async memoize<Value>(key: string, compute: () => Promise<Value>): Promise<Value> {
    if (!this.#cache.has(key)) this.#cache.set(key, await compute());
    return this.#cache.get(key) as Value;
  }

  columnIndex(name: string): number {
    const place = this.columns.findIndex((column) => column.name === name);
    if (place < 0) throw new InputError(`${this.id} does not read a column ${quote(name)}.`);
    return place;
  }

  random(...purpose: (string | number)[]): Random {
    return new Random(deriveSeed(this.plan.config.seed, "inspection", ...purpose));
  }

  /** About `count` of the rows, with every class in proportion. */
  sample(rows: Int32Array, count: number, purpose: string): Int32Array {
    const random = this.random(purpose);
    const isClassifier = this.plan.summary.task === "classification";
    if (!isClassifier || count >= MAX_ROWS_TO_STRATIFY) return random.sample(rows, count);
    const some = random.sample(rows, MAX_ROWS_TO_STRATIFY);
    const splitter = splitterFor({ target: this.plan.rows.target }, true, some);
    return take(some, splitter.sample(count, random.word()));
  }

  /** The estimated seconds of training it on these folds. */
  fitSecondsOn(folds: readonly Fold[]): number {
    return sum(this.selected?.members.map((member) => workOf(member, folds)) ?? []);
  }

  /**
   * As many folds as `seconds` of training allow, and at least one. The last come first, as in time order they are
   * the largest.
   */
  foldsWithin(seconds: number): Fold[] {
    const folds = this.plan.folds.slice(-MAX_FOLDS).reverse();
    return folds.filter((_, at) => at === 0 || this.fitSecondsOn(folds.slice(0, at + 1)) <= seconds);
  }

  async modelsOn(folds: readonly Fold[], signal: AbortSignal): Promise<FoldModel[]> {
    const { benchmark } = this.plan;
    const predictors = this.selected ? await this.#train(this.selected, folds, signal) : [];
    return folds.map((fold, at) => {
      const saved = this.selected ? undefined : benchmark;
      const predictor = saved?.model.predictor ?? predictors[at];
      // A saved model may number the classes in another order, which its own `predict` undoes.
      const predict = (table: Table) =>
        saved
          ? saved.predict(sequence(table.rows), table)
          : predictWith(predictor, table, sequence(table.rows));
      const batch = rowsWithin(BATCH_SECONDS, predictor, 8, 8192);
      const probe: FoldModel["probe"] = (pause, columns = this.columns) =>
        probeOf(columns, predict, batch, pause);
      return { fold, predictor, probe };
    });
  }

  /** One request at a time, so that a second view finds the first one's fits in the memo. */
  #train({ members, combiner, postProcessing }: SelectedModel, folds: readonly Fold[], signal: AbortSignal) {
    const trained = this.#fitting.then(async (): Promise<Predictor[]> => {
      signal.throwIfAborted();
      const evaluator = new Evaluator(this.plan, this.run.backend, { signal });
      const all = await Promise.all(
        members.map((member) => evaluator.onFolds({ ...member, returns: "model" }, folds)),
      );
      return folds.map((_, at) => ({
        members: all.map((results) => [results[at].fitted ?? []].flat()),
        combiner,
        finish: postProcessing,
      }));
    });
    this.#fitting = Promise.allSettled([trained]).then(() => {});
    return trained;
  }
}

const MAX_CACHED_MODELS = 4;
const recentModels = new WeakMap<RunPlan, InspectedModel[]>();

/** The most recently inspected models are cached for as long as their run lives. */
export function inspectedModelOf(run: CompletedRun, id: string): InspectedModel {
  const recent = recentModels.get(run.plan) ?? [];
  const inspected = recent.find((each) => each.id === id) ?? new InspectedModel(run, id);
  recentModels.set(run.plan, [...new Set([inspected, ...recent])].slice(0, MAX_CACHED_MODELS));
  return inspected;
}
