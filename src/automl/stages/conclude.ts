// From the evaluated candidates to a judged, trained model.
import { InputError, messageOf } from "../../data/input-error.ts";
import { formatScore } from "../../format/scores.ts";
import { counted } from "../../format/text.ts";
import { merit } from "../../ml/metrics/metric.ts";
import { formatParams } from "../../ml/search/params.ts";
import type { FoldScores } from "../../ml/search/study.ts";
import type { Predictions } from "../../ml/target.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import type { Evaluator } from "../execution/evaluator.ts";
import { toStoredPipeline } from "../model-spec.ts";
import type { SavedBenchmark } from "../plan/benchmark.ts";
import { boundsOf } from "../plan/bounds.ts";
import { findContender } from "../plan/searches.ts";
import type { Best, RunResult } from "../result.ts";
import { BASELINE, ENSEMBLE, SAVED_BENCHMARK } from "../row-names.ts";
import { post, scoredRow } from "./compare.ts";
import { blend, isWorthDelivering } from "./ensemble.ts";
import { judgeHoldout } from "./holdout.ts";
import { describeMembers, packModel, paramsOf } from "./pack.ts";
import {
  ensembleChoice,
  finishChoice,
  rankFinalists,
  type SelectedModel,
  scoreOnFreshFolds,
  singleChoice,
  withBaseline,
} from "./rank.ts";
import { type RefitPlan, startDelivery } from "./refit.ts";
import type { Findings } from "./report.ts";
import { predictBenchmark } from "./saved-benchmark.ts";
import { pValueOf } from "./ties.ts";
import type { TimeKeeper } from "./time-reserve.ts";

/** Records that a winner was scored on a holdout, and returns how many different ones have been. */
export type CountLook = (holdout: string, winner: string) => number;

export interface Closing {
  findings: Findings;
  training: RefitPlan;
  evaluator: Evaluator;
  countLook: CountLook;
  keeper?: TimeKeeper;
}

/** Filled in step by step, so that a cancelled run keeps what was settled. */
export type Conclusion = Pick<RunResult, "ensemble" | "benchmark" | "best" | "holdout" | "verdict"> & {
  model?: TrainedModel;
};

/** Best first; the others stand by in case it fails on the full rows. */
async function rankChoices(
  { findings, evaluator, keeper }: Closing,
  conclusion: Conclusion,
): Promise<SelectedModel[]> {
  const { plan } = evaluator;
  const { board, onBoard, outOfFold } = findings;
  const failures = board
    .filter(({ row }) => row.status === "failed")
    .map(({ row }) => `${row.id}: ${row.reason}`);
  if (findings.finalists.length === 0 && failures.length > 0)
    throw new InputError(`No model could be trained. ${failures.slice(0, 3).join(" ")}`, "models");

  const candidates = keeper?.affordable(findings.candidates) ?? findings.candidates;
  const inTime = findings.finalists.filter(({ results }) =>
    candidates.some((each) => each.results === results),
  );
  const finalists =
    inTime.length > 0 ? inTime : candidates.filter(({ spec }) => spec.entry.model !== BASELINE);
  const blended = await blend(candidates, outOfFold, evaluator);
  const leads = blended !== undefined && isWorthDelivering(blended, plan);
  if (blended) {
    const { method, results, score, singleScore } = blended;
    post(
      { row: scoredRow({ id: ENSEMBLE, model: ENSEMBLE, params: {} }, results, evaluator), results },
      board,
      evaluator,
    );
    findings.blended = ensembleChoice(blended);
    conclusion.ensemble = { method, members: describeMembers(blended), score, singleScore };
  }
  if (!leads) findings.fresh = await scoreOnFreshFolds(finalists, evaluator);
  const singles = rankFinalists(finalists, findings.fresh, plan).map(singleChoice);
  const [first, ...standby] = leads ? [ensembleChoice(blended), ...singles] : singles;
  return withBaseline(
    first ? [await finishChoice(first, outOfFold, evaluator), ...standby] : [],
    onBoard,
    plan,
  );
}

/** Whether the challenger is better than the benchmark on the same folds. */
function challenge(
  challenger: SelectedModel,
  id: string,
  score: FoldScores,
  { evaluator }: Closing,
  conclusion: Conclusion,
): boolean {
  const { plan, reporter } = evaluator;
  const replaced = merit(plan.metric, challenger.score.mean - score.mean) > 0;
  const p = pValueOf(challenger.score, score, plan);
  conclusion.benchmark = {
    id,
    score,
    challenger: { id: challenger.id, score: challenger.score },
    p,
    replaced,
    overlapRows: plan.benchmark?.overlapRows ?? 0,
  };
  reporter.note(
    `${challenger.id} scores ${formatScore(challenger.score.mean)} against the benchmark's ${formatScore(score.mean)}, so the benchmark ${replaced ? "is replaced" : "stays"}.`,
  );
  return replaced;
}

