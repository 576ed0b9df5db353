// What each spec's search may vary, and what its trials cost.

import { InputError } from "../../data/input-error.ts";
import { quote, quoteSome } from "../../format/index.ts";
import { Random } from "../../math/random.ts";
import { mean, sum } from "../../math/statistics.ts";
import type { Fold } from "../../ml/evaluation/job.ts";
import { allParams, withDefaults } from "../../ml/models/estimator.ts";
import { models } from "../../ml/models/index.ts";
import { countSettings } from "../../ml/search/grid.ts";
import type { Params } from "../../ml/search/params.ts";
import { samplers } from "../../ml/search/samplers/index.ts";
import type { Sampler } from "../../ml/search/samplers/sampler.ts";
import { checkSpace, drawValue, fillSpace, type Space, spaceOf } from "../../ml/search/space.ts";
import type { Config } from "../config.ts";
import type { ModelSpec } from "../model-spec.ts";
import { fitSecondsOf } from "../schedule/cost.ts";
import { plannedTrials } from "../schedule/effort.ts";
import { defaultOptimizer } from "../schedule/regimes.ts";
import type { RunPlan } from "./index.ts";

/** By its leaderboard name, or by its model's if only one row has that model. */
export function findSpec(specs: readonly ModelSpec[], name: string, setting: string): ModelSpec {
  const ofModel = specs.filter((spec) => spec.model === models.find(name)?.name);
  const found = specs.find((spec) => spec.id === name) ?? (ofModel.length === 1 ? ofModel[0] : undefined);
  if (found) return found;
  const ids = specs.map(({ id }) => id);
  throw new InputError(
    `No leaderboard row is called ${quote(name)}. The rows are ${quoteSome(ids, 15)}.`,
    setting,
  );
}

export function samplerFor(config: Config, chosen?: string): Sampler {
  return samplers.get(chosen ?? config.optimizer ?? defaultOptimizer(config));
}

export const defaultsFor = (spec: ModelSpec): Params => withDefaults(models.get(spec.model), spec.params);

/** The user's space for the row, or else for its model, or else the model's own less the parameters that are set. */
export function spaceFor(spec: ModelSpec, { spaces }: Config): Space {
  const model = models.get(spec.model);
  const given =
    spaces.find((each) => each.model === spec.id) ?? spaces.find((each) => models.find(each.model) === model);
  if (given) return checkSpace(model.name, allParams(model), given.space);
  return spaceOf(
    Object.fromEntries(Object.entries(model.params).filter(([name]) => !Object.hasOwn(spec.params, name))),
  );
}

/** The estimated seconds of one core for an average trial, over a dozen random draws from the space. */
export function trialSeconds(
  spec: ModelSpec,
  config: Config,
  folds: readonly Fold[],
  sampler: Sampler,
): number {
  const [space, defaults, random] = [spaceFor(spec, config), defaultsFor(spec), new Random(0)];
  const rungs = sampler.rungs?.(config.pruneRatio) ?? [[1, 1]];
  const rows = mean(folds.map(({ train }) => train.length));
  const costs = Array.from({ length: 12 }, () => {
    const params = fillSpace(space, defaults, (dimension) => drawValue(dimension, random));
    return sum(rungs.map(([resource, share]) => share * fitSecondsOf(spec, params, rows, resource)));
  });
  return mean(costs) * folds.length;
}

export interface SearchOutline {
  id: string;
  space: Space;
  /** The number of settings in its grid. */
  gridSize: number;
  /** The trials that it would get besides trial 0, and their estimated seconds each on one core. */
  trials: number;
  trialSeconds: number;
}

export function outlineSearch(spec: ModelSpec, plan: RunPlan): SearchOutline {
  const { config, folds } = plan;
  const space = spaceFor(spec, config);
  const each = trialSeconds(spec, config, folds, samplerFor(config));
  const trials = Object.keys(space).length > 0 ? plannedTrials(each, plan) : 0;
  const gridSize = countSettings(space, defaultsFor(spec));
  return { id: spec.id, space, gridSize, trials, trialSeconds: each };
}

/** Refuses settings that name a row, a parameter or an optimizer that does not exist. */
export function checkSearches(specs: readonly ModelSpec[], config: Config): void {
  samplerFor(config);
  for (const { model, space } of config.spaces) {
    const owner = models.find(model) ?? models.get(findSpec(specs, model, "spaces").model);
    checkSpace(owner.name, allParams(owner), space);
  }
  for (const study of config.studies) {
    samplerFor(config, study.optimizer);
    for (const name of study.models) findSpec(specs, name, "studies");
  }
  if (Array.isArray(config.members)) for (const name of config.members) findSpec(specs, name, "members");
  if (config.benchmark !== undefined) findSpec(specs, config.benchmark, "benchmark");
}
