// Zero-shot tuning: a few strong, diverse presets, which early in a run gain more than any search.
import { messageOf } from "../../data/input-error.ts";
import { formatScore } from "../../format/index.ts";
import { take } from "../../math/arrays.ts";
import { skewness, sum } from "../../math/statistics.ts";
import { portfolioFor } from "../../ml/models/portfolio.ts";
import { type EvaluatedModel, foldScoresIn, type ModelSpec } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import { workOf } from "../schedule/cost.ts";
import { portfolioAllowance } from "../schedule/regimes.ts";
import { MAX_PRESET_SHARE, wallSeconds } from "../schedule/time-budget.ts";
import { type RunStage, repeatConcurrently, untilCancelled } from "./stage.ts";
import { updateReserve } from "./time-reserve.ts";

/** For the models whose parameters the user has not set, as many presets as the effort allows. */
export function planPortfolio(
  specs: readonly ModelSpec[],
  { config, folds, holdout, rows, effort }: RunPlan,
): (Pick<EvaluatedModel, "id" | "spec" | "params"> & { work: number })[] {
  if (!config.tune || config.ensemble === false) return [];
  const { task } = rows.target;
  const values = take(rows.target.values, holdout.train);
  const isSkewed = task === "regression" && values.every((value) => value >= 0) && skewness(values) > 1;
  const isText = specs.some(({ pipeline }) =>
    pipeline?.features.columns.every(({ encoder }) => encoder === "terms"),
  );
  let allowance = portfolioAllowance(config, effort);
  return portfolioFor({ rows: values.length, task, isSkewed, isText }).flatMap(({ model, name, params }) => {
    const spec = specs.find(
      (each) => each.pipeline && each.model === model && Object.keys(each.params).length === 0,
    );
    const work = spec ? workOf({ spec, params }, folds) : Infinity;
    if (!spec || work > allowance) return [];
    allowance -= work;
    return [{ id: `${spec.id}, ${name}`, spec, params, work }];
  });
}

export const tryPortfolio: RunStage = async (plan, context, { untuned }) => {
  const { evaluator, reporter, clock, signal } = context;
  const planned = planPortfolio(
    untuned.map(({ spec }) => spec),
    plan,
  );
  if (planned.length === 0 || untuned.length < 3) return {};
  reporter.expect("portfolio", sum(planned.map(({ work }) => work)));
  reporter.begin("portfolio", "Trying settings that are strong on many tables.");
  const scored = new Map<object, EvaluatedModel>();
  const presetsSoFar = (): EvaluatedModel[] => planned.flatMap((preset) => scored.get(preset) ?? []);
  const queue = [...planned];
  const tryNext = async (): Promise<boolean> => {
    const preset = queue.shift();
    if (!preset) return false;
    const { id, spec, params, work } = preset;
    const like = untuned.find((each) => each.spec === spec);
    if (clock && like && wallSeconds(work, like, plan.folds, clock.workers) > MAX_PRESET_SHARE * clock.spare)
      return true;
    try {
      const results = await evaluator.onFolds({ spec, params, returns: "predictions" }, plan.folds);
      const score = foldScoresIn(results, plan.metric.name);
      scored.set(preset, { id, spec, params, score, results });
      reporter.note(`${id}: ${formatScore(score.mean)}.`);
      updateReserve(plan, context, () => [...untuned, ...presetsSoFar()]);
    } catch (error) {
      signal.throwIfAborted();
      reporter.note(`${id}: no score. ${messageOf(error)}`);
    }
    return true;
  };
  const isCancelled = await untilCancelled(signal, () =>
    repeatConcurrently(clock?.workers ?? planned.length, tryNext),
  );
  const presets = presetsSoFar();
  return { presets, evaluated: [...untuned, ...presets], isCancelled };
};
