// The library. Whatever is exported here is promised for good, so add with care.

import { type ConfigInput, parseConfig } from "./automl/config.ts";
import type { Listener } from "./automl/events.ts";
import { inlineExecutor } from "./automl/execution/executor.ts";
import type { RunResult } from "./automl/result.ts";
import { trainRow } from "./automl/train-row.ts";
import { readTable } from "./data/read-table.ts";
import type { TrainedModel } from "./model/file/index.ts";
import { sourceOf, type TableSource } from "./table-source.ts";
import { loadPlugins } from "./workbench/plugins.ts";
import { Workbench } from "./workbench/workbench.ts";

export type { RunEvent } from "./automl/events.ts";
export { InputError } from "./data/input-error.ts";
export { loadModel, saveModel } from "./model/file/index.ts";
export { type DriftReport, type Prediction, type PredictOptions, predict, usePlugins } from "./predict.ts";
export type { Plugin } from "./workbench/plugins.ts";
export type { ConfigInput as Config, RunResult, TableSource, TrainedModel };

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

export interface Run {
  result: RunResult;
  /** The winner. Absent when the run was cancelled. */
  model?: TrainedModel;
  /** Any leaderboard row, trained on all rows. Only the winner has a holdout score. */
  trainRow(id: string, options?: { signal?: AbortSignal }): Promise<TrainedModel>;
}

/** Does the whole job in the calling thread. Without a signal it cannot be cancelled, so there is a model. */
export function run(
  source: TableSource,
  config: ConfigInput,
  options?: RunOptions & { signal?: undefined },
): Promise<Required<Run>>;
export function run(source: TableSource, config: ConfigInput, options?: RunOptions): Promise<Run>;
export async function run(source: TableSource, config: ConfigInput, options: RunOptions = {}): Promise<Run> {
  const { test, related, benchmark, plugins = [], onEvent, signal } = options;
  const startedAt = performance.now();
  const listeners = [...(await loadPlugins(plugins.map(String))), onEvent];
  const settings = parseConfig(config);
  const workbench = new Workbench(
    await readTable(sourceOf(source), settings.read, { signal }),
    settings.read,
  );
  const completed = await workbench.run(settings, {
    executor: inlineExecutor(workbench.table),
    testSource: test && sourceOf(test),
    benchmark,
    related: related && (await readTable(sourceOf(related), {}, { signal })).table,
    startedAt,
    signal,
    onEvent: (event) => {
      for (const listener of listeners) listener?.(event);
    },
  });
  return {
    result: completed.result,
    model: completed.model,
    trainRow: (id, control) => trainRow(completed, id, control?.signal ?? new AbortController().signal),
  };
}
