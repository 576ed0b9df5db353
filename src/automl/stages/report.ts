// The state in which the stages ended, as the fields of a run's result.
import { similarityOf } from "../../ml/evaluation/similarity.ts";
import { bestSettingOf, foldResultsOf } from "../completed-run.ts";
import type { OutOfFold } from "../execution/out-of-fold.ts";
import type { RunPlan } from "../plan/index.ts";
import type { LeaderboardRow, RunReport } from "../result.ts";
import { BASELINE } from "../row-names.ts";
import { selectRows } from "./leaderboard.ts";
import { describeMembers } from "./pack.ts";
import type { RunState } from "./stage.ts";
import { findTies } from "./ties.ts";

/** A heat map of more rows could not be read. */
const MAX_SIMILARITY_ROWS = 16;

function similarityIn(state: RunState, outOfFold: OutOfFold): RunReport["similarity"] {
  const ids = state.leaderboard
    .filter(({ status, model }) => status === "ok" && model !== BASELINE)
    .slice(0, MAX_SIMILARITY_ROWS)
    .map(({ id }) => id);
  if (ids.length < 2) return null;
  const predictions = ids.map((id) => outOfFold.pool(foldResultsOf(state, id) ?? []));
  return { ids, ...similarityOf(predictions, outOfFold.truth) };
}

function describeEnsemble({ ensemble }: RunState): RunReport["ensemble"] {
  if (!ensemble) return null;
  const { method, score, singleScore } = ensemble;
  return { method, members: describeMembers(ensemble), score, singleScore };
}

export function reportOn(plan: RunPlan, outOfFold: OutOfFold, state: RunState): RunReport {
  const { leaderboard, evaluated, presets, freshScores, benchmark, best, holdout, verdict } = state;
  const tuning = state.studies.map(({ report }) => report);
  const withTuning = (row: LeaderboardRow): LeaderboardRow => {
    const fresh = freshScores.get(row.id);
    if (!tuning.some(({ rows }) => rows.includes(row.id))) return { ...row, fresh };
    const { score, params } = bestSettingOf({ evaluated, plan }, row.id);
    return { ...row, tuned: { ...score, params }, fresh };
  };
  return {
    leaderboard: leaderboard.map(withTuning),
    selection: selectRows(plan, state),
    ties: findTies(plan, state),
    similarity: similarityIn(state, outOfFold),
    portfolio: presets.map(({ id, spec, params, score }) => ({ id, model: spec.model, params, score })),
    tuning,
    ensemble: describeEnsemble(state),
    benchmark,
    best,
    holdout,
    verdict,
  };
}
