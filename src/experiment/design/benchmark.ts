// Readies a saved model to be compared on this table's rows.
import { counted, InputError, quote, quoteSome } from "../../data/input-error.ts";
import { countSketched } from "../../data/profile/sketch.ts";
import type { Notice, Table } from "../../data/table.ts";
import { predictWith } from "../../ml/ensemble/predictor.ts";
import type { Predictions } from "../../ml/target.ts";
import { matchLabels, type TargetSpec } from "../../ml/target-column.ts";
import type { TrainedModel } from "../model-file/index.ts";
import { alignColumns } from "../prediction/align.ts";

export interface SavedBenchmark {
  model: TrainedModel;
  /** About how many of this table's usable rows it was trained on. */
  overlapRows: number;
  /** In this run's order of classes. Without a table, the rows are the training table's. */
  predict(rows: Int32Array, table?: Table): Predictions;
}

function columnsFor({ info }: TrainedModel, table: Table, notices: Notice[]): Table {
  const aligned = alignColumns(
    table,
    info.columns.map(({ name }) => name),
    notices,
    "benchmark",
  );
  const changed = info.columns.find(({ storage }, at) => storage !== aligned.columns[at].storage);
  if (changed)
    throw new InputError(
      `The benchmark was trained with ${quote(changed.name)} as a ${changed.kind} column. Give it that kind here too.`,
      "kinds",
    );
  return aligned;
}

function inOrder({ classes, values, threshold }: Predictions, places: Int32Array): Predictions {
  if (classes === 0) return { classes, values };
  const isTurned = places[0] !== 0 && threshold !== undefined;
  return {
    classes,
    values: values.map((_, at) => values[at - (at % classes) + places[at % classes]]),
    threshold: isTurned ? 1 - threshold : threshold,
  };
}

export function prepareBenchmark(
  model: TrainedModel,
  table: Table,
  target: TargetSpec,
  usable: Int32Array,
  notices: Notice[],
): SavedBenchmark {
  const { info, predictor, sketch } = model;
  const places = matchLabels(target.classes, info.classes);
  if (info.classes.length !== target.classes.length || places.includes(-1)) {
    const describe = (classes: readonly string[]): string =>
      classes.length > 0 ? `the classes ${quoteSome(classes)}` : "a number";
    throw new InputError(
      `The benchmark predicts ${describe(info.classes)}, but this run predicts ${describe(target.classes)}.`,
      "benchmark",
    );
  }
  if (info.target !== target.column)
    notices.push({
      message: `The benchmark was trained to predict ${quote(info.target)}, not ${quote(target.column)}.`,
    });
  const own = columnsFor(model, table, notices);
  const overlapRows = countSketched(
    sketch,
    [...own.columns, ...alignColumns(table, [target.column], []).columns],
    usable,
  );
  if (overlapRows > 0) {
    notices.push({
      setting: "benchmark",
      message: `The benchmark was trained on about ${counted(overlapRows, "row")} of these ${usable.length.toLocaleString("en-US")}, or on identical ones. Its scores here flatter it.`,
    });
  }
  return {
    model,
    overlapRows,
    predict: (rows, other) =>
      inOrder(predictWith(predictor, other ? columnsFor(model, other, []) : own, rows), places),
  };
}
