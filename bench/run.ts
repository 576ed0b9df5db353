// Runs Tabfit in Chromium beside native peers, taking turns, and prints the medians.
// Usage: npm run bench -- [boosting] [reading]

import { existsSync, mkdirSync, renameSync } from "node:fs";
import { cpus } from "node:os";
import { median } from "../src/math/statistics.ts";
import { type Bench, openBench, type Timing } from "./in-chromium.ts";
import { runPython } from "./python.ts";

const TURNS = Number(process.env.BENCH_TURNS ?? 5);

type Runner = () => Timing | Promise<Timing>;

const peer = (...args: (string | number)[]): Timing => JSON.parse(runPython("bench/peers.py", ...args));

function table(kind: string, rows: number): string {
  const path = `bench/.work/${kind}-${rows}.csv`;
  if (!existsSync(path)) {
    peer(`make_${kind}`, `${path}.partial`, rows);
    renameSync(`${path}.partial`, path);
  }
  return path;
}

const medianOf = (values: (number | undefined)[]): number =>
  median(values.map((value) => value ?? Number.NaN));

/** The first runner is the one that the ratios are about. */
async function compare(title: string, runners: Runner[]): Promise<void> {
  const timings: Timing[][] = runners.map(() => []);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [at, runner] of runners.entries()) timings[at].push(await runner());
  }
  const shown = (value: number, digits: number): string =>
    Number.isFinite(value) ? value.toFixed(digits) : "";
  console.log(`\n${title}\n\n| | Seconds | Range | First ÷ this | ROC AUC | MB |\n|---|---|---|---|---|---|`);
  for (const turns of timings) {
    const seconds = turns.map((timing) => timing.seconds);
    const cells = [
      turns[0].name,
      shown(medianOf(seconds), 2),
      `${shown(Math.min(...seconds), 2)}–${shown(Math.max(...seconds), 2)}`,
      shown(medianOf(seconds.map((own, turn) => timings[0][turn].seconds / own)), 2),
      shown(medianOf(turns.map(({ score }) => score)), 4),
      shown(medianOf(turns.map(({ megabytes }) => megabytes)), 0),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}

const BENCHMARKS: Record<string, (bench: Bench) => Promise<void>> = {
  async boosting({ measure }) {
    const path = table("boosting", 100_000);
    await compare("Boosting on 80,000 × 30: 100 trees, 31 leaves, one thread", [
      () => measure("boost", path, 80_000),
      () => peer("xgboost", path, 80_000),
      () => peer("lightgbm", path, 80_000),
    ]);
  },
  async reading({ measure }) {
    for (const rows of [500_000, 5_000_000]) {
      const path = table("mixed", rows);
      await compare(`Reading and typing a CSV of ${rows.toLocaleString("en-US")} × 20`, [
        () => measure("read", path, rows),
        () => peer("read_csv", path),
      ]);
    }
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = chosen.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown)
  throw new Error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(", ")}.`);

mkdirSync("bench/.work", { recursive: true });
console.log(`${cpus()[0].model}, ${cpus().length} cores. Medians of ${TURNS} turns.`);
const bench = await openBench();
try {
  for (const name of chosen) await BENCHMARKS[name](bench);
} finally {
  await bench.close();
}
