// Tabfit's CLI against Python AutoML on the public tables, table by table on the same cores.
import { execFileSync } from "node:child_process";
import { basename, dirname, join } from "node:path";
import { mean } from "../../src/math/statistics.ts";
import { type BenchTable, chosenTables, everyPublicTable } from "../public-tables.ts";
import { askPython } from "../python.ts";
import { printTable, toFixed } from "../report.ts";

interface Outcome {
  name: string;
  loss: number;
  seconds: number;
}

const BUDGET = 30;
/** BENCH_PEERS=0 measures Tabfit alone, in half the time. */
const PEERS = process.env.BENCH_PEERS === "0" ? [] : ["flaml", "autogluon"];
const [TRAIN, TEST, PREDICTED, OUT] = ["train.csv", "test.csv", "predicted.csv", "model"].map((name) =>
  join("bench/.work", name),
);

const digits = (loss: number): string => String(Number(loss.toPrecision(4)));

const tabfit = (...args: string[]): unknown =>
  execFileSync(process.execPath, ["dist/node/cli.js", ...args, "--json"], { maxBuffer: 2 ** 28 });

const askAbout = <Answer>({ path }: BenchTable, question: string, ...args: (string | number)[]): Answer =>
  askPython("automl", "bench/quality/automl.py", question, dirname(path), basename(path), ...args);

function runTabfit(name: string, table: BenchTable, flags: string[]): Outcome {
  const { target, task } = table.config;
  const start = performance.now();
  tabfit("run", TRAIN, "--target", target, "--task", task, "--jobs", "2", "--out", OUT, ...flags);
  const seconds = (performance.now() - start) / 1000;
  tabfit("predict", join(OUT, "model.tabfit"), TEST, "--output", PREDICTED);
  return { name, seconds, ...askAbout<{ loss: number }>(table, "score", PREDICTED) };
}

/** Each table's ratio is first clipped, so that none dominates. */
function summarize(losses: number[], others: number[]): string[] {
  const ratios = losses.map((loss, at) => loss / others[at]);
  const clipped = Math.exp(mean(ratios.map((ratio) => Math.log(Math.min(1.25, Math.max(0.8, ratio))))));
  return [toFixed(clipped, 3), `${ratios.filter((ratio) => ratio < 1).length} of ${ratios.length}`];
}

/** The peers do not read text as they are installed here, so these tables meet only the baseline. */
export async function textAccuracy(): Promise<void> {
  const tables = everyPublicTable().filter(({ isFreeText }) => isFreeText);
  if (tables.length === 0) return;
  printTable(
    "Test loss on the tables of text.",
    ["Table", "Baseline", "Tabfit, Standard", "Seconds"],
    tables.map((table) => {
      askAbout(table, "split", TRAIN, TEST);
      const { loss, seconds } = runTabfit("Tabfit, Standard", table, []);
      return [table.name, digits(table.baseline), digits(loss), toFixed(seconds, 0)];
    }),
  );
}

export async function accuracy(): Promise<void> {
  const tables = chosenTables();
  if (tables.length === 0) return;
  const baseline = tables.map((table) => table.baseline);
  const outcomes = tables.map((table): Outcome[] => {
    askAbout(table, "split", TRAIN, TEST);
    const row = [
      runTabfit(`Tabfit, ${BUDGET} s`, table, ["--budget", String(BUDGET)]),
      runTabfit("Tabfit, Standard", table, []),
      ...PEERS.map((peer) => askAbout<Outcome>(table, peer, BUDGET)),
    ];
    console.error(table.name, JSON.stringify(row));
    return row;
  });

  const names = outcomes[0].map(({ name }) => name);
  printTable(
    "Test loss, and the seconds that each really took.",
    ["Table", "Baseline", ...names],
    tables.map(({ name }, at) => [
      name,
      digits(baseline[at]),
      ...outcomes[at].map(({ loss, seconds }) => `${digits(loss)} (${toFixed(seconds, 0)} s)`),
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
