// Runs the exported Python project as a user would: two processes join one study on a PostgreSQL of their own.
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import Papa from "papaparse";
import type { RunResult } from "../../src/index.ts";
import { Random } from "../../src/math/random.ts";
import { mean } from "../../src/math/statistics.ts";
import { python } from "../python.ts";
import { printTable, toFixed } from "../report.ts";
import { withPostgres } from "./postgres.ts";

const ROWS = 600;
const TRIALS_PER_PROCESS = 8;
const COLUMNS = [
  "__proto__",
  'size "cm", net',
  "{a:[0]}",
  "'); import os #",
  "größe 温度 %s",
  "=SUM(A1)",
  "class",
];
const SOILS = ["clay", 'loam, "rich"', "=sand", "None", "100\\%"];
const CASES = [
  { task: "binary", cuts: [0.5], linear: "LogisticRegression" },
  { task: "regression", cuts: undefined, linear: "Ridge" },
  { task: "multiclass", cuts: [-0.5, 1.2], linear: "LogisticRegression" },
];

interface Trial {
  state: string;
  value: number | null;
  model: string;
  seed?: number;
  worker?: string;
  tabfit_score?: number;
}

interface Experiment {
  searched: string[];
  rows: { id: string; trials: { mean: number; std: number }[] }[];
}

const execute = promisify(execFile);

function check(holds: boolean, claim: string): void {
  if (!holds) throw new Error(`It is not true that ${claim}.`);
}

/** Numbers with missing values, few and many categories, and dates. The last column is the target. */
function drawTable(seed: number, cuts?: number[]): (string | number)[][] {
  const random = new Random(seed);
  const sometimesBlank = (cell: string | number) => (random.below(15) === 0 ? "" : cell);
  return Array.from({ length: ROWS }, () => {
    const [a, b, noise] = [random.normal(), random.normal(), random.normal()];
    const [soil, farm] = [random.below(SOILS.length), random.below(40)];
    const date = new Date(Date.UTC(2023, 0, 1 + random.below(700)));
    const effects = (soil % 2) + (farm % 3) / 2 + Number(date.getUTCDay() === 0) - 0.7;
    const value = a + a * b + effects + 0.5 * random.normal();
    return [
      sometimesBlank(a.toFixed(3)),
      (50 + 10 * b).toFixed(2),
      sometimesBlank(SOILS[soil]),
      `farm #${farm}`,
      noise.toFixed(3),
      sometimesBlank(date.toISOString().slice(0, 10)),
      cuts ? `grade "${cuts.filter((cut) => value > cut).length}"` : (100 + 10 * value).toFixed(2),
    ];
  });
}

/** The share of right classes, or R². */
function scoreOutput(file: string, isRegression: boolean): number {
  const rows = Papa.parse<string[]>(readFileSync(file, "utf8"), { skipEmptyLines: true }).data.slice(1);
  check(rows.length === ROWS, `${file} has every row`);
  const pairs = rows.map((row) => row.slice(COLUMNS.length - 1));
  if (!isRegression) return mean(pairs.map(([truth, guess]) => Number(truth === guess)));
  const center = mean(pairs.map(([truth]) => Number(truth)));
  const error = mean(pairs.map(([truth, guess]) => (Number(truth) - Number(guess)) ** 2));
  return 1 - error / mean(pairs.map(([truth]) => (Number(truth) - center) ** 2));
}

/** Each searched row's best trial in Tabfit, beside the same setting's score in Python. */
function compareSeeds({ searched, rows }: Experiment, trials: readonly Trial[]): string[][] {
  const own = rows.filter(({ id }) => searched.includes(id));
  const seeds = trials.filter(({ seed }) => seed !== undefined);
  const expected = own.flatMap((row) => row.trials).length;
  const isOnce = seeds.length === expected && new Set(seeds.map(({ seed }) => seed)).size === expected;
  check(isOnce, "each seed was enqueued once");
  return own.map(({ id, trials: [best] }) => {
    const value =
      seeds.find((seed) => seed.model === id && seed.tabfit_score === best.mean)?.value ?? Number.NaN;
    check(Math.abs(value - best.mean) <= best.std, `${id}'s ${value} is within ${best.std} of ${best.mean}`);
    return [id, toFixed(best.mean, 4), toFixed(best.std, 4), toFixed(value, 4)];
  });
}

async function runCase({ task, cuts, linear }: (typeof CASES)[number], storage: string): Promise<void> {
  const folder = resolve("bench/.work/python-project", task);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", TABFIT_STORAGE: storage };
  const run = async (program: string, ...args: string[]): Promise<string> =>
    (await execute(program, args, { cwd: folder, env, maxBuffer: 2 ** 28 })).stdout;
  const tabfit = (...args: string[]) => run(process.execPath, resolve("dist/node/cli.js"), ...args);
  const script = (...args: string[]) => run(resolve(python("project")), ...args);
  for (const [seed, name] of ["train.csv", "new.csv"].entries())
    writeFileSync(join(folder, name), Papa.unparse([COLUMNS, ...drawTable(seed, cuts)]));

  const models = [linear, "HistGradientBoosting", "DepthwiseBoosting"].join();
  const flags = [
    "--models",
    models,
    "--effort",
    "quick",
    "--no-ensemble",
    "--python",
    "--out",
    ".",
    "--json",
  ];
  const result: RunResult = JSON.parse(await tabfit("run", "train.csv", "--target", "class", ...flags));
  await Promise.all([1, 2].map(() => script("python/tune.py", "--trials", String(TRIALS_PER_PROCESS))));

  const studies: Trial[][] = JSON.parse(
    await script(resolve("bench/integration/python-project-trials.py"), storage),
  );
  check(studies.length === 1, "there is one study");
  const [trials] = studies;
  check(trials.length === 2 * TRIALS_PER_PROCESS, "the study has the trials of both processes");
  check(new Set(trials.map(({ worker }) => worker)).size === 2, "two processes took part");
  check(
    trials.every(({ state }) => state === "COMPLETE" || state === "PRUNED"),
    "every trial ended well",
  );
  const experiment = JSON.parse(readFileSync(join(folder, "python/experiment.json"), "utf8"));
  const compared = compareSeeds(experiment, trials);

  await script("python/refit.py");
  await script("python/predict.py", "new.csv", "theirs.csv");
  await tabfit("predict", "model.tabfit", "new.csv", "--output", "ours.csv");
  const [ours, theirs] = ["ours.csv", "theirs.csv"].map((name) => scoreOutput(join(folder, name), !cuts));
  check(theirs > ours - 0.05, `the refitted model's ${theirs} on new rows is near Tabfit's ${ours}`);
  printTable(
    `Python project, ${task}: Tabfit's best trials by ${result.metric}, scored again on the same folds.`,
    ["Model", "Tabfit", "± over folds", "Python"],
    [
      ...compared,
      [`Final model on new rows (${cuts ? "accuracy" : "r2"})`, toFixed(ours, 4), "", toFixed(theirs, 4)],
    ],
  );
}

export function pythonProject(): Promise<void> {
  return withPostgres(async (newDatabase) => {
    // Each gets an empty database, so that its two processes also race to make Optuna's tables.
    for (const each of CASES) await runCase(each, newDatabase(each.task));
  });
}
