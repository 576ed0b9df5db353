import { BASELINE } from "../../../automl/row-names.ts";
import { type FoldScores, foldScores } from "../../../ml/search/study.ts";
import type { LessonRunner } from "./lesson-runner.ts";

const MODELS = ["LogisticRegression", "KNeighbors", "DecisionTree"];
const SHUFFLES = 12;

export interface SplitScores {
  testRows: number;
  /** Each model's accuracy after each shuffle. The baseline is first. */
  models: { model: string; scores: number[] }[];
}

export interface CrossValidationScores {
  rows: number;
  /** The baseline is first. */
  models: (FoldScores & { model: string })[];
}

export function singleSplits(runner: LessonRunner): SplitScores {
  const plans = Array.from({ length: SHUFFLES }, (_, at) => runner.plan({ models: MODELS, seed: at + 1 }));
  const scores = plans.map((plan) =>
    [BASELINE, ...MODELS].map((model) => runner.fit(plan, model, plan.holdout).scores.accuracy),
  );
  return {
    testRows: plans[0].holdout.test.length,
    models: [BASELINE, ...MODELS].map((model, at) => ({ model, scores: scores.map((each) => each[at]) })),
  };
}

export function crossValidate(runner: LessonRunner, folds: number): CrossValidationScores {
  const plan = runner.plan({ models: MODELS, folds });
  return {
    rows: plan.summary.rows.train,
    models: [BASELINE, ...MODELS].map((model) => ({
      model,
      ...foldScores(plan.folds.map((fold) => runner.fit(plan, model, fold).scores.accuracy)),
    })),
  };
}
