// `tabfit/predict`: the part of the library that uses a saved model. What is exported here is promised for good.
import { InputError } from "./data/input-error.ts";
import type { TableSource } from "./data/readers/open.ts";
import type { TrainedModel } from "./experiment/model-file/index.ts";
import { type DriftReport, driftWarnings } from "./experiment/prediction/drift-report.ts";
import { intervalsAround } from "./experiment/prediction/intervals.ts";
import { DEFAULT_LEVEL } from "./experiment/prediction/level.ts";
import { predictedValue } from "./experiment/prediction/output.ts";
import { type PredictOptions, predictSource } from "./experiment/prediction/predict.ts";

export { loadModel } from "./experiment/model-file/index.ts";
export type { DriftReport, TableSource, TrainedModel };
export { InputError };

/** A list of rows, each an object of column names and values; a File or Blob; or any table that `run` takes. */
export type NewRows = readonly object[] | Blob | TableSource;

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

function sourceOf(given: NewRows): TableSource {
  if (Array.isArray(given)) return { rows: given };
  if (given instanceof Blob) return { name: "name" in given ? String(given.name) : "data", blob: given };
  if (
    typeof given === "object" &&
    given !== null &&
    ["blob", "rows", "columns", "arrow"].some((key) => key in given)
  )
    return given as TableSource;
  throw new InputError(
    "Give the new rows as a list of objects (even if there is one), a File, {name, blob}, {rows}, {columns} or {arrow}.",
  );
}

/**
 * `interval` is the intervals' level, 0.9 unless given. If it is given and there can be none, a warning says why.
 * `history` (earlier rows) and `related` (a second table) are for a model whose `info.derivation` asks for them.
 */
export async function predict(
  model: TrainedModel,
  source: NewRows,
  options: Pick<PredictOptions, "read" | "signal" | "interval"> & {
    history?: NewRows;
    related?: NewRows;
  } = {},
): Promise<Prediction> {
  const predicted = await predictSource(model, sourceOf(source), {
    ...options,
    history: options.history && sourceOf(options.history),
    related: options.related && sourceOf(options.related),
  });
  const { rows, predictions, drift, notices } = predicted;
  const { classes } = model.info;
  const intervals =
    options.interval === undefined
      ? intervalsAround(model, predictions.values, DEFAULT_LEVEL)
      : predicted.intervals;
  const byRow = <Value>(of: (row: number) => Value): Value[] =>
    Array.from({ length: rows }, (_, row) => of(row));
  return {
    values: byRow((row) => predictedValue(predictions, classes, row)),
    probabilities:
      classes.length > 0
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
  const { loadPlugins } = await import("./experiment/plugins.ts");
  await loadPlugins(plugins.map(String));
}
