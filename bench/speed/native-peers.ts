// Tabfit in Chromium beside native peers, on the same data and threads.
import { writeFileSync } from "node:fs";
import { sum } from "../../src/math/statistics.ts";
import { type BenchTable, chosenTables, publicTables } from "../public-tables.ts";
import { askPython } from "../python.ts";
import { printTable, toFixed } from "../report.ts";
import { type Bench, type Timing, withChromium } from "./in-chromium.ts";
import {
  COMPARISON_HEADER,
  comparisonRows,
  type MedianTiming,
  type Runner,
  repetitions,
  runInterleaved,
} from "./interleaved-runs.ts";
import { syntheticTable } from "./synthetic-tables.ts";

type Params = Record<string, unknown>;

const peer = (...args: (string | number)[]): Timing => askPython("native", "bench/speed/peers.py", ...args);

const ours =
  ({ measure }: Bench, { path, config }: BenchTable, name: string, params: Params): Runner =>
  () =>
    measure("fit", path, { ...config, models: [{ name, params }] });

const theirs =
  ({ path, config }: BenchTable, name: string, params: Params): Runner =>
  () =>
    peer("fit", path, config.target, config.task, name, JSON.stringify(params));

/** A benchmark that runs its comparisons one after another, and prints them as one table. */
const compareSpeed =
  (title: string, usualTurns: number, list: (bench: Bench) => [string, ...Runner[]][]) => () =>
    withChromium(async (bench) => {
      const turns = repetitions(usualTurns);
      const rows = [];
      for (const [work, ...runners] of list(bench))
        rows.push(...comparisonRows(work, await runInterleaved(runners, turns)));
      printTable(`${title}. Medians of ${turns} turns.`, COMPARISON_HEADER, rows);
    });

export const boosting = compareSpeed("Boosting: 100 trees, 31 leaves, one thread", 5, (bench) =>
  [{ ...syntheticTable("classes", 100_000), name: "80,000 × 30" }, ...publicTables("adult", "dry_bean")].map(
    (table) => [
      table.name,
      ours(bench, table, "HistGradientBoosting", {
        max_iter: 100,
        max_leaf_nodes: 31,
        early_stopping: false,
      }),
      theirs(table, "LGBM", { n_estimators: 100, num_leaves: 31, n_jobs: 1, verbose: -1 }),
      theirs(table, "XGB", {
        n_estimators: 100,
        learning_rate: 0.1,
        max_leaves: 31,
        max_depth: 0,
        grow_policy: "lossguide",
        enable_categorical: true,
        n_jobs: 1,
      }),
    ],
  ),
);

export const forests = compareSpeed("Forests: 100 trees, one thread", 3, (bench) => {
  const small = syntheticTable("classes", 1250);
  return [
    ...[syntheticTable("classes", 25_000), syntheticTable("numbers", 25_000)].flatMap((table) =>
      ["RandomForest", "ExtraTrees"].map((name): [string, ...Runner[]] => [
        `${name}, ${table.name}, 20,000 × 30`,
        ours(bench, table, name, {}),
        theirs(table, name, {}),
      ]),
    ),
    [
      "RandomForest, classes, 1,000 × 30, 10 trees",
      () =>
        bench.measure("fit", small.path, {
          ...small.config,
          metric: "accuracy",
          models: [{ name: "RandomForest", params: { n_estimators: 10 } }],
        }),
      async () => ({
        ...(await bench.measure("javaScriptForest", small.path, 10)),
        name: "ml-random-forest",
      }),
    ],
  ];
});

export const models = compareSpeed("Other models, one thread", 3, (bench) => {
  const [smaller, larger] = [syntheticTable("classes", 12_500), syntheticTable("classes", 25_000)];
  const network = {
    hidden_layer_sizes: [100],
    alpha: 1e-4,
    learning_rate_init: 1e-3,
    batch_size: 200,
    max_iter: 50,
    n_iter_no_change: 50,
    early_stopping: false,
  };
  const alike = (
    work: string,
    table: BenchTable,
    name: string,
    params: Params = {},
  ): [string, ...Runner[]] => [work, ours(bench, table, name, params), theirs(table, name, params)];
  return [
    alike("KNeighbors, 20,000 × 30", larger, "KNeighbors"),
    alike("SVC, 10,000 × 30", smaller, "SVC"),
    alike("MLP, 20,000 × 30, 50 epochs", larger, "MLP", network),
    alike("LogisticRegression, 20,000 × 30", larger, "LogisticRegression"),
  ];
});

export const lazypredict = compareSpeed("All models, one split, one thread", 1, ({ measure }) =>
  [syntheticTable("classes", 6250), syntheticTable("numbers", 6250)].map(({ name, path, config }) => [
    `${name}, 5,000 × 30`,
    () => measure("fit", path, { ...config, models: "all" }),
    () => peer("lazypredict", path, config.target, config.task),
  ]),
);

export const workers = compareSpeed("The default leaderboard on two workers", 3, ({ measure }) =>
  [{ ...syntheticTable("classes", 12_500), name: "12,500 × 30" }].map(({ name, path, config }) => [
    name,
    () => measure("leaderboard", path, { ...config, jobs: 2 }),
    async () => ({ ...(await measure("leaderboard", path, { ...config, jobs: 1 })), name: "One worker" }),
  ]),
);

const LAYOUT = "bench/.work/layout.json";

export const leaderboard = (): Promise<void> =>
  withChromium(async ({ measure }) => {
    const tables = chosenTables();
    if (tables.length === 0) return;
    const outcomes: MedianTiming[][] = [];
    for (const { path, config } of tables) {
      const inTabfit = async (): Promise<Timing> => {
        const timing = await measure("leaderboard", path, config);
        writeFileSync(LAYOUT, JSON.stringify(timing.layout));
        return timing;
      };
      outcomes.push(
        await runInterleaved([inTabfit, () => peer("leaderboard", path, LAYOUT)], repetitions(1)),
      );
      console.error(comparisonRows(path, outcomes[outcomes.length - 1])[0].join(" | "));
    }
    const [own, others] = [0, 1].map((at) => sum(outcomes.map((standings) => standings[at].seconds)));
    printTable(
      `The default leaderboard without tuning, on two cores. Medians of ${repetitions(1)} turns.`,
      COMPARISON_HEADER,
      [
        ...tables.flatMap(({ name }, at) => comparisonRows(name, outcomes[at])),
        ["All", "", toFixed(own, 1), toFixed(others, 1), toFixed(own / others, 2), "", ""],
      ],
    );
  });

export const reading = (): Promise<void> =>
  withChromium(async ({ measure }) => {
    const lines = [];
    for (const rows of [500_000, 5_000_000]) {
      const { path } = syntheticTable("mixed", rows);
      const [{ seconds, megabytes }, ...peers] = await runInterleaved(
        [() => measure("read", path, rows), () => peer("read_csv", path, 1), () => peer("read_csv", path, 2)],
        repetitions(3),
      );
      lines.push([
        rows.toLocaleString("en-US"),
        toFixed(seconds, 2),
        toFixed(megabytes, 0),
        ...peers.map(({ ratio }) => toFixed(ratio, 2)),
      ]);
    }
    printTable(
      `Reading and typing a CSV of 20 columns. Medians of ${repetitions(3)} turns.`,
      ["Rows", "Seconds", "MB", "÷ pandas on one thread", "÷ pandas on two"],
      lines,
    );
  });
