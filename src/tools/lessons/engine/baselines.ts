import { BASELINE } from "../../../automl/row-names.ts";
import { type FoldScores, foldScores } from "../../../ml/search/study.ts";
import type { Classroom } from "./classroom.ts";

const MODELS = ["LogisticRegression", "KNeighbors", "DecisionTree"];
const SHUFFLES = 12;

export interface Splits {
  testRows: number;
  /** Each model's accuracy after each shuffle. The baseline is first. */
  models: { model: string; scores: number[] }[];
}

export interface CrossValidation {
  rows: number;
  /** The baseline is first. */
  models: (FoldScores & { model: string })[];
}

export function singleSplits(room: Classroom): Splits {
  const designs = Array.from({ length: SHUFFLES }, (_, at) => room.design({ models: MODELS, seed: at + 1 }));
  const scores = designs.map((design) =>
    [BASELINE, ...MODELS].map((model) => room.fit(design, model, design.holdout).scores.accuracy),
  );
  return {
    testRows: designs[0].holdout.test.length,
    models: [BASELINE, ...MODELS].map((model, at) => ({ model, scores: scores.map((each) => each[at]) })),
  };
}

export function crossValidate(room: Classroom, folds: number): CrossValidation {
  const design = room.design({ models: MODELS, folds });
  return {
    rows: design.plan.rows.train,
    models: [BASELINE, ...MODELS].map((model) => ({
      model,
      ...foldScores(design.folds.map((fold) => room.fit(design, model, fold).scores.accuracy)),
    })),
  };
}
