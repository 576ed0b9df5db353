// `tabfit/predict`: the part of the library that uses a saved model. What is exported here is promised for good.
import type { ReadOptions } from "./data/read-options.ts";
import type { TrainedModel } from "./model/file/index.ts";
import { type DriftReport, driftWarnings } from "./model/prediction/drift-report.ts";
import { intervalsAround } from "./model/prediction/intervals.ts";
import { DEFAULT_LEVEL } from "./model/prediction/level.ts";
import { predictedValue } from "./model/prediction/output.ts";
import { predictSource } from "./model/prediction/predict.ts";
import { sourceOf, type TableSource } from "./table-source.ts";

export { InputError } from "./data/input-error.ts";
export { loadModel } from "./model/file/index.ts";
export type { DriftReport, TableSource, TrainedModel };

export interface PredictOptions {
  /** How to read a file, where that should not be detected. */
  read?: ReadOptions;
  /** The intervals' level, 0.9 unless given. If it is given and there can be none, a warning says why. */
  interval?: number;
  /** Earlier rows, for a model whose `info.derivation` asks for them. */
  history?: TableSource;
  /** The second table, likewise. */
  related?: TableSource;
  signal?: AbortSignal;
}

export interface Prediction {
  /** A class label or a number for each row. */
  values: (string | number)[];
  /** For classes: each row's probabilities, in the order of `model.info.classes`. */
  probabilities?: number[][];
  /** For numbers: each row's bounds, which hold the truth for about `level` of rows like the training rows. */
  intervals?: { level: number; low: number[]; high: number[] };
  drift: DriftReport;
  warnings: string[];
}

export async function predict(
  model: TrainedModel,
  source: TableSource,
  { read, interval, history, related, signal }: PredictOptions = {},
): Promise<Prediction> {
  const predicted = await predictSource(model, sourceOf(source), {
    read,
    interval,
    history: history && sourceOf(history),
    related: related && sourceOf(related),
    signal,
  });
  const { rows, predictions, drift, notices } = predicted;
  const { task, classes } = model.info;
  const intervals =
    interval === undefined ? intervalsAround(model, predictions.values, DEFAULT_LEVEL) : predicted.intervals;
  const byRow = <Value>(of: (row: number) => Value): Value[] =>
    Array.from({ length: rows }, (_, row) => of(row));
  return {
    values: byRow((row) => predictedValue(predictions, classes, row)),
    probabilities:
      task !== "regression"
        ? byRow((row) => [...predictions.values.subarray(row * classes.length, (row + 1) * classes.length)])
        : undefined,
    intervals:
      typeof intervals === "object"
        ? { level: intervals.level, low: [...intervals.low], high: [...intervals.high] }
        : undefined,
    drift,
    warnings: [...notices.map(({ message }) => message), ...driftWarnings(drift)],
  };
}

/** Loads plug-ins without a run, as a saved model that uses one needs before it is opened. */
export async function usePlugins(plugins: readonly (string | URL)[]): Promise<void> {
  const { loadPlugins } = await import("./workbench/plugins.ts");
  await loadPlugins(plugins.map(String));
}
