// What-if analysis: one row with edited cells, predicted and explained by the fold model that did not train on it.

import type { RunPlan } from "../../automl/plan/index.ts";
import { residualsOf } from "../../automl/residuals.ts";
import { InputError } from "../../data/input-error.ts";
import type { Column, ColumnSchema } from "../../data/table.ts";
import { isoDate } from "../../data/typing/clean-text.ts";
import { cellValue } from "../../data/values.ts";
import { counted, quote } from "../../format/index.ts";
import { sequence } from "../../math/arrays.ts";
import { clamp } from "../../math/elementary.ts";
import type { Fold } from "../../ml/evaluation/job.ts";
import { mostFrequentLevels } from "../../ml/features/encoders/levels.ts";
import { takeTable } from "../../ml/insight/probe.ts";
import { type Interval, intervalAround } from "../../ml/insight/reliability/conformal.ts";
import { chooseBackground, exactShapley, sampledShapley } from "../../ml/insight/shapley.ts";
import { labelAt } from "../../ml/target.ts";
import { DEFAULT_LEVEL } from "../../model/prediction/level.ts";
import { rowsWithin } from "./cost.ts";
import { screenedColumns } from "./importance.ts";
import { type InspectedModel, pauseFor } from "./inspected-model.ts";

/** A number, a label or a date in ISO 8601; null is missing. */
export type FormValue = number | string | null;

export interface FormField extends Pick<ColumnSchema, "name" | "kind"> {
  value: FormValue;
  /** For a column of labels that is not text: the commonest, and this row's. */
  labels?: string[];
}

export interface WhatIfForm {
  /** From 1, as in the preview. */
  row: number;
  /** A value, or the number of a class. */
  actual: number;
  fields: FormField[];
}

interface WhatIf {
  row: number;
  changes: [column: string, value: FormValue][];
  /** The class to explain. By default the positive one of two, or the one predicted. */
  label?: number;
}

export interface Contribution {
  /** null stands for all the lesser columns of a wide table together. */
  column: string | null;
  value: FormValue;
  amount: number;
}

export interface Explanation {
  /** The value, or the probability of the class `label`. It is the baseline plus every contribution. */
  prediction: number;
  label: number | null;
  predictedLabel: number | null;
  /** For a number: the conformal interval at the default level, if there were errors enough to set one. */
  interval?: Interval;
  baseline: number;
  /** Largest first. */
  contributions: Contribution[];
  isExact: boolean;
  backgroundRows: number;
}

const EXPLAINING_SECONDS = 1;
const MAX_EXACT_PLAYERS = 10;
const BACKGROUND = { min: 8, max: 50, candidatesEach: 20 };
const MAX_PAIRS = 4;
const MAX_LABELS = 100;
const MAX_SAMPLED_CELLS = 2_000_000;
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?Z?)?$/;

function foldTesting({ table, folds, holdout }: RunPlan, row: number): Fold {
  if (!Number.isInteger(row) || row < 1 || row > table.rows)
    throw new InputError(`The table has ${counted(table.rows, "row")}. Give a whole number from 1 to that.`);
  const fold = folds.find(({ test }) => test.includes(row - 1));
  if (fold) return fold;
  const nearest = folds
    .map(({ test }) => test.reduce((a, b) => (Math.abs(b + 1 - row) < Math.abs(a + 1 - row) ? b : a)) + 1)
    .sort((a, b) => Math.abs(a - row) - Math.abs(b - row))[0];
  const isHeldOut = !holdout.testTable && holdout.test.includes(row - 1);
  const why = isHeldOut ? "is in the holdout, which is never inspected" : "was not tested in any fold";
  throw new InputError(`Row ${row} ${why}. The nearest tested row is ${nearest}.`);
}

function valueAt(column: Column, row: number): FormValue {
  if (column.storage === "labels") return column.labels[column.codes[row]] ?? null;
  return cellValue(column, row) as FormValue;
}

function numberFrom({ name, kind }: Column, value: FormValue): number {
  if (value === null) return Number.NaN;
  if (kind !== "datetime") {
    if (typeof value === "number" && Number.isFinite(value)) return value;
    throw new InputError(`${quote(name)} needs a number, or nothing for a missing value.`);
  }
  const text = String(value);
  const time = ISO_DATE.test(text)
    ? Date.parse(text.replace(" ", "T").replace(/(:[\d.]+)$/, "$1Z"))
    : Number.NaN;
  // Some browsers read 30 February as a day in March.
  if (!Number.isNaN(time) && isoDate(time).startsWith(text.slice(0, 10))) return time;
  throw new InputError(
    `${quote(text)} is not a date. Write ${quote(name)} as 2024-03-31 or 2024-03-31 14:05.`,
  );
}

