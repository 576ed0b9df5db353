// The request for one leaderboard row's search space, and the checks on the reply.

import type { Proposal } from "../../../automl/llm-report.ts";
import type { ModelSpec } from "../../../automl/model-spec.ts";
import type { RunPlan } from "../../../automl/plan/index.ts";
import { spaceFor } from "../../../automl/plan/searches.ts";
import type { Tuning } from "../../../automl/result.ts";
import { fitSecondsOf } from "../../../automl/schedule/cost.ts";
import { mean } from "../../../math/statistics.ts";
import { merit } from "../../../ml/metrics/metric.ts";
import { allParams } from "../../../ml/models/estimator.ts";
import { models } from "../../../ml/models/index.ts";
import type { Params } from "../../../ml/search/params.ts";
import { type Space, spaceOf } from "../../../ml/search/space.ts";
import { costliestParams, limitCost } from "./limit-cost.ts";
import type { ProposedParameter, SpaceRequest } from "./prompts/search-spaces.ts";
import { type ValidatedSpace, validateSpace } from "./validate-space.ts";

export const builtInSpace = (spec: ModelSpec, { config }: RunPlan): Space =>
  spaceFor(spec, { ...config, spaces: [] });

export const hasOwnSpace = (spec: ModelSpec, { config }: RunPlan): boolean =>
  config.spaces.some(({ model }) => model === spec.id || models.find(model)?.name === spec.model);

export function spaceRequestFor(name: string): SpaceRequest {
  const { params } = models.get(name);
  const offered = Object.keys(spaceOf(params)).map((each) => [each, params[each]]);
  return { model: name, offered: Object.fromEntries(offered) };
}

/** No fit may cost more than the built-in space's costliest, unless a whole trial of it is cheap for the effort. */
export function checkProposal(
  parameters: readonly ProposedParameter[],
  spec: ModelSpec,
  plan: RunPlan,
): ValidatedSpace {
  const { config, summary, folds } = plan;
  const definitions = Object.entries(allParams(models.get(spec.model))).filter(
    ([, { task = summary.task }]) => task === summary.task,
  );
  const validated = validateSpace(parameters, Object.fromEntries(definitions), spec.params);
  const rows = mean(folds.map(({ train }) => train.length));
  const cost = (params: Params): number => fitSecondsOf(spec, params, rows);
  const allowed = Math.max(
    cost(costliestParams(builtInSpace(spec, plan), cost)),
    plan.effort.tuningSeconds / folds.length / 4,
  );
  const limited = limitCost(
    validated.space,
    cost,
    Math.max(cost({}), Math.min(allowed, config.costLimit ?? Infinity)),
  );
  return { space: limited.space, adjustments: [...validated.adjustments, ...limited.adjustments] };
}

export function compareWithDefaults({ trials }: Tuning, { metric }: RunPlan): Proposal["outcome"] {
  const defaults = trials.find(({ number }) => number === 0)?.score?.mean;
  const means = trials.flatMap(({ number, score }) => (number > 0 && score ? [score.mean] : []));
  if (defaults === undefined || means.length === 0) return null;
  const best = (metric.higherIsBetter ? Math.max : Math.min)(...means);
  return { defaults, best, trials: means.length, beatDefaults: merit(metric, best - defaults) > 0 };
}
