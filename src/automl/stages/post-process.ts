// Bounds a regressor's predictions. Calibrates a classifier and tunes its threshold, where cross-validation shows a gain.
import { formatScore } from "../../format/index.ts";
import {
  applyPostProcessing,
  fitCalibration,
  fitThreshold,
  type PostProcessing,
} from "../../ml/ensemble/post-processing.ts";
import { merit } from "../../ml/metrics/metric.ts";
import type { Predictions } from "../../ml/target.ts";
import { foldScoresIn, predictionsIn, type SelectedModel } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import type { RunContext } from "./stage.ts";

/** Calibration must lower the log loss by this share. A rule of thumb, which keeps gains from noise out of the model. */
const MIN_CALIBRATION_GAIN = 0.01;

export async function fitPostProcessing(
  { config, summary, metric }: RunPlan,
  { outOfFold, refitPlan, reporter, signal }: RunContext,
  selected: SelectedModel,
): Promise<SelectedModel> {
  if (summary.task === "regression") {
    const postProcessing = { bounds: refitPlan.trainingBounds };
    const results = selected.results.map((result, fold) =>
      outOfFold.resultOf(fold, applyPostProcessing(postProcessing, predictionsIn(result)), [result]),
    );
    return { ...selected, postProcessing, results, score: foldScoresIn(results, metric.name) };
  }
  if (!outOfFold.canValidate) return selected;

  let best = selected;
  const withStep = async (
    fit: (predictions: Predictions, truth: Float64Array) => PostProcessing,
  ): Promise<SelectedModel> => {
    const { state, results } = await outOfFold.validate<PostProcessing>(
      [best.results],
      { fit: ([only], truth) => fit(only, truth), apply: (step, [only]) => applyPostProcessing(step, only) },
      signal,
    );
    const postProcessing = { ...best.postProcessing, ...state };
    return { ...best, postProcessing, results, score: foldScoresIn(results, metric.name) };
  };
  const gainOf = ({ score }: SelectedModel): number => merit(metric, score.mean - best.score.mean);
  if (config.calibrate) {
    const calibrated = await withStep((predictions, truth) => ({
      curves: fitCalibration(predictions, truth),
    }));
    const [before, after] = [best, calibrated].map(({ results }) => foldScoresIn(results, "log_loss").mean);
    if (after < before * (1 - MIN_CALIBRATION_GAIN) && gainOf(calibrated) >= -1e-9) {
      reporter.note(
        `Calibrating the probabilities lowers the log loss from ${formatScore(before)} to ${formatScore(after)}.`,
      );
      best = calibrated;
    }
  }
  if (config.tuneThreshold && metric.tunesThreshold && summary.problem === "binary") {
    const tuned = await withStep((predictions, truth) => ({
      threshold: fitThreshold(predictions, truth, metric),
    }));
    if (gainOf(tuned) > 0) {
      reporter.note(
        `A threshold of ${tuned.postProcessing.threshold} takes ${metric.label} from ${formatScore(best.score.mean)} to ${formatScore(tuned.score.mean)}.`,
      );
      best = tuned;
    }
  }
  return best;
}
