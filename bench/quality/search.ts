// What pruning saves, and how well TPE searches.
import { type Config, run } from "../../src/index.ts";
import { Random } from "../../src/math/random.ts";
import { mean, median, sum } from "../../src/math/statistics.ts";
import { significanceTests } from "../../src/ml/evaluation/significance.ts";
import { samplers } from "../../src/ml/search/samplers/index.ts";
import type { Space } from "../../src/ml/search/space.ts";
import { Study } from "../../src/ml/search/study.ts";
import { askPython } from "../python.ts";
import { printTable, toFixed } from "../report.ts";
import { repetitions, runInterleaved } from "../speed/interleaved-runs.ts";

const FOREST_GRID: Space = {
  max_features: { type: "categorical", values: [0.15, 0.3, 0.5, 0.8] },
  min_samples_leaf: { type: "categorical", values: [1, 3, 10, 30] },
  max_depth: { type: "categorical", values: [5, 10, null] },
};

/** Friedman's first function of five columns, with five more of noise, cut into two classes. */
function friedman(rows: number): Record<string, ArrayLike<unknown>> {
  const random = new Random(1);
  const x = Array.from({ length: 10 }, () => new Float64Array(rows).map(() => random.uniform()));
  const signal = x[0].map(
    (_, row) =>
      10 * Math.sin(Math.PI * x[0][row] * x[1][row]) +
      20 * (x[2][row] - 0.5) ** 2 +
      10 * x[3][row] +
      5 * x[4][row],
  );
  return {
    ...Object.fromEntries(x.map((values, at) => [`x${at}`, values])),
    y: signal.map((value) => Number(value + 2 * random.normal() > 14)),
  };
}

export async function pruning(): Promise<void> {
  const columns = friedman(5000);
  const base: Config = {
    target: "y",
    models: ["RandomForest"],
    spaces: [{ model: "RandomForest", space: FOREST_GRID }],
    trials: 49,
    pruneRatio: 0.75,
  };
  const errors = new Map<string, number>();
  const searchWith = (optimizer: string) => async () => {
    const marks = new Map<string, number>();
    const { result } = await run(
      { columns },
      { ...base, optimizer },
      { onEvent: (event) => event.type === "stage" && marks.set(event.stage, event.seconds) },
    );
    const seconds = (marks.get("holdout") ?? Number.NaN) - (marks.get("tune") ?? Number.NaN);
    const [{ trials, best }] = result.tuning;
    const { mean: score, std = Number.NaN, folds = [] } = trials[best].score ?? {};
    errors.set(optimizer, std / Math.sqrt(folds.length - 1));
    return { name: optimizer, seconds, score };
  };
  const standings = await runInterleaved(["grid", "pruned-grid"].map(searchWith), repetitions(3));
  printTable(
    `A grid of 48 forests on 5,000 × 10, one thread, prune ratio 0.75. Medians of ${repetitions(3)} turns.`,
    ["Optimizer", "Seconds", "Speed-up", "Best ROC AUC", "Standard error"],
    standings.map(({ name, seconds, ratio, score }) => [
      name,
      toFixed(seconds, 1),
      toFixed(ratio, 2),
      toFixed(score, 4),
      toFixed(errors.get(name) ?? Number.NaN, 4),
    ]),
  );
}

type Bounds = [low: number, high: number][];
const cube = (size: number, low: number, high: number): Bounds =>
  Array.from({ length: size }, () => [low, high]);

const FUNCTIONS: Record<string, { bounds: Bounds; least: number; at(x: number[]): number }> = {
  Branin: {
    bounds: [
      [-5, 10],
      [0, 15],
    ],
    least: 0.397887,
    at: ([a, b]) =>
      (b - (5.1 * a * a) / (4 * Math.PI ** 2) + (5 * a) / Math.PI - 6) ** 2 +
      10 * (1 - 1 / (8 * Math.PI)) * Math.cos(a) +
      10,
  },
  Rosenbrock: {
    bounds: cube(4, -2, 2),
    least: 0,
    at: (x) => sum(x.slice(1).map((next, at) => 100 * (next - x[at] ** 2) ** 2 + (1 - x[at]) ** 2)),
  },
  Ackley: {
    bounds: cube(6, -15, 30),
    least: 0,
    at: (x) =>
      20 +
      Math.E -
      20 * Math.exp(-0.2 * Math.sqrt(mean(x.map((each) => each * each)))) -
      Math.exp(mean(x.map((each) => Math.cos(2 * Math.PI * each)))),
  },
  "Styblinski–Tang": {
    bounds: cube(5, -5, 5),
    least: -39.16617 * 5,
    at: (x) => sum(x.map((each) => each ** 4 - 16 * each * each + 5 * each)) / 2,
  },
  Rastrigin: {
    bounds: cube(3, -4, 5.12),
    least: 0,
    at: (x) => sum(x.map((each) => 10 + each * each - 10 * Math.cos(2 * Math.PI * each))),
  },
};

const SEEDS = 20;
const TRIALS = 100;

async function bestFound(optimizer: string, name: string, seed: number): Promise<number> {
  const { bounds, at } = FUNCTIONS[name];
  const study = new Study({ higherIsBetter: false });
  await samplers.get(optimizer).search({
    study,
    space: Object.fromEntries(bounds.map(([low, high], axis) => [`x${axis}`, { type: "float", low, high }])),
    defaults: {},
    trials: TRIALS,
    pruneRatio: 0,
    seed,
    folds: 1,
    signal: new AbortController().signal,
    evaluate: async (params) => [at(Object.values(params).map(Number))],
  });
  return study.best()?.score?.mean ?? Number.NaN;
}

export async function tpe(): Promise<void> {
  const bounds = Object.fromEntries(Object.entries(FUNCTIONS).map(([name, each]) => [name, each.bounds]));
  const optuna = askPython<{ name: string; found: Record<string, number[]> }>(
    "automl",
    "bench/quality/automl.py",
    "optuna",
    JSON.stringify(bounds),
    SEEDS,
    TRIALS,
  );
  const rows: string[][] = [];
  for (const [name, { least, bounds: axes }] of Object.entries(FUNCTIONS)) {
    const overSeeds = (optimizer: string): Promise<number[]> =>
      Promise.all(Array.from({ length: SEEDS }, (_, seed) => bestFound(optimizer, name, seed)));
    const [ours, random, theirs] = [await overSeeds("tpe"), await overSeeds("random"), optuna.found[name]];
    const regrets = [ours, random, theirs].map((found) => (median(found) - least).toPrecision(3));
    rows.push([
      `${name} (${axes.length})`,
      ...regrets,
      ...[random, theirs].map((other) =>
        toFixed(significanceTests["mann-whitney"].pValue(ours, other, 0), 3),
      ),
    ]);
  }
  printTable(
    `Median distance from the minimum after ${TRIALS} trials, over ${SEEDS} seeds.`,
    ["Function (dimensions)", "TPE", "Random", optuna.name, "p against random", "p against Optuna"],
    rows,
  );
}