/** Changes a copy that `takeTable` made. */
function setCell(column: Column, row: number, value: FormValue): void {
  if (column.storage === "numbers") column.values[row] = numberFrom(column, value);
  else column.codes[row] = value === null ? -1 : column.labels.push(String(value)) - 1;
}

/** Without a row, it takes the first that was tested. */
export async function whatIfForm(
  inspected: InspectedModel,
  signal: AbortSignal,
  requestedRow?: number,
): Promise<WhatIfForm> {
  const { plan, columns } = inspected;
  const row = requestedRow ?? 1 + Math.min(...plan.folds.map(({ test }) => test[0]));
  const { train } = foldTesting(plan, row);
  const sample = inspected
    .random("labels")
    .sample(train, Math.ceil(MAX_SAMPLED_CELLS / Math.max(100, columns.length)));
  const pause = pauseFor(signal);
  const fields: FormField[] = [];
  for (const column of columns) {
    await pause();
    const value = valueAt(column, row - 1);
    const own = value === null ? [] : [String(value)];
    const labels =
      column.storage === "labels" && column.kind !== "text"
        ? [...new Set([...mostFrequentLevels(column, sample, MAX_LABELS), ...own])].sort()
        : undefined;
    fields.push({ name: column.name, kind: column.kind, value, labels });
  }
  return { row, actual: plan.rows.target.values[row - 1], fields };
}

/** Shapley values by original column, against a sample of the fold's training rows. */
export async function explainRow(
  inspected: InspectedModel,
  signal: AbortSignal,
  request: WhatIf,
): Promise<Explanation> {
  const fold = foldTesting(inspected.plan, request.row);
  const changes = request.changes.map(([name, value]) => ({ place: inspected.columnIndex(name), value }));
  const named = [
    ...new Set([...(await screenedColumns(inspected, signal)), ...changes.map(({ place }) => place)]),
  ];
  const playerOf = new Int32Array(inspected.columns.length).fill(named.length);
  for (const [player, place] of named.entries()) playerOf[place] = player;
  const players = Math.min(named.length + 1, playerOf.length);

  const [model] = await inspected.modelsOn([fold], signal);
  const affordable = rowsWithin(EXPLAINING_SECONDS, model.predictor, 1, 60_000);
  const walkRows = 2 * (players + 1);
  const size = clamp(Math.floor(affordable / walkRows), BACKGROUND.min, BACKGROUND.max);
  const random = inspected.random("background", fold.key);
  const pause = pauseFor(signal);
  const candidates = random.sample(fold.train, size * BACKGROUND.candidatesEach);
  const background = await chooseBackground(model.probe(pause), candidates, size);
  const row = background.length;
  const { columns } = takeTable(inspected.columns, Int32Array.of(...background, request.row - 1));
  for (const { place, value } of changes) setCell(columns[place], row, value);

  const probe = model.probe(pause, columns);
  const predictions = await probe(1, () => row);
  const { task, values } = predictions;
  const predictedLabel = task === "regression" ? null : labelAt(predictions, 0);
  const label = task === "regression" ? null : (request.label ?? (task === "binary" ? 1 : predictedLabel));
  const game = { probe, row, background: sequence(row), playerOf, players, output: label ?? 0 };
  const isExact = players <= MAX_EXACT_PLAYERS && row << players <= Math.max(affordable, row * walkRows);
  const pairs = clamp(Math.floor(affordable / walkRows / row), 1, MAX_PAIRS);
  const { baseline, contributions } = await (isExact
    ? exactShapley(game)
    : sampledShapley(game, pairs, random));
  const { selected, plan } = inspected;
  const residuals = await inspected.memoize("residuals", async () =>
    selected ? residualsOf(selected, plan) : plan.benchmark?.model.residuals,
  );
  return {
    prediction: values[game.output],
    label,
    predictedLabel,
    interval: residuals ? intervalAround(residuals, values[0], DEFAULT_LEVEL) : undefined,
    baseline,
    contributions: contributions
      .map((amount, player): Contribution => {
        const column = player < named.length ? columns[named[player]] : undefined;
        return { column: column?.name ?? null, value: column ? valueAt(column, row) : null, amount };
      })
      .sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount)),
    isExact,
    backgroundRows: row,
  };
}
