// Ranks what could win, from training rows alone.
import { InputError, messageOf } from "../../data/input-error.ts";
import { sum } from "../../math/statistics.ts";
import { merit } from "../../ml/metrics/metric.ts";
import type { FoldScores } from "../../ml/search/study.ts";
import { bestSettingOf } from "../completed-run.ts";
import {
  type EvaluatedModel,
  foldScoresIn,
  rankByScore,
  type SelectedModel,
  selectSingle,
} from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import { splitFolds } from "../plan/rows.ts";
import { BASELINE } from "../row-names.ts";
import { workOf } from "../schedule/cost.ts";
import { affordsFreshFolds } from "../schedule/regimes.ts";
import { selectedRowIds } from "./leaderboard.ts";
import { fitPostProcessing } from "./post-process.ts";
import type { RunStage, RunState } from "./stage.ts";
import { affordableModels } from "./time-reserve.ts";

/** The finalists are the best setting of each selected row and of each study, if there is time to refit them. */
export const shortlistModels: RunStage = (plan, context, state) => {
  const { leaderboard, evaluated, studies } = state;
  const ids = new Set([...selectedRowIds(plan, state), ...studies.map(({ bestRow }) => bestRow)]);
  const failures = leaderboard
    .filter(({ status }) => status === "failed")
    .map(({ id, reason }) => `${id}: ${reason}`);
  if (ids.size === 0 && failures.length > 0)
    throw new InputError(`No model could be trained. ${failures.slice(0, 3).join(" ")}`, "models");
  const shortlist = context.clock ? affordableModels(plan, context, context.clock, evaluated) : evaluated;
  const inTime = [...ids]
    .map((id) => bestSettingOf({ evaluated, plan }, id))
    .filter((each) => shortlist.includes(each));
  const finalists = inTime.length > 0 ? inTime : shortlist.filter(({ spec }) => spec.model !== BASELINE);
  return { shortlist, finalists };
};

/** The best of many trials overfits its folds, so tuned finalists are compared again on a new split. */
export const compareOnFreshFolds: RunStage = async (plan, context, { finalists, ensemble }) => {
  const { evaluator, reporter, signal } = context;
  const { config, rows, problem, compared, folds, summary, effort, metric } = plan;
  const wasTuned = finalists.some(({ params }) => Object.keys(params).length > 0);
  if (ensemble?.isPreferred || finalists.length < 2 || !wasTuned || summary.validation.scheme === "time")
    return {};
  if (!affordsFreshFolds(sum(finalists.map((each) => workOf(each, folds))), config, effort)) return {};
  reporter.note(`Comparing the ${finalists.length} finalists on fresh folds.`);
  const fresh = splitFolds(rows, problem, compared, config, "fresh folds");
  const outcomes = await Promise.allSettled(
    finalists.map(async (each) => foldScoresIn(await evaluator.onFolds(each, fresh), metric.name)),
  );
  signal.throwIfAborted();
  const freshScores = new Map<string, FoldScores>();
  for (const [at, outcome] of outcomes.entries()) {
    const { id } = finalists[at].spec;
    if (outcome.status === "fulfilled") freshScores.set(id, outcome.value);
    else
      reporter.warn(
        `${id} failed on the fresh folds, so the finalists are ranked on the folds that tuned them. ${messageOf(outcome.reason)}`,
      );
  }
  return { freshScores };
};

/** Best first, by the fresh folds if all have a score there. */
function rankFinalists({ metric }: RunPlan, { finalists, freshScores }: RunState): EvaluatedModel[] {
  if (!finalists.every(({ spec }) => freshScores.has(spec.id))) return rankByScore(finalists, metric);
  const meritOf = ({ spec }: EvaluatedModel): number => merit(metric, freshScores.get(spec.id)?.mean ?? 0);
  return finalists.toSorted((a, b) => meritOf(b) - meritOf(a));
}

/** The baseline goes first if it beats all the others, unless it is random or wins only by the metric's blind spot. */
function withBaseline(plan: RunPlan, { untuned }: RunState, ranking: SelectedModel[]): SelectedModel[] {
  const { isUnbeatable, guess } = plan.baseline;
  if (ranking.length > 0 && (isUnbeatable || guess.strategy === "random")) return ranking;
  const baseline = untuned.find(({ spec }) => spec.model === BASELINE);
  const leads =
    baseline && ranking.every(({ score }) => merit(plan.metric, baseline.score.mean - score.mean) > 0);
  return leads ? [selectSingle(baseline), ...ranking] : ranking;
}

export const rankModels: RunStage = async (plan, context, state) => {
  const singles = rankFinalists(plan, state).map(selectSingle);
  const [first, ...fallbacks] = state.ensemble?.isPreferred ? [state.ensemble, ...singles] : singles;
  const ranking = first ? [await fitPostProcessing(plan, context, first), ...fallbacks] : [];
  return { ranking: withBaseline(plan, state, ranking) };
};
