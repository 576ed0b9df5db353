// What each contender's search may vary, and what its trials cost.
import { InputError } from "../../data/input-error.ts";
import { quote, quoteSome } from "../../format/text.ts";
import { clamp } from "../../math/elementary.ts";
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
import { fitSecondsOf, type ModelSpec } from "../model-spec.ts";
import type { RunPlan } from "./index.ts";

/** With fewer trials than this, pruning has nothing to choose among. */
const MIN_TRIALS = 4;

/** By its leaderboard name, or by its model's if only one row has that model. */
export function findContender(specs: readonly ModelSpec[], name: string, setting: string): ModelSpec {
  const ofModel = specs.filter(({ entry }) => entry.model === models.find(name)?.name);
  const found =
    specs.find(({ entry }) => entry.id === name) ?? (ofModel.length === 1 ? ofModel[0] : undefined);
  if (found) return found;
  throw new InputError(
    `No leaderboard row is called ${quote(name)}. The rows are ${quoteSome(
      specs.map(({ entry }) => entry.id),
      15,
    )}.`,
    setting,
  );
}

export function samplerFor({ optimizer, budget }: Config, chosen?: string): Sampler {
  return samplers.get(chosen ?? optimizer ?? (budget === undefined ? "pruned-grid" : "tpe"));
}

export const defaultsFor = ({ entry }: ModelSpec): Params =>
  withDefaults(models.get(entry.model), entry.params);

/** The user's space for the row, or else for its model, or else the model's own less the parameters that are set. */
export function spaceFor({ entry }: ModelSpec, { spaces }: Config): Space {
  const model = models.get(entry.model);
  const given =
    spaces.find((each) => each.model === entry.id) ??
    spaces.find((each) => models.find(each.model) === model);
  if (given) return checkSpace(model.name, allParams(model), given.space);
  return spaceOf(
    Object.fromEntries(Object.entries(model.params).filter(([name]) => !Object.hasOwn(entry.params, name))),
  );
}

/** The estimated seconds of one core for an average trial. */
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

/** How many trials to add to trial 0. `share` scales the effort's allowance. */
export function plannedTrials(each: number, { config, effort }: RunPlan, share = 1): number {
  if (config.trials !== undefined) return config.trials - 1;
  const affordable = (effort.tuningSeconds * share) / each;
  return affordable < MIN_TRIALS / 2.5 ? 0 : clamp(Math.floor(affordable), MIN_TRIALS, effort.maxTrials);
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
  return {
    id: spec.entry.id,
    space,
    gridSize: countSettings(space, defaultsFor(spec)),
    trials,
    trialSeconds: each,
  };
}

/** Refuses settings that name a row, a parameter or an optimizer that does not exist. */
export function checkSearches(specs: readonly ModelSpec[], config: Config): void {
  samplerFor(config);
  for (const { model, space } of config.spaces) {
    const owner = models.find(model) ?? models.get(findContender(specs, model, "spaces").entry.model);
    checkSpace(owner.name, allParams(owner), space);
  }
  for (const study of config.studies) {
    samplerFor(config, study.optimizer);
    for (const name of study.models) findContender(specs, name, "studies");
  }
  if (Array.isArray(config.members)) for (const name of config.members) findContender(specs, name, "members");
  if (config.benchmark !== undefined) findContender(specs, config.benchmark, "benchmark");
}
