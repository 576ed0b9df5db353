// Scores the winner on the holdout, once, and refits it on all rows.
import { InputError, messageOf } from "../../data/input-error.ts";
import { counted } from "../../format/index.ts";
import { formatParams } from "../../ml/search/params.ts";
import { type SelectedModel, toStoredPipeline } from "../model-spec.ts";
import { ENSEMBLE } from "../row-names.ts";
import { startFinalFits } from "./final-fits.ts";
import { judgeOnHoldout } from "./holdout.ts";
import { packModel, paramsOf } from "./pack.ts";
import type { RunStage, RunState } from "./stage.ts";

/** Tells winners apart when looks at the holdout are counted. Its JSON is stored, so its form must not change. */
const identityOf = ({ members, combiner, postProcessing }: SelectedModel): unknown => [
  members.map(({ spec: { pipeline }, params }) => [pipeline && toStoredPipeline(pipeline), params]),
  "weights" in combiner && combiner,
  postProcessing.threshold,
];

export const refitWinner: RunStage = async (plan, context, state) => {
  if (state.model) return {};
  const { reporter, signal, refitPlan } = context;
  const { ranking, leaderboard } = state;
  // A holdout score stands even if the refit after it is cancelled.
  let judged: Partial<RunState> = {};
  let failure = "";
  for (const winner of ranking) {
    const { id, model, members, postProcessing, score } = winner;
    try {
      const params = paramsOf(winner);
      const label =
        model === ENSEMBLE ? `an ensemble of ${members.length}` : `${id} with ${formatParams(params)}`;
      reporter.begin(
        "holdout",
        `Scoring the winner, ${label}, on ${counted(plan.holdoutTruth.length, "holdout row")}.`,
      );
      const { holdoutPredictions, predictor, averaged, trainedRows } = startFinalFits(plan, context, winner);
      const name = id === ENSEMBLE ? "the ensemble" : id;
      const judgement = judgeOnHoldout(plan, context, name, identityOf(winner), await holdoutPredictions);
      const best = {
        id,
        model,
        params,
        mean: score.mean,
        std: score.std,
        calibrated: postProcessing.curves !== undefined,
        threshold: postProcessing.threshold ?? null,
        bounds: refitPlan.finalBounds,
        averaged,
      };
      judged = { winner, best, ...judgement };
      reporter.begin("refit", `Training it on ${counted(trainedRows, "row")}.`);
      const details = { ...judgement, trainedRows, leaderboard };
      return { ...judged, model: packModel(plan, winner, await predictor, details) };
    } catch (error) {
      if (signal.aborted) return { ...judged, isCancelled: true };
      failure = `${id} failed on the full rows. ${messageOf(error)}`;
      reporter.warn(failure);
    }
  }
  throw new InputError(`No model could be delivered. ${failure}`, "models");
};
