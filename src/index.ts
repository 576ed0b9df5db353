// The library. Whatever is exported here is promised for good, so add with care.
import { readTable } from "./data/read-table.ts";
import type { TableSource } from "./data/readers/open.ts";
import { type ConfigInput, parseConfig } from "./experiment/config.ts";
import type { Listener } from "./experiment/events.ts";
import { inlineExecutor } from "./experiment/executor.ts";
import type { TrainedModel } from "./experiment/model-file.ts";
import { loadPlugins } from "./experiment/plugins.ts";
import { predictedValue } from "./experiment/prediction/output.ts";
import { type PredictOptions, predictSource } from "./experiment/prediction/predict.ts";
import { type FinishedRun, Workbench } from "./experiment/workbench.ts";

export { InputError } from "./data/input-error.ts";
export type { RunEvent } from "./experiment/events.ts";
export { loadModel, saveModel } from "./experiment/model-file.ts";
export type { Plugin } from "./experiment/plugins.ts";
export type { RunResult } from "./experiment/result.ts";
export type { ConfigInput as Config, FinishedRun, TableSource, TrainedModel };

export interface RunOptions {
  /** The user's own holdout. */
  test?: TableSource;
  /** A saved model that is kept unless the run finds a better one. */
  benchmark?: TrainedModel;
  /** The URLs of plug-in modules. */
  plugins?: readonly (string | URL)[];
  onEvent?: Listener;
  /** Ends the run after the fit in hand, with what has finished. */
  signal?: AbortSignal;
}

export interface Prediction {
  /** A class label or a number for each row. */
  values: (string | number)[];
  /** For classes: each row's probabilities, in the order of `model.info.classes`. */
  probabilities?: number[][];
  warnings: string[];
}

/** Does the whole job in the calling thread. */
export async function run(
  source: TableSource,
  config: ConfigInput,
  options: RunOptions = {},
): Promise<FinishedRun> {
  const { test, benchmark, plugins = [], onEvent, signal } = options;
  const startedAt = performance.now();
  const listeners = [...(await loadPlugins(plugins.map(String))), onEvent];
  const settings = parseConfig(config);
  const workbench = new Workbench(await readTable(source, settings.read, { signal }), settings.read);
  const { result, model, outOfFold } = await workbench.run(settings, {
    executor: inlineExecutor(workbench.table),
    testSource: test,
    benchmark,
    startedAt,
    signal,
    onEvent: (event) => {
      for (const listener of listeners) listener?.(event);
    },
  });
  return { result, model, outOfFold };
}

export async function predict(
  model: TrainedModel,
  source: TableSource,
  options: Pick<PredictOptions, "read" | "signal"> = {},
): Promise<Prediction> {
  const { rows, predictions, notices } = await predictSource(model, source, options);
  const { classes } = model.info;
  const byRow = <Value>(of: (row: number) => Value): Value[] =>
    Array.from({ length: rows }, (_, row) => of(row));
  return {
    values: byRow((row) => predictedValue(predictions, classes, row)),
    probabilities:
      classes.length > 0
        ? byRow((row) => [...predictions.values.subarray(row * classes.length, (row + 1) * classes.length)])
        : undefined,
    warnings: notices.map(({ message }) => message),
  };
}

/** Loads plug-ins without a run, as a saved model that uses one needs before it is opened. */
export async function usePlugins(plugins: readonly (string | URL)[]): Promise<void> {
  await loadPlugins(plugins.map(String));
}
