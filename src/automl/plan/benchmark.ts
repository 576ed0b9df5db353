// Prepares a saved model to be compared on this table's rows.
import { InputError } from "../../data/input-error.ts";
import { countSketched, findSketched } from "../../data/profile/sketch.ts";
import { type Column, findColumn, type Notice, type Table } from "../../data/table.ts";
import { counted, formatCount, quote, quoteSome } from "../../format/index.ts";
import { predictWith } from "../../ml/ensemble/predictor.ts";
import { withColumns } from "../../ml/formulas/derived.ts";
import type { Predictions } from "../../ml/target.ts";
import { matchLabels, type TargetSpec } from "../../ml/target-column.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import { alignColumns } from "../../model/prediction/align.ts";
import {
  benchmarkClasses,
  benchmarkColumns,
  benchmarkTarget,
  inTargetUnit,
} from "../../model/prediction/benchmark-columns.ts";

export interface SavedBenchmark {
  model: TrainedModel;
  /** About how many of this table's usable rows it was trained on. */
  overlapRows: number;
  /** This run's classes, in the benchmark's order. */
  classes: string[];
  /** In this run's order of classes. Without a table, the rows are the training table's. */
  predict(rows: Int32Array, table?: Table): Predictions;
  /** The indices, among these rows, of those that it may have been trained on. */
  seenAmong(rows: Int32Array, table?: Table): Int32Array;
  inRunOrder(predictions: Predictions): Predictions;
  /** The table, with the benchmark's columns added where it knows them by other names. */
  withOwnColumns(table: Table): Table;
}

function reorderClasses(
  { task, classes, values, threshold }: Predictions,
  classOrder: Int32Array,
): Predictions {
  if (task === "regression") return { task, classes, values };
  const isSwapped = classOrder[0] !== 0 && threshold !== undefined;
  return {
    task,
    classes,
    values: values.map((_, at) => values[at - (at % classes) + classOrder[at % classes]]),
    threshold: isSwapped ? 1 - threshold : threshold,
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
  const classOrder = matchLabels(benchmarkClasses(info, target.classes), info.classes);
  if (info.classes.length !== target.classes.length || classOrder.includes(-1)) {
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
  const own = benchmarkColumns(info, table, notices);
  const targetIn = (source: Table): Column => alignColumns(source, [target.column], []).columns[0];
  const inUnit = inTargetUnit(info, targetIn(table), notices);
  const columnsIn = (source: Table): Table => (source === table ? own : benchmarkColumns(info, source, []));
  const sketched = (source: Table): Column[] => [
    ...columnsIn(source).columns,
    benchmarkTarget(info, targetIn(source)),
  ];
  const overlapRows = countSketched(sketch, sketched(table), usable);
  if (overlapRows > 0) {
    const preparation = model.preprocessing ? "" : " with the usual preprocessing";
    notices.push({
      setting: "benchmark",
      message: `The benchmark was trained on about ${counted(overlapRows, "row")} of these ${formatCount(usable.length)}, or on identical ones. So that they do not flatter it, they are scored by a copy that is retrained without them${preparation}.`,
    });
  }
  return {
    model,
    overlapRows,
    classes: target.classes.map((_, at) => target.classes[classOrder.indexOf(at)]),
    predict: (rows, source = table) =>
      reorderClasses(inUnit(predictWith(predictor, columnsIn(source), rows)), classOrder),
    seenAmong: (rows, source = table) => findSketched(sketch, sketched(source), rows),
    inRunOrder: (predictions) => reorderClasses(predictions, classOrder),
    withOwnColumns: (source) =>
      withColumns(
        source,
        columnsIn(source).columns.filter(({ name }) => !findColumn(source, name)),
      ),
  };
}
