// What a run leaves behind. Analysis, export and storage see nothing else of it.
import { InputError } from "../data/input-error.ts";
import { quote } from "../format/index.ts";
import type { JobResult } from "../ml/evaluation/job.ts";
import type { TrainedModel } from "../model/file/index.ts";
import type { RunEvent } from "./events.ts";
import type { Backend } from "./execution/evaluator.ts";
import { type EvaluatedModel, rankByScore, type SelectedModel, selectSingle } from "./model-spec.ts";
import type { RunPlan } from "./plan/index.ts";
import type { RunResult } from "./result.ts";
import { ENSEMBLE, SAVED_BENCHMARK } from "./row-names.ts";

export interface RunModels {
  /** Each scored spec at its own parameters, in the leaderboard's order. */
  readonly untuned: readonly EvaluatedModel[];
  /** Those, then the presets, then each study's best trials. Which fit finished first plays no part in the order. */
  readonly evaluated: readonly EvaluatedModel[];
  readonly ensemble?: SelectedModel;
  /** What was scored on the holdout, with its post-processing. Absent if a saved benchmark won. */
  readonly winner?: SelectedModel;
  /** A saved benchmark's results on the folds. */
  readonly benchmarkResults?: readonly JobResult[];
}

/** A run that finished or was cancelled. */
export interface CompletedRun extends RunModels {
  readonly plan: RunPlan;
  readonly result: RunResult;
  /** The winner, refitted. Absent when the run was cancelled. */
  readonly model?: TrainedModel;
  /** Every event but those of progress. */
  readonly events: readonly RunEvent[];
  /** For an `Evaluator` that makes further fits and reuses the run's. */
  readonly backend: Backend;
}

export function bestSettingOf(
  { evaluated, plan }: Pick<CompletedRun, "evaluated" | "plan">,
  id: string,
): EvaluatedModel {
  const settings = evaluated.filter(({ spec }) => spec.id === id);
  return rankByScore(settings, plan.metric)[0];
}

/** A leaderboard row at its best setting. The winner comes with its post-processing. */
export function selectedModelOf(run: CompletedRun, id: string): SelectedModel {
  const selected = [run.winner, run.ensemble].find((each) => each?.id === id);
  if (selected) return selected;
  if (run.untuned.some((each) => each.id === id)) return selectSingle(bestSettingOf(run, id));
  throw new InputError(`No model called ${quote(id)} was trained for this leaderboard.`);
}

/** The results behind a leaderboard row's score, one a fold. Undefined if it has no score. */
export function foldResultsOf(models: RunModels, id: string): readonly JobResult[] | undefined {
  if (id === SAVED_BENCHMARK) return models.benchmarkResults;
  return (id === ENSEMBLE ? models.ensemble : models.untuned.find((each) => each.id === id))?.results;
}
