import type { CompletedRun } from "../automl/completed-run.ts";
import { type Config, parseConfig } from "../automl/config.ts";
import type { RunEvent } from "../automl/events.ts";
import type { Backend } from "../automl/execution/evaluator.ts";
import type { RunPlan } from "../automl/plan/index.ts";
import type { RunResult } from "../automl/result.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { DataFile } from "../data/readers/reader.ts";
import { loadModel } from "../model/file/index.ts";
import { type Bundle, readPartBlob, readPartBytes } from "./bundle.ts";
import { type Experiment, PART, type StoredFile } from "./experiment.ts";
import { restoreModels, restorePlan } from "./stored-run/convert.ts";
import type { StoredRun } from "./stored-run/outcome.ts";

/** What the page needs to show an experiment. */
export interface ReopenedExperiment {
  status: Experiment["status"];
  file: DataFile;
  options: ReadOptions;
  credit?: string;
  config: Config;
  testFile?: File;
  benchmarkFile?: File;
  relatedFile?: File;
  /** The hash of each of those files. */
  hashes: Partial<Record<"file" | "testFile" | "benchmarkFile" | "relatedFile", string>>;
  ended?: { result: RunResult; events: RunEvent[] };
}

export async function readStoredSetup(bundle: Bundle): Promise<ReopenedExperiment> {
  const { status, table, options, credit, config, test, benchmark, related, startedAt } = bundle.experiment;
  const fileOf = async ({ name, hash }: StoredFile): Promise<File> =>
    new File([await readPartBlob(bundle, PART.file(hash))], name, { lastModified: startedAt });
  return {
    status,
    file: { name: table.name, blob: await readPartBlob(bundle, PART.file(table.hash)) },
    options: {
      ...options,
      ...(!bundle.experiment.knowsTidy && { tidy: false }),
      ...(!bundle.experiment.knowsOddCells && { isolateOddCells: false, keepApostrophes: true }),
    },
    credit,
    config: parseConfig(config),
    testFile: test && (await fileOf(test)),
    benchmarkFile: benchmark && (await fileOf(benchmark)),
    relatedFile: related && (await fileOf(related)),
    hashes: {
      file: table.hash,
      testFile: test?.hash,
      benchmarkFile: benchmark?.hash,
      relatedFile: related?.hash,
    },
  };
}

/** The run as it was when it ended. Nothing is trained, and the holdout is not looked at. */
export async function restoreRun(
  bundle: Bundle,
  outcome: StoredRun,
  current: RunPlan,
  backend: Backend,
): Promise<CompletedRun> {
  const { result, events } = outcome;
  const read = (name: string) => readPartBytes(bundle, PART.piece(name));
  const plan = await restorePlan(outcome, current, read);
  const models = await restoreModels(outcome, plan, read);
  const modelBytes = result.status === "finished" ? await readPartBytes(bundle, PART.model) : undefined;
  return { ...models, plan, result, events, backend, model: modelBytes && loadModel(modelBytes) };
}
