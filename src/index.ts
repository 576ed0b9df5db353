// The library. Whatever is exported here is promised for good, so add with care.
import { readTable } from "./data/read-table.ts";
import type { TableSource } from "./data/readers/open.ts";
import { type ConfigInput, parseConfig } from "./experiment/config.ts";
import type { Listener } from "./experiment/events.ts";
import type { TrainedModel } from "./experiment/model-file/index.ts";
import { loadPlugins } from "./experiment/plugins.ts";
import { inlineExecutor } from "./experiment/run/executor.ts";
import { trainRow } from "./experiment/run/train-row.ts";
import { type FinishedRun, Workbench } from "./experiment/workbench.ts";

export { InputError } from "./data/input-error.ts";
export type { RunEvent } from "./experiment/events.ts";
export { loadModel, saveModel } from "./experiment/model-file/index.ts";
export type { Plugin } from "./experiment/plugins.ts";
export type { RunResult } from "./experiment/result.ts";
export { type DriftReport, type NewRows, type Prediction, predict, usePlugins } from "./predict.ts";
export type { ConfigInput as Config, FinishedRun, TableSource, TrainedModel };

export interface RunOptions {
  /** The user's own holdout. */
  test?: TableSource;
  /** A saved model that is kept unless the run finds a better one. */
  benchmark?: TrainedModel;
  /** A second table, matched to the first by `config.related`. */
  related?: TableSource;
  /** The URLs of plug-in modules. */
  plugins?: readonly (string | URL)[];
  onEvent?: Listener;
  /** Ends the run after the fit in hand, with what has finished. */
  signal?: AbortSignal;
}

export interface Run extends FinishedRun {
  /** Any leaderboard row, trained on all rows. Only the winner has a holdout score. */
  trainRow(id: string, options?: { signal?: AbortSignal }): Promise<TrainedModel>;
}

/** Does the whole job in the calling thread. */
export async function run(source: TableSource, config: ConfigInput, options: RunOptions = {}): Promise<Run> {
  const { test, benchmark, plugins = [], onEvent, signal } = options;
  const startedAt = performance.now();
  const listeners = [...(await loadPlugins(plugins.map(String))), onEvent];
  const settings = parseConfig(config);
  const workbench = new Workbench(await readTable(source, settings.read, { signal }), settings.read);
  const { result, model, outOfFold, record } = await workbench.run(settings, {
    executor: inlineExecutor(workbench.table),
    testSource: test,
    benchmark,
    related: options.related && (await readTable(options.related, {}, { signal })).table,
    startedAt,
    signal,
    onEvent: (event) => {
      for (const listener of listeners) listener?.(event);
    },
  });
  return {
    result,
    model,
    outOfFold,
    trainRow: (id, control) => trainRow(record, id, control?.signal ?? new AbortController().signal),
  };
}
