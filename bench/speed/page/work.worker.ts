// The measured work, through the same functions that the app's workers call.
import { expose } from "comlink";
import { RandomForestClassifier } from "ml-random-forest";
import { type ConfigInput, parseConfig } from "../../../src/automl/config.ts";
import { planRun } from "../../../src/automl/plan/index.ts";
import { readTable } from "../../../src/data/read-table.ts";
import { indicesWhere } from "../../../src/math/arrays.ts";
import { mean, sum } from "../../../src/math/statistics.ts";
import { foldOf, JobRunner } from "../../../src/ml/evaluation/job.ts";
import type { Split } from "../../../src/ml/splitting/splitter.ts";
import { Workbench } from "../../../src/workbench/workbench.ts";
import { spawnWorker } from "../../../workers/browser/spawn.ts";
import { WorkerPool } from "../../../workers/pool.ts";

export interface Measured {
  seconds: number;
  score?: number;
  layout?: Layout;
}

/** What a peer needs to do the same work. */
interface Layout {
  target: string;
  isRegression: boolean;
  columns: string[];
  folds: { train: number[]; test: number[] }[];
  models: { name: string; mostRows?: number }[];
}

const read = (file: File) => readTable({ name: file.name, blob: file });
const secondsSince = (start: number): number => (performance.now() - start) / 1000;

const everyFifth = (rows: number): Split => ({
  train: indicesWhere(rows, (row) => row % 5 < 4),
  test: indicesWhere(rows, (row) => row % 5 === 4),
});

function metricFor(classes: number): string {
  if (classes === 0) return "r2";
  return classes === 2 ? "roc_auc" : "accuracy";
}

/** Every chosen model but Dummy, once and on all rows but every fifth. No model's rows are sampled. */
async function fitEach(file: File, config: ConfigInput): Promise<Measured[]> {
  const { table } = await read(file);
  const { problem, specs } = planRun(table, parseConfig({ ...config, costLimit: 1e6 }), {});
  const runner = new JobRunner(table);
  const job = { problem, fold: foldOf(everyFifth(table.rows)), resource: 1, seed: 0, sharesSteps: false };
  return specs.flatMap(({ pipeline }) => {
    if (!pipeline || pipeline.model === "Dummy") return [];
    const start = performance.now();
    const { scores } = runner.run({ ...job, pipeline, returns: "scores" });
    const seconds = secondsSince(start);
    return [
      {
        seconds,
        score: scores[config.metric ?? metricFor(problem.target.classes.length)],
      },
    ];
  });
}

const work = {
  /** Preparing the features, fitting, predicting and scoring. The score is the best model's. */
  async fit(file: File, config: ConfigInput): Promise<Measured> {
    const each = await fitEach(file, config);
    return {
      seconds: sum(each.map(({ seconds }) => seconds)),
      score: Math.max(...each.map(({ score = 0 }) => score)),
    };
  },

  /** From Run until every row is on the board, starting the workers included. The score is the best row's. */
  async leaderboard(file: File, config: ConfigInput): Promise<Measured> {
    const loaded = await read(file);
    const settings = { ...config, tune: false, ensemble: false };
    const executor = new WorkerPool(spawnWorker, loaded.table, { workers: config.jobs ?? 2 });
    const stopping = new AbortController();
    const start = performance.now();
    let seconds = 0;
    const { result, plan } = await new Workbench(loaded, {}).run(settings, {
      executor,
      signal: stopping.signal,
      onEvent(event) {
        if (event.type === "row") seconds = secondsSince(start);
        if (event.type === "stage" && event.stage === "holdout") stopping.abort();
      },
    });
    executor.close();
    const rows = result.leaderboard.filter(({ status }) => status === "ok");
    return {
      seconds,
      score: Math.max(...rows.map(({ metrics }) => metrics[metricFor(result.classes.length)].mean)),
      layout: {
        target: result.target,
        isRegression: result.task === "regression",
        columns: result.columns.filter(({ used }) => used).map(({ column }) => column),
        folds: plan.folds.map(({ train, test }) => ({ train: [...train], test: [...test] })),
        models: rows.map(({ model, sampledRows }) => ({ name: model, mostRows: sampledRows })),
      },
    };
  },

  /** ml-random-forest, on a table of numbers whose last column is the class. It gives no probabilities. */
  async javaScriptForest(file: File, trees: number): Promise<Measured> {
    const { table } = await read(file);
    const columns = table.columns.map((column) =>
      column.storage === "numbers" ? column.values : column.codes,
    );
    const labels = columns.pop() ?? [];
    const { train, test } = everyFifth(table.rows);
    const rowsOf = (rows: Int32Array): number[][] => [...rows].map((row) => columns.map((each) => each[row]));
    const start = performance.now();
    const forest = new RandomForestClassifier({ nEstimators: trees, seed: 0, noOOB: true });
    forest.train(
      rowsOf(train),
      [...train].map((row) => labels[row]),
    );
    const predicted = forest.predict(rowsOf(test));
    return {
      seconds: secondsSince(start),
      score: mean([...test].map((row, at) => Number(labels[row] === predicted[at]))),
    };
  },

  async read(file: File, rows: number): Promise<Measured> {
    const start = performance.now();
    const { table } = await read(file);
    if (table.rows !== rows) throw new Error(`Read ${table.rows} rows of ${rows}.`);
    return { seconds: secondsSince(start) };
  },
};

export type Work = typeof work;

expose(work);
