// What a stage is given, and what it returns.
import type { FoldScores } from "../../ml/search/study.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import type { Adviser } from "../adviser.ts";
import type { RunModels } from "../completed-run.ts";
import type { Backend, Evaluator } from "../execution/evaluator.ts";
import type { OutOfFold } from "../execution/out-of-fold.ts";
import type { Reporter } from "../execution/reporter.ts";
import type { EvaluatedModel, SelectedModel } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import type { Ensemble, LeaderboardRow, RunResult, Tuning } from "../result.ts";
import type { Clock } from "../schedule/clock.ts";
import type { RefitPlan } from "./final-fits.ts";

/** What the caller of a run provides. */
export interface RunEnvironment {
  readonly backend: Backend;
  readonly reporter: Reporter;
  readonly signal: AbortSignal;
  /** Present under a time budget. */
  readonly clock?: Clock;
  readonly adviser?: Adviser;
  /** Called before any fit. It warns, or throws to refuse the run. */
  checkLeakage(plan: RunPlan, reporter: Reporter): void;
  /** Records that a winner was scored on a holdout, and returns how many different ones have been. */
  countLook(holdout: string, winner: string): number;
}

export interface RunContext extends RunEnvironment {
  readonly evaluator: Evaluator;
  readonly outOfFold: OutOfFold;
  readonly refitPlan: RefitPlan;
}

/** What the stages so far have found. */
export interface RunState
  extends RunModels,
    Readonly<Pick<RunResult, "benchmark" | "best" | "holdout" | "verdict">> {
  readonly leaderboard: readonly LeaderboardRow[];
  readonly presets: readonly EvaluatedModel[];
  readonly studies: readonly { report: Tuning; bestRow: string }[];
  /** The evaluated models that there is time to refit. */
  readonly shortlist: readonly EvaluatedModel[];
  /** The single models that may win. */
  readonly finalists: readonly EvaluatedModel[];
  readonly ensemble?: SelectedModel & Pick<Ensemble, "method" | "singleScore"> & { isPreferred: boolean };
  /** The finalists' scores on fresh folds, by leaderboard row. */
  readonly freshScores: ReadonlyMap<string, FoldScores>;
  /** Best first. The others are fallbacks, in case the first fails on the full rows. */
  readonly ranking: readonly SelectedModel[];
  readonly model?: TrainedModel;
  readonly isCancelled: boolean;
}

export const INITIAL_STATE: RunState = {
  leaderboard: [],
  untuned: [],
  evaluated: [],
  presets: [],
  studies: [],
  shortlist: [],
  finalists: [],
  freshScores: new Map(),
  ranking: [],
  benchmark: null,
  best: null,
  holdout: null,
  verdict: null,
  isCancelled: false,
};

/** Returns what it adds to the state. On cancellation it throws, or returns its partial result with `isCancelled`. */
export type RunStage = (
  plan: RunPlan,
  context: RunContext,
  state: RunState,
) => Partial<RunState> | Promise<Partial<RunState>>;

/** Does the work, and resolves to whether cancellation cut it short. */
export async function untilCancelled(signal: AbortSignal, work: () => Promise<unknown>): Promise<boolean> {
  try {
    await work();
    return false;
  } catch (error) {
    if (!signal.aborted) throw error;
    return true;
  }
}

/** Repeats a step in several concurrent loops. A loop ends when its step returns false. */
export async function repeatConcurrently(loops: number, step: () => Promise<boolean>): Promise<void> {
  await Promise.all(
    Array.from({ length: loops }, async () => {
      while (await step());
    }),
  );
}
