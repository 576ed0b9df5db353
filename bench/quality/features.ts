// Whether the search finds planted signals, finds nothing in noise, and does no harm on the public tables.

import { parseConfig } from "../../src/automl/config.ts";
import { SELECTION_METHODS } from "../../src/automl/feature-settings.ts";
import { searchFeatures } from "../../src/automl/features/search.ts";
import { planRun } from "../../src/automl/plan/index.ts";
import * as planted from "../../src/automl/testing/planted.ts";
import { readTable } from "../../src/data/read-table.ts";
import type { DataSource } from "../../src/data/readers/open.ts";
import { type Config, type RunResult, run } from "../../src/index.ts";
import { mean } from "../../src/math/statistics.ts";
import { everyPublicTable, sourceOf } from "../public-tables.ts";
import { printTable, toFixed } from "../report.ts";

const PLANTED_ROWS = 1500;
const NOISE = { tables: 20, rows: 600 };
const SAMPLE_ROWS = 10_000;
const SIGNALS = {
  ratio: planted.plantedRatio,
  interaction: planted.plantedInteraction,
  lag: planted.plantedLag,
  "child table": planted.plantedOrders,
};

/** RMSE, log loss, or 1 − ROC AUC. */
function lossOf({ holdout, higherIsBetter }: RunResult): number {
  const score = holdout?.score ?? Number.NaN;
  return higherIsBetter ? 1 - score : score;
}

async function search(source: DataSource, config: Config, related?: DataSource) {
  const second = related && (await readTable(related)).table;
  const plan = planRun((await readTable(source)).table, parseConfig({ effort: "quick", ...config }), {
    related: second,
  });
  return searchFeatures(plan, { signal: new AbortController().signal });
}

/** The holdout's loss with the default models, untuned: without the features, and with them. */
async function lossesWith(
  features: Config["features"],
  source: DataSource,
  config: Config,
  related?: DataSource,
) {
  const settings = { ...config, effort: "quick", tune: false, folds: 3 } as const;
  const before = lossOf((await run(source, settings, { related })).result);
  return [before, lossOf((await run(source, { ...settings, features }, { related })).result)];
}

async function onPlanted(): Promise<void> {
  const lines = [];
  for (const [name, plant] of Object.entries(SIGNALS)) {
    const { rows, orders, config, wanted } = plant(PLANTED_ROWS, 1);
    const related = orders && { rows: orders };
    const finders = [];
    for (const method of SELECTION_METHODS) {
      const { features } = await search({ rows }, { ...config, engineer: { method } }, related);
      if (features.some(({ formula }) => wanted?.test(formula))) finders.push(method);
    }
    const { features } = await search({ rows }, config, related);
    const losses = await lossesWith(features, { rows }, config, related);
    lines.push([
      name,
      features[0]?.formula ?? "none",
      ...losses.map((loss) => toFixed(loss, 3)),
      finders.join(", "),
    ]);
  }
  printTable(
    `Planted signals, in ${PLANTED_ROWS} rows.`,
    ["Signal", "First feature", "Holdout loss before", "After", "Found and kept by"],
    lines,
  );
}

async function onNoise(): Promise<void> {
  const lines = [];
  for (const method of ["boosting", "f_test"] as const) {
    let gains = 0;
    for (let seed = 1; seed <= NOISE.tables; seed++) {
      const { rows, config } = planted.plantedNothing(NOISE.rows, seed);
      if ((await search({ rows }, { ...config, engineer: { method } })).features.length > 0) gains++;
    }
    lines.push([method, `${gains} of ${NOISE.tables}`]);
  }
  printTable(`Pure noise, in ${NOISE.rows} rows.`, ["Selection", "Tables with a reported gain"], lines);
}

async function onPublic(): Promise<void> {
  const tables = everyPublicTable();
  if (tables.length === 0) return;
  const lines = [];
  const logRatios = [];
  for (const table of tables) {
    const source = sourceOf(table);
    const config = { ...table.config, sampleRows: SAMPLE_ROWS };
    const { features } = await search(source, { ...config, effort: "standard" });
    // With no feature kept, the two runs are the same run.
    const losses = features.length > 0 ? await lossesWith(features, source, config) : [];
    const ratio = losses.length === 0 || losses[0] === losses[1] ? 1 : losses[1] / losses[0];
    logRatios.push(Math.log(ratio));
    lines.push([
      table.name,
      String(features.length),
      toFixed(losses[0], 4),
      toFixed(losses[1], 4),
      toFixed(ratio, 3),
    ]);
  }
  lines.push(["Geometric mean", "", "", "", toFixed(Math.exp(mean(logRatios)), 3)]);
  printTable(
    `The public tables, on up to ${SAMPLE_ROWS} rows.`,
    ["Table", "Features kept", "Holdout loss before", "After", "Ratio"],
    lines,
  );
}

export async function features(): Promise<void> {
  await onPlanted();
  await onNoise();
  await onPublic();
}
