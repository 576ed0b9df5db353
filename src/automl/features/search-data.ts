// The data of a feature search: a sample of the training rows, split into a half that selects and a half that
// validates.
import type { Column } from "../../data/table.ts";
import { ascendingOrder, descendingOrder, take, tally } from "../../math/arrays.ts";
import { deriveSeed, Random } from "../../math/random.ts";
import { splitterFor } from "../../ml/evaluation/problem.ts";
import type { TrainingSet } from "../../ml/features/encoders/encoder.ts";
import { usedColumnNames } from "../../ml/features/plan.ts";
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
  /** The rows on which features are proposed and selected. In time order they are the earlier half. */
  training: TrainingSet;
  /** The rows on which the gate scores. */
  validationRows: Int32Array;
  /** The used columns, or on a wide table the likeliest of them. */
  columns: readonly Column[];
}

function mergeRareClasses(target: Target): Target {
  if (target.classes <= MAX_CLASSES) return target;
  const ranks = ascendingOrder(descendingOrder(tally(target.values, target.classes)));
  const values = target.values.map((label) => Math.min(ranks[label], MAX_CLASSES - 1));
  return { task: target.task, classes: MAX_CLASSES, values };
}

export function prepareSearchData(plan: RunPlan): SearchData {
  const { table, config, summary, rows, holdout } = plan;
  const seed = deriveSeed(config.seed, "engineering");
  const { train } = holdout;
  const maxRows = MAX_ROWS[config.effort];
  const sample = rows.times
    ? take(train, ascendingOrder(take(rows.times, train)).slice(-maxRows).sort())
    : take(train, splitterFor(rows, true, train).sample(maxRows, seed));
  const halves = toParentRows(sample, splitterFor(rows, true, sample).holdOut(0.5, seed));
  const names = usedColumnNames(summary.columns);
  const used = table.columns.filter(({ name }) => names.has(name));
  return {
    plan,
    training: {
      rows: halves.train,
      target: mergeRareClasses(takeTarget(rows.target, halves.train)),
      splitter: splitterFor(rows, true, halves.train),
      seed,
    },
    validationRows: halves.test,
    columns: shortlistColumns(
      used,
      { ...rows.target, name: config.target },
      { rows: halves.train, maxColumns: MAX_COLUMNS, random: new Random(seed) },
    ),
  };
}
