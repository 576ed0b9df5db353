// Tabfit's CLI against Python AutoML on the public tables, table by table on the same cores.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mean } from "../src/math/statistics.ts";
import { askPython } from "./python.ts";
import { printTable, shown } from "./report.ts";

interface PublicTable {
  file: string;
  target: string;
  task: string;
}

interface Outcome {
  name: string;
  loss: number;
  seconds: number;
}

const BUDGET = 30;
/** BENCH_PEERS=0 measures Tabfit alone, in half the time. */
const PEERS = process.env.BENCH_PEERS === "0" ? [] : ["flaml", "autogluon"];
const FREE_TEXT = ["restaurant_reviews.tsv", "banking77.csv"];
const [TRAIN, TEST, PREDICTED, OUT] = ["train.csv", "test.csv", "predicted.csv", "model"].map((name) =>
  join("bench/.work", name),
);

const readJson = (folder: string, name: string) => JSON.parse(readFileSync(join(folder, name), "utf8"));
const digits = (loss: number): string => String(Number(loss.toPrecision(4)));

const tabfit = (...args: string[]): unknown =>
  execFileSync(process.execPath, ["dist/node/cli.js", ...args, "--json"], { maxBuffer: 2 ** 28 });

function runTabfit(
  name: string,
  folder: string,
  { file, target, task }: PublicTable,
  flags: string[],
): Outcome {
  const start = performance.now();
  tabfit(
    "run",
    TRAIN,
    "--target",
    target,
    "--task",
    task === "regression" ? task : "classification",
    "--jobs",
    "2",
    "--out",
    OUT,
    ...flags,
  );
  const seconds = (performance.now() - start) / 1000;
  tabfit("predict", join(OUT, "model.tabfit"), TEST, "--output", PREDICTED);
  return {
    name,
    seconds,
    ...askPython<{ loss: number }>("automl", "bench/automl.py", "score", folder, file, PREDICTED),
  };
}

/** Each table's ratio is first clipped, so that none dominates. */
function summarize(losses: number[], others: number[]): string[] {
  const ratios = losses.map((loss, at) => loss / others[at]);
  const clipped = Math.exp(mean(ratios.map((ratio) => Math.log(Math.min(1.25, Math.max(0.8, ratio))))));
  return [shown(clipped, 3), `${ratios.filter((ratio) => ratio < 1).length} of ${ratios.length}`];
}

/** The peers do not read text as they are installed here, so these tables meet only the baseline. */
export async function textAccuracy(): Promise<void> {
  if (!process.env.TABFIT_DATA)
    return console.log("\nThe text benchmark needs TABFIT_DATA, and was skipped.");
  const folder = join(process.env.TABFIT_DATA, "tables");
  const tables = (readJson(folder, "index.json") as PublicTable[]).filter(({ file }) =>
    FREE_TEXT.includes(file),
  );
  printTable(
    "Test loss on the tables of text.",
    ["Table", "Baseline", "Tabfit, Standard", "Seconds"],
    tables.map((table) => {
      askPython("automl", "bench/automl.py", "split", folder, table.file, TRAIN, TEST);
      const { loss, seconds } = runTabfit("Tabfit, Standard", folder, table, []);
      const baseline = readJson(folder, "baseline.json").tables[table.file].loss;
      return [table.file, digits(baseline), digits(loss), shown(seconds, 0)];
    }),
  );
}

export async function accuracy(): Promise<void> {
  if (!process.env.TABFIT_DATA)
    return console.log("\nThe accuracy benchmark needs TABFIT_DATA, and was skipped.");
  const folder = join(process.env.TABFIT_DATA, "tables");
  const tables = (readJson(folder, "index.json") as PublicTable[]).filter(
    ({ file }) => !FREE_TEXT.includes(file),
  );
  const baseline: number[] = tables.map(({ file }) => readJson(folder, "baseline.json").tables[file].loss);
  const outcomes = tables.map((table): Outcome[] => {
    askPython("automl", "bench/automl.py", "split", folder, table.file, TRAIN, TEST);
    const row = [
      runTabfit(`Tabfit, ${BUDGET} s`, folder, table, ["--budget", String(BUDGET)]),
      runTabfit("Tabfit, Standard", folder, table, []),
      ...PEERS.map((peer) =>
        askPython<Outcome>("automl", "bench/automl.py", peer, folder, table.file, BUDGET),
      ),
    ];
    console.error(table.file, JSON.stringify(row));
    return row;
  });

  const names = outcomes[0].map(({ name }) => name);
  printTable(
    "Test loss, and the seconds that each really took.",
    ["Table", "Baseline", ...names],
    tables.map(({ file }, at) => [
      file.replace(".csv", ""),
      digits(baseline[at]),
      ...outcomes[at].map(({ loss, seconds }) => `${digits(loss)} (${shown(seconds, 0)} s)`),
    ]),
  );
  const [budgeted, standard, ...peers] = names.map((_, at) => outcomes.map((row) => row[at].loss));
  printTable(
    "Geometric means of the clipped ratios.",
    ["Loss of", "Over that of", "Ratio", "Lower on"],
    [
      [names[0], "Baseline", ...summarize(budgeted, baseline)],
      ...peers.map((losses, at) => [names[0], names[at + 2], ...summarize(budgeted, losses)]),
      [names[1], "Baseline", ...summarize(standard, baseline)],
    ],
  );
}
