// On the public tables: how often intervals hold the truth, and how often rows of the same table pass for drift.

import { scanRows } from "../../src/data/scan-rows.ts";
import { predict, run } from "../../src/index.ts";
import { Random } from "../../src/math/random.ts";
import { mean } from "../../src/math/statistics.ts";
import { type BenchTable, publicTables, sourceOf } from "../public-tables.ts";
import { printTable, toFixed } from "../report.ts";

const MAX_TRAINING_ROWS = 1500;
const MAX_NEW_ROWS = 3000;
const BATCH_ROWS = [10, 30, 100];
const BATCHES = 10;

async function shuffledRows(table: BenchTable): Promise<Record<string, unknown>[]> {
  const { names, batches } = await scanRows(sourceOf(table));
  const rows = [];
  for await (const batch of batches)
    for (const cells of batch.rows) rows.push(Object.fromEntries(names.map((name, at) => [name, cells[at]])));
  return new Random(0).shuffle(rows);
}

async function measure(table: BenchTable): Promise<string[]> {
  const { target, drop, task } = table.config;
  const rows = await shuffledRows(table);
  const training = rows.splice(0, Math.min(MAX_TRAINING_ROWS, rows.length >> 1));
  const fresh = rows.slice(0, MAX_NEW_ROWS);
  // Drift does not depend on the model.
  const search =
    task === "regression"
      ? { models: ["Ridge", "HistGradientBoosting"], trials: 4, task }
      : { models: ["Dummy"] };
  const { model } = await run({ rows: training }, { target, drop, effort: "quick", ...search });
  if (!model) throw new Error(`${table.name} gave no model.`);
  const { intervals, drift } = await predict(model, fresh);
  const covered = intervals?.low.map((low, at) =>
    Number(low <= Number(fresh[at][target]) && Number(fresh[at][target]) <= intervals.high[at]),
  );
  const random = new Random(1);
  const reports = [drift];
  for (const size of BATCH_ROWS)
    for (let batch = 0; batch < BATCHES; batch++)
      reports.push((await predict(model, random.shuffle(fresh, size).slice(0, size))).drift);
  return [
    table.name,
    String(fresh.length),
    covered ? `${toFixed(100 * mean(covered), 1)}%` : "",
    covered ? (model.residuals?.scale ? "adapts" : "even") : "",
    `${reports.filter(({ changes }) => changes.length > 0).length} of ${reports.length}`,
  ];
}

export async function reliability(): Promise<void> {
  const lines = [];
  for (const table of publicTables()) lines.push(await measure(table));
  if (lines.length === 0) return;
  printTable(
    `Trained on up to ${MAX_TRAINING_ROWS} random rows, and tried on others.`,
    ["Table", "New rows", "In the 90% interval", "Width", "Batches with a false drift alarm"],
    lines,
  );
}
