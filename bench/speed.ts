// Tabfit in Chromium beside native peers, taking turns.

import { existsSync, renameSync } from "node:fs";
import { median } from "../src/math/statistics.ts";
import { type Bench, openBench, type Timing } from "./in-chromium.ts";
import { askPython } from "./python.ts";
import { printTable, shown } from "./report.ts";

const TURNS = Number(process.env.BENCH_TURNS ?? 5);

type Runner = () => Timing | Promise<Timing>;

const peer = (...args: (string | number)[]): Timing => askPython("native", "bench/peers.py", ...args);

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
  const rows = timings.map((turns) => {
    const seconds = turns.map((timing) => timing.seconds);
    return [
      turns[0].name,
      shown(medianOf(seconds), 2),
      `${shown(Math.min(...seconds), 2)}–${shown(Math.max(...seconds), 2)}`,
      shown(medianOf(seconds.map((own, turn) => timings[0][turn].seconds / own)), 2),
      shown(medianOf(turns.map(({ score }) => score)), 4),
      shown(medianOf(turns.map(({ megabytes }) => megabytes)), 0),
    ];
  });
  printTable(
    `${title}. Medians of ${TURNS} turns.`,
    ["", "Seconds", "Range", "Tabfit ÷ this", "ROC AUC", "MB"],
    rows,
  );
}

async function withChromium(work: (bench: Bench) => Promise<void>): Promise<void> {
  const bench = await openBench();
  await work(bench).finally(() => bench.close());
}

export const boosting = (): Promise<void> =>
  withChromium(async ({ measure }) => {
    const path = table("boosting", 100_000);
    await compare("Boosting on 80,000 × 30: 100 trees, 31 leaves, one thread", [
      () => measure("boost", path, 80_000),
      () => peer("xgboost", path, 80_000),
      () => peer("lightgbm", path, 80_000),
    ]);
  });

export const reading = (): Promise<void> =>
  withChromium(async ({ measure }) => {
    for (const rows of [500_000, 5_000_000]) {
      const path = table("mixed", rows);
      await compare(`Reading and typing a CSV of ${rows.toLocaleString("en-US")} × 20`, [
        () => measure("read", path, rows),
        () => peer("read_csv", path, 1),
        () => peer("read_csv", path, 2),
      ]);
    }
  });
