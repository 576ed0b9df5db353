// The rows and columns that a search works on: a bounded part of the training rows, halved.
import type { Column } from "../../data/table.ts";
import { ascendingOrder, take, tally } from "../../math/arrays.ts";
import { deriveSeed, Random } from "../../math/random.ts";
import { splitterFor } from "../../ml/evaluation/problem.ts";
import type { TrainingSet } from "../../ml/features/encoders/encoder.ts";
import { shortlistColumns } from "../../ml/insight/diagnosis/leaks.ts";
import { toParentRows } from "../../ml/splitting/splitter.ts";
import { type Target, takeTarget } from "../../ml/target.ts";
import type { RunPlan } from "../plan/index.ts";

const MAX_ROWS = { quick: 3000, standard: 8000, thorough: 20_000 };
const MAX_COLUMNS = 60;
/** Selection treats rarer classes as one, since trees cost more with each. */
const MAX_CLASSES = 6;

export interface SearchData {
  plan: RunPlan;
  /** The rows that choose the features. In time order they are the earlier half. */
  choosing: TrainingSet;
  /** The rows on which the gate scores. */
  judging: Int32Array;
  /** The used columns, or on a wide table the likeliest of them. */
  columns: readonly Column[];
}

function withFewClasses(target: Target): Target {
  if (target.classes <= MAX_CLASSES) return target;
  const places = ascendingOrder(ascendingOrder(tally(target.values, target.classes).map((count) => -count)));
  return {
    task: target.task,
    classes: MAX_CLASSES,
    values: target.values.map((label) => Math.min(places[label], MAX_CLASSES - 1)),
  };
}

export function prepareGround(plan: RunPlan): SearchData {
  const { table, config, summary, rows, holdout } = plan;
  const seed = deriveSeed(config.seed, "engineering");
  const { train } = holdout;
  const most = MAX_ROWS[config.effort];
  const sample = rows.times
    ? take(train, ascendingOrder(take(rows.times, train)).slice(-most).sort())
    : take(train, splitterFor(rows, true, train).sample(most, seed));
  const halves = toParentRows(sample, splitterFor(rows, true, sample).holdOut(0.5, seed));
  const names = new Set(summary.columns.filter(({ used }) => used).map(({ column }) => column));
  const used = table.columns.filter(({ name }) => names.has(name));
  return {
    plan,
    choosing: {
      rows: halves.train,
      target: withFewClasses(takeTarget(rows.target, halves.train)),
      splitter: splitterFor(rows, true, halves.train),
      seed,
    },
    judging: halves.test,
    columns: shortlistColumns(
      used,
      { ...rows.target, name: config.target },
      { rows: halves.train, maxColumns: MAX_COLUMNS, random: new Random(seed) },
    ),
  };
}
