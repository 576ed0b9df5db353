// Tries a few strong, diverse settings, which in the first minute buy more than any search.
import { messageOf } from "../../data/input-error.ts";
import { formatScore } from "../../format/scores.ts";
import { take } from "../../math/arrays.ts";
import { skewness, sum } from "../../math/statistics.ts";
import { portfolioFor } from "../../ml/models/portfolio.ts";
import type { Params } from "../../ml/search/params.ts";
import { type Evaluator, workOf } from "../execution/evaluator.ts";
import type { EvaluatedModel } from "../execution/out-of-fold.ts";
import type { ModelSpec } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import { inLanes, wallSeconds } from "../schedule/cost.ts";

export interface PlannedPreset {
  id: string;
  spec: ModelSpec;
  params: Params;
  work: number;
}

/** One preset may take at most this share of the time that is left. */
const MAX_TIME_SHARE = 0.6;

/** For each model on the board that the user has not configured, as many presets as the effort allows. */
export function planPortfolio(
  specs: readonly ModelSpec[],
  { config, folds, holdout, rows, effort }: RunPlan,
): PlannedPreset[] {
  if (!config.tune || config.ensemble === false) return [];
  const { task } = rows.target;
  const values = take(rows.target.values, holdout.train);
  const isSkewed = task === "regression" && values.every((value) => value >= 0) && skewness(values) > 1;
  const isText = specs.some(({ pipeline }) =>
    pipeline?.features.columns.every(({ encoder }) => encoder === "terms"),
  );
  let allowance = config.budget === undefined ? effort.portfolioSeconds : Infinity;
  return portfolioFor({ rows: values.length, task, isSkewed, isText }).flatMap(({ model, name, params }) => {
    const spec = specs.find(
      ({ entry, pipeline }) => pipeline && entry.model === model && Object.keys(entry.params).length === 0,
    );
    const work = spec ? workOf({ spec, params }, folds) : Infinity;
    if (!spec || work > allowance) return [];
    allowance -= work;
    return [{ id: `${spec.entry.id}, ${name}`, spec, params, work }];
  });
}

/** Fills `found` in the portfolio's order, with gaps where a preset failed or found no time. */
export async function tryPortfolio(
  onBoard: readonly EvaluatedModel[],
  found: (EvaluatedModel | undefined)[],
  evaluator: Evaluator,
  onResult: () => void,
): Promise<void> {
  const { plan, reporter, clock } = evaluator;
  const presets = planPortfolio(
    onBoard.map(({ spec }) => spec),
    plan,
  );
  if (presets.length === 0 || onBoard.length < 3) return;
  reporter.expect("portfolio", sum(presets.map(({ work }) => work)));
  reporter.begin("portfolio", "Trying settings that are strong on many tables.");
  const waiting = [...presets.entries()];
  await inLanes(clock ? clock.workers : presets.length, async () => {
    const next = waiting.shift();
    if (!next) return false;
    const [place, { id, spec, params, work }] = next;
    const known = onBoard.find((each) => each.spec === spec);
    if (clock && known && wallSeconds(work, known, evaluator) > MAX_TIME_SHARE * clock.spare) return true;
    try {
      const results = await evaluator.onFolds({ spec, params, returns: "predictions" }, plan.folds);
      const score = evaluator.scoresOf(results);
      found[place] = { id, spec, params, score, results };
      reporter.note(`${id}: ${formatScore(score.mean)}.`);
      onResult();
    } catch (error) {
      evaluator.signal.throwIfAborted();
      reporter.note(`${id}: no score. ${messageOf(error)}`);
    }
    return true;
  });
}
