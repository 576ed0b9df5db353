import type { Cell } from "../../data/cell.ts";
import { uniqueName } from "../../data/names.ts";
import { labelKey, type Notice, type Table } from "../../data/table.ts";
import { labelHint, passthroughHint } from "../../data/writers/numerals.ts";
import type { ColumnHint } from "../../data/writers/writer.ts";
import { quote } from "../../format/index.ts";
import { labelAt, type Predictions } from "../../ml/target.ts";
import type { ModelInfo } from "../file/index.ts";
import type { Intervals } from "./intervals.ts";

/** The names of the added columns. Where the input has one already, the input's stays and ours gets a number. */
export function outputNames(
  classes: readonly string[],
  taken: readonly string[],
  notices: Notice[],
  hasIntervals = false,
): string[] {
  const used = new Set(taken);
  const bounds = hasIntervals ? ["prediction_low", "prediction_high"] : [];
  return ["prediction", ...bounds, ...classes.map((label) => `probability_${label}`)].map((preferred) => {
    const name = uniqueName(preferred, (each) => used.has(each));
    if (name !== preferred)
      notices.push({
        message: `The file already has a column ${quote(preferred)}, so the new one is ${quote(name)}.`,
      });
    used.add(name);
    return name;
  });
}

/** For the input's columns, and then `prediction`. */
export function outputHints(
  { columns, target, classes }: ModelInfo,
  input: Table,
  format: string,
): (ColumnHint | undefined)[] {
  const used = new Set([target, ...columns.map(({ name }) => name)].map(labelKey));
  const forLabels = labelHint(classes);
  const carried = input.columns.map((column) => {
    const key = labelKey(column.name);
    return (key === labelKey(target) && forLabels) || passthroughHint(column, format, used.has(key));
  });
  return [...carried, forLabels];
}

export function predictedValue(
  predictions: Predictions,
  classes: readonly string[],
  row: number,
): string | number {
  return predictions.task === "regression" ? predictions.values[row] : classes[labelAt(predictions, row)];
}

/** One row's cells under `outputNames`. */
export function outputCells(
  predictions: Predictions,
  classes: readonly string[],
  row: number,
  intervals?: Intervals,
): Cell[] {
  return [
    predictedValue(predictions, classes, row),
    ...(intervals ? [intervals.low[row], intervals.high[row]] : []),
    ...predictions.values.subarray(row * classes.length, (row + 1) * classes.length),
  ];
}
