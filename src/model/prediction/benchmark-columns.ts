// Converts the open table to a saved benchmark's training format, and its predictions back to the table's.
import { convertColumn } from "../../data/convert-column.ts";
import { InputError } from "../../data/input-error.ts";
import type { Column, Notice, Table } from "../../data/table.ts";
import { respell } from "../../data/typing/label-format.ts";
import { unitConverter } from "../../data/typing/units.ts";
import { quote } from "../../format/index.ts";
import type { Predictions } from "../../ml/target.ts";
import type { ModelInfo } from "../file/index.ts";
import { alignColumns } from "./align.ts";

export function benchmarkColumns(info: ModelInfo, table: Table, notices: Notice[]): Table {
  const names = info.columns.map(({ name }) => name);
  const ownNotices: Notice[] = [];
  const columns = alignColumns(table, names, notices, "benchmark").columns.map((column, at) => {
    const trained = info.columns[at];
    const converted = convertColumn(column, trained, ownNotices);
    if (converted) return converted;
    throw new InputError(
      `The benchmark was trained with ${quote(trained.name)} as a ${trained.kind} column. Give it that kind here too.`,
      "kinds",
    );
  });
  notices.push(
    ...ownNotices.map(({ message }) => ({ message: `For the benchmark: ${message}`, setting: "benchmark" })),
  );
  return { rows: table.rows, columns };
}

/** The target as the benchmark knew it, by which its training rows are recognised. */
export function benchmarkTarget({ targetColumn }: ModelInfo, column: Column): Column {
  return (targetColumn && convertColumn(column, targetColumn, [])) ?? column;
}

/** This run's classes as the benchmark spells them. */
export function benchmarkClasses({ targetColumn }: ModelInfo, classes: readonly string[]): string[] {
  return classes.map((label) => respell(label, targetColumn?.format ?? {})?.label ?? label);
}

/** Turns the benchmark's predictions into the unit of this table's target, or warns that it cannot. */
export function inTargetUnit(
  { targetColumn }: ModelInfo,
  target: Column,
  notices: Notice[],
): (predictions: Predictions) => Predictions {
  const [from, to] = [targetColumn, target].map((column) => column?.format?.units?.[0]);
  if (from === undefined || to === undefined || from === to) return (predictions) => predictions;
  const convert = unitConverter(from, to);
  const [theirs, ours] = [from, to].map((unit) => (unit === "" ? "plain numbers" : quote(unit)));
  const outcome = convert
    ? "Its predictions are converted."
    : "Its score is only right if those are on the same scale.";
  notices.push({
    message: `The benchmark predicts in ${theirs}, but ${quote(target.name)} is in ${ours}. ${outcome}`,
    setting: "benchmark",
  });
  return (predictions) =>
    convert && predictions.task === "regression"
      ? { ...predictions, values: predictions.values.map(convert) }
      : predictions;
}