/** `identity` tells this winner from others, and `name` is how the verdict calls it. */
function judge(
  {
    name,
    best,
    identity,
    predictions,
  }: { name: string; best: Best; identity: unknown; predictions: Predictions },
  { evaluator, countLook }: Closing,
  conclusion: Conclusion,
): void {
  const { plan, reporter } = evaluator;
  const looks = countLook(`${plan.summary.target} ${plan.holdout.key}`, JSON.stringify(identity));
  const { holdout, verdict } = judgeHoldout(name, plan, predictions, looks);
  Object.assign(conclusion, { best, holdout, verdict });
  reporter.note(verdict.sentence);
  if (looks > 1)
    reporter.warn(
      `${looks} different winners have now been scored on this holdout. Choosing among them by that score makes it optimistic.`,
    );
}

async function deliver(choice: SelectedModel, closing: Closing, conclusion: Conclusion): Promise<void> {
  const { evaluator, training, keeper } = closing;
  const { plan, reporter } = evaluator;
  const { id, model, members, combiner, finish, score } = choice;
  const params = paramsOf(choice);
  const winner =
    model === ENSEMBLE ? `an ensemble of ${members.length}` : `${id} with ${formatParams(params)}`;
  reporter.begin(
    "holdout",
    `Scoring the winner, ${winner}, on ${counted(plan.holdoutTruth.length, "holdout row")}.`,
  );
  const { tested, predictor, averaged, trainedRows } = startDelivery(
    choice,
    training,
    evaluator,
    keeper?.forFits ?? Infinity,
  );
  const best = {
    id,
    model,
    params,
    mean: score.mean,
    std: score.std,
    calibrated: finish.curves !== undefined,
    threshold: finish.threshold ?? null,
    bounds: boundsOf(plan, plan.usable),
    averaged,
  };
  const identity = [
    members.map((member) => [member.spec.pipeline && toStoredPipeline(member.spec.pipeline), member.params]),
    "weights" in combiner && combiner,
    finish.threshold,
  ];
  const name = id === ENSEMBLE ? "the ensemble" : id;
  judge({ name, best, identity, predictions: await tested }, closing, conclusion);
  closing.findings.delivered = choice;
  reporter.begin("refit", `Training it on ${counted(trainedRows, "row")}.`);
  conclusion.model = packModel(plan, choice, await predictor, {
    ...conclusion,
    trainedRows,
    board: closing.findings.board,
  });
}

/** The saved model stays as it is, and is judged on the holdout like any winner. */
async function keepBenchmark(
  benchmark: SavedBenchmark,
  score: FoldScores,
  closing: Closing,
  conclusion: Conclusion,
): Promise<void> {
  const { plan, reporter } = closing.evaluator;
  const { model } = benchmark;
  const { params, threshold, bounds } = model.info;
  reporter.begin("holdout", `Scoring the benchmark on ${counted(plan.holdoutTruth.length, "holdout row")}.`);
  const best = {
    id: SAVED_BENCHMARK,
    model: SAVED_BENCHMARK,
    params,
    mean: score.mean,
    std: score.std,
    calibrated: false,
    threshold,
    bounds,
    averaged: [],
  };
  const { predictions, seenRows } = await predictBenchmark(benchmark, plan.holdout, closing.evaluator);
  const name = seenRows > 0 ? "the benchmark, retrained without them," : "the benchmark";
  judge({ name, best, identity: model.info, predictions }, closing, conclusion);
  conclusion.model = model;
}

export async function conclude(closing: Closing, conclusion: Conclusion): Promise<void> {
  const { findings, evaluator } = closing;
  const { plan, reporter } = evaluator;
  const { config, specs, metric } = plan;
  findings.conclusion = conclusion;
  const choices = await rankChoices(closing, conclusion);

  const savedScore = findings.board.find(({ row }) => row.id === SAVED_BENCHMARK)?.row.metrics[metric.name];
  if (
    plan.benchmark &&
    savedScore &&
    !challenge(choices[0], SAVED_BENCHMARK, savedScore, closing, conclusion)
  ) {
    return keepBenchmark(plan.benchmark, savedScore, closing, conclusion);
  }
  const pinnedId =
    config.benchmark === undefined ? undefined : findContender(specs, config.benchmark, "benchmark").entry.id;
  const pinned = findings.onBoard.find(({ id }) => id === pinnedId);
  if (pinnedId !== undefined && !pinned)
    reporter.warn(`The benchmark ${pinnedId} has no score, so nothing was compared with it.`);
  if (pinned && !challenge(choices[0], pinned.id, pinned.score, closing, conclusion))
    choices.unshift(singleChoice(pinned));

  let failure = "";
  for (const choice of choices) {
    try {
      return await deliver(choice, closing, conclusion);
    } catch (error) {
      evaluator.signal.throwIfAborted();
      failure = `${choice.id} failed on the full rows. ${messageOf(error)}`;
      reporter.warn(failure);
    }
  }
  throw new InputError(`No model could be delivered. ${failure}`, "models");
}
