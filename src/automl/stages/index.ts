// The order of a run. docs/method.md describes each stage.
import type { RunPlan } from "../plan/index.ts";
import { challengeBenchmark, keepSavedBenchmark, scoreSavedBenchmark } from "./benchmark.ts";
import { compareModels } from "./compare.ts";
import { buildEnsemble } from "./ensemble.ts";
import { tryPortfolio } from "./portfolio.ts";
import { compareOnFreshFolds, rankModels, shortlistModels } from "./rank.ts";
import { refitWinner } from "./refit.ts";
import { INITIAL_STATE, type RunContext, type RunStage, type RunState, untilCancelled } from "./stage.ts";
import { prepareRun } from "./start.ts";
import { tune } from "./tune.ts";

const STAGES: readonly RunStage[] = [
  prepareRun,
  scoreSavedBenchmark,
  compareModels,
  tryPortfolio,
  tune,
  shortlistModels,
  buildEnsemble,
  compareOnFreshFolds,
  rankModels,
  challengeBenchmark,
  // Only these two see the holdout, and only one of them acts.
  keepSavedBenchmark,
  refitWinner,
];

export async function runStages(plan: RunPlan, context: RunContext): Promise<RunState> {
  let state = INITIAL_STATE;
  await untilCancelled(context.signal, async () => {
    for (const stage of STAGES) {
      state = { ...state, ...(await stage(plan, context, state)) };
      if (state.isCancelled) return;
    }
  });
  return state;
}
