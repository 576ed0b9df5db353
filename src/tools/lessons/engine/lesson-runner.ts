import { type ConfigInput, parseConfig } from "../../../automl/config.ts";
import { inlineExecutor } from "../../../automl/execution/executor.ts";
import { planRun, type RunPlan } from "../../../automl/plan/index.ts";
import type { RunResult } from "../../../automl/result.ts";
import type { LoadedTable } from "../../../data/read-table.ts";
import { type Fold, type JobResult, JobRunner } from "../../../ml/evaluation/job.ts";
import type { Params } from "../../../ml/search/params.ts";
import { Workbench } from "../../../workbench/workbench.ts";
import { type LessonDataset, loadDataset, toCsvSource } from "./datasets.ts";

type Settings = Omit<ConfigInput, "target">;

/** Whatever a lesson does not teach is switched off, so that each result has one cause. */
const BASE_SETTINGS: Settings = {
  tune: false,
  ensemble: false,
  calibrate: false,
  tuneThreshold: false,
  effort: "quick",
};
const PREVIEW_ROWS = 6;

interface DatasetPreview extends LessonDataset {
  total: number;
}

/** Runs the engine on one lesson's table, in this thread. */
export class LessonRunner {
  readonly preview: DatasetPreview;
  readonly #target: string;
  readonly #workbench: Workbench;
  readonly #runner: JobRunner;

  static async open(dataset: LessonDataset): Promise<LessonRunner> {
    return new LessonRunner(dataset, await loadDataset(dataset));
  }

  private constructor({ columns, rows }: LessonDataset, loaded: LoadedTable) {
    this.preview = { columns, rows: rows.slice(0, PREVIEW_ROWS), total: rows.length };
    this.#target = columns[columns.length - 1];
    this.#workbench = new Workbench(loaded, {});
    this.#runner = new JobRunner(loaded.table);
  }

  /** A whole run. With `test`, that is its holdout. */
  async run(settings: Settings, test?: LessonDataset): Promise<RunResult> {
    const control = {
      executor: inlineExecutor(this.#workbench.table),
      testSource: test && toCsvSource(test),
    };
    return (await this.#workbench.run({ ...BASE_SETTINGS, ...settings, target: this.#target }, control))
      .result;
  }

  plan(settings: Settings): RunPlan {
    return planRun(
      this.#workbench.table,
      parseConfig({ ...BASE_SETTINGS, ...settings, target: this.#target }),
      {},
    );
  }

  /** One fit of one of the plan's models. */
  fit(
    { specs, problem, config: { seed } }: RunPlan,
    model: string,
    fold: Fold,
    { params = {}, returns = "report" }: { params?: Params; returns?: "report" | "model" } = {},
  ): JobResult {
    const planned = specs.find((spec) => spec.model === model)?.pipeline;
    if (!planned) throw new TypeError(`${model} is not part of this plan.`);
    const pipeline = { ...planned, params: { ...planned.params, ...params } };
    return this.#runner.run({ problem, pipeline, fold, resource: 1, seed, returns, sharesSteps: false });
  }
}
