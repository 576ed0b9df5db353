import { take } from "../../../math/arrays.ts";
import { concatenate } from "../../../math/vectors.ts";
import { classCurves } from "../../../ml/insight/curves.ts";
import { joinPredictions } from "../../../ml/target.ts";
import type { LessonRunner } from "./lesson-runner.ts";

const MODEL = "LogisticRegression";

/** The confusion matrix at one threshold, with fraud as the positive class. */
export interface AlarmCounts {
  percent: number;
  caught: number;
  missed: number;
  falseAlarms: number;
  passed: number;
}

/** For each whole percentage from 0 to 100, from out-of-fold predictions. */
export function sweepThresholds(runner: LessonRunner): AlarmCounts[] {
  const plan = runner.plan({ models: [MODEL], positiveClass: "yes" });
  const { positives, negatives, cuts } = classCurves(
    concatenate(plan.folds.map(({ test }) => take(plan.rows.target.values, test))),
    joinPredictions(plan.folds.flatMap((fold) => runner.fit(plan, MODEL, fold).predictions ?? [])),
    1,
  );
  return cuts
    .filter(({ threshold }) => Math.round(threshold * 100) / 100 === threshold)
    .map(({ truePositives, falsePositives }, percent) => ({
      percent,
      caught: truePositives,
      missed: positives - truePositives,
      falseAlarms: falsePositives,
      passed: negatives - falsePositives,
    }));
}
