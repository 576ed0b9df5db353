// Turns the chosen models into pipelines, and samples or skips those too costly for the table.

import { InputError } from "../../data/input-error.ts";
import type { ColumnCounts } from "../../data/profile/counts.ts";
import type { Notice } from "../../data/table.ts";
import { counted, quoteSome } from "../../format/index.ts";
import {
  estimateText,
  estimateWidth,
  type FeatureSpec,
  specifyFeatures,
  withLinearTails,
} from "../../ml/features/plan.ts";
import {
  DEFAULT_PREPROCESSING,
  NO_PREPROCESSING,
  type Preprocessing,
} from "../../ml/features/preprocessing.ts";
import { isReadAsText, type TermCounts } from "../../ml/features/text/spec.ts";
import type { Metric } from "../../ml/metrics/metric.ts";
import { acceptsSparseTerms, allParams, estimateSeconds, validateTarget } from "../../ml/models/estimator.ts";
import { DEFAULT_MODELS, defaultTextModels, models } from "../../ml/models/index.ts";
import type { Model } from "../../ml/models/model.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import { combinationAt, type Grid, gridSize } from "../../ml/search/grid.ts";
import { checkParams, formatParams, type Params } from "../../ml/search/params.ts";
import { kindOfTask, type Target } from "../../ml/target.ts";
import type { Config, ModelChoice } from "../config.ts";
import type { ModelSpec } from "../model-spec.ts";
import type { SpecSummary } from "../result.ts";
import { BASELINE } from "../row-names.ts";
import { limitRows, minSampledRows, rowsInMemory, type Workload } from "../schedule/row-limits.ts";
import { isAutomaticBaseline } from "./baseline.ts";

interface SpecInputs extends Omit<Workload, "modelCount" | "classes"> {
  used: ColumnCounts[];
  /** Of all usable rows. */
  target: Target;
  metric: Metric;
  notices: Notice[];
}

const MAX_PIPELINES = 200;
/** The baseline looks at no feature, so it spends next to nothing on text. */
const BASELINE_PREPROCESSING: Preprocessing = {
  ...DEFAULT_PREPROCESSING,
  text: "words",
  textTerms: 1,
  textComponents: 1,
};

/** Other libraries' parameters for how a fit is computed, as opposed to what it is. */
const SOLVER_PARAMS = new Set(
  "algorithm cache_size copy_X dual leaf_size n_jobs nthread precompute probability selection shrinking solver thread_count tree_method verbose verbosity warm_start".split(
    " ",
  ),
);

export function preprocessingOf({ preprocess }: Config): Preprocessing {
  if (typeof preprocess === "boolean") return preprocess ? DEFAULT_PREPROCESSING : NO_PREPROCESSING;
  const given = Object.entries(preprocess).filter(([, choice]) => choice !== undefined);
  return { ...DEFAULT_PREPROCESSING, ...Object.fromEntries(given) };
}

function usesTextModels({ config, used }: SpecInputs): boolean {
  const choices = preprocessingOf(config);
  return config.models === undefined && used.every((column) => isReadAsText(column, choices));
}

function chosenModels(inputs: SpecInputs): { model: Model; params: Params }[] {
  const { config, target, notices } = inputs;
  const task = kindOfTask(target.task);
  const usual = usesTextModels(inputs) ? defaultTextModels(target) : DEFAULT_MODELS[task];
  const all = models.all().filter(({ tasks }) => tasks.includes(task));
  const choices: readonly ModelChoice[] =
    config.models === "all" ? all.map(({ name }) => name) : (config.models ?? usual);
  const chosen = choices.map((choice) => {
    const { name, params = {} } = typeof choice === "string" ? { name: choice } : choice;
    const model = models.get(name);
    const definitions = allParams(model);
    const ignored = Object.keys(params).filter(
      (key) => SOLVER_PARAMS.has(key) && !Object.hasOwn(definitions, key),
    );
    if (ignored.length > 0)
      notices.push({
        message: `${model.name} ignores ${quoteSome(ignored)}: Tabfit has its own solvers and threads.`,
      });
    const own = Object.fromEntries(Object.entries(params).filter(([key]) => !ignored.includes(key)));
    return { model, params: checkParams(model.name, definitions, own) };
  });
  return chosen.some(({ model }) => model.name === BASELINE)
    ? chosen
    : [{ model: models.get(BASELINE), params: {} }, ...chosen];
}

function gridChoices({ pipelineGrid = {} }: Config): Partial<Preprocessing>[] {
  const grid = Object.fromEntries(
    Object.entries(pipelineGrid).filter(([, values]) => values),
  ) as Grid<unknown>;
  if (gridSize(grid) > MAX_PIPELINES) {
    throw new InputError(
      `The pipeline grid has ${counted(gridSize(grid), "combination")}; the most is ${MAX_PIPELINES}.`,
      "pipelineGrid",
    );
  }
  return Array.from({ length: gridSize(grid) }, (_, index) => combinationAt(grid, index));
}

/** A model's features, and their size for estimates of cost. */
export function specifyPipeline(
  model: Model,
  params: Params,
  choices: Preprocessing,
  used: readonly ColumnCounts[],
  target: Target,
): { features: FeatureSpec; text?: TermCounts; shape: ModelSpec["shape"] } {
  const specified = specifyFeatures(used, choices, model.input, acceptsSparseTerms(model, params));
  const features =
    tagsOf(model).extrapolates && target.task === "regression" ? withLinearTails(specified) : specified;
  const text = estimateText(used, features);
  const shape: ModelSpec["shape"] = {
    columns: estimateWidth(used, features, target),
    task: target.task,
    classes: target.classes,
  };
  if (features.columns.some(({ encoder }) => encoder === "terms")) shape.terms = text;
  return { features, text, shape };
}

export function onSample(spec: ModelSpec, rows: number, why: string): ModelSpec {
  return {
    ...spec,
    sampledRows: rows,
    reason: `It trains on a sample of ${counted(rows, "row")}, because ${why}.`,
    pipeline: spec.pipeline && { ...spec.pipeline, maxRows: rows },
  };
}

function specifyModel(
  model: Model,
  params: Params,
  preprocess: Partial<Preprocessing>,
  inputs: SpecInputs & Workload,
): ModelSpec {
  const { config, used, target } = inputs;
  const task = kindOfTask(target.task);
  const isBaseline = model.name === BASELINE;
  const choices = isBaseline ? BASELINE_PREPROCESSING : { ...preprocessingOf(config), ...preprocess };
  const { features, text, shape } = specifyPipeline(model, params, choices, used, target);
  const summary: SpecSummary = {
    id: model.name,
    model: model.name,
    params,
    preprocess: isBaseline || Object.keys(preprocess).length === 0 ? undefined : preprocess,
  };
  const skip = (reason: string): ModelSpec => ({ ...summary, reason, shape });
  const refusal = model.tasks.includes(task)
    ? validateTarget(model, params, target)
    : `It does not do ${task}.`;
  if (refusal) return skip(refusal);

  const inMemory = rowsInMemory(model, shape, text, config);
  // Models that read sparse terms are the likeliest to win, so they get the time that they would among few models.
  const modelCount = shape.terms ? Math.min(inputs.modelCount, 2) : inputs.modelCount;
  const fitSeconds = (rows: number): number => estimateSeconds(model, params, { ...shape, rows });
  const cap = isBaseline ? undefined : limitRows(model, fitSeconds, inMemory, { ...inputs, modelCount });
  if (cap && cap.rows < minSampledRows(model, target.classes)) return skip(`It is too costly: ${cap.why}.`);
  const spec = {
    ...summary,
    pipeline: {
      model: model.name,
      params,
      features,
      maxRows: inMemory < target.values.length ? inMemory : undefined,
      metric: isAutomaticBaseline(summary) && !inputs.metric.priorIsOptimal ? inputs.metric.name : undefined,
    },
    shape,
  };
  return cap ? onSample(spec, cap.rows, cap.why) : spec;
}

/** Specs of one model are named by the settings in which they differ. */
function withDistinctIds(specs: readonly ModelSpec[]): ModelSpec[] {
  const settingsOf = ({ params, preprocess }: ModelSpec): Params => ({ ...params, ...preprocess }) as Params;
  return specs.map((spec) => {
    const siblings = specs.filter(({ model }) => model === spec.model).map(settingsOf);
    const differing = Object.entries(settingsOf(spec)).filter(([name, value]) =>
      siblings.some((other) => JSON.stringify(other[name]) !== JSON.stringify(value)),
    );
    if (differing.length === 0) return spec;
    return { ...spec, id: `${spec.model} (${formatParams(Object.fromEntries(differing))})` };
  });
}

export function specifyModels(inputs: SpecInputs): ModelSpec[] {
  const chosen = chosenModels(inputs);
  // The text models' list is short by default, not by choice, so they get no more time each than the usual models.
  const modelCount = usesTextModels(inputs) ? Infinity : chosen.length - 1;
  const distinct = new Map<string, ModelSpec>();
  for (const { model, params } of chosen) {
    for (const preprocess of gridChoices(inputs.config)) {
      const spec = specifyModel(model, params, preprocess, {
        ...inputs,
        modelCount,
        classes: inputs.target.classes,
      });
      // Choices that do not reach a model, such as scaling for trees, give it one row and not several.
      const key = JSON.stringify([model.name, Object.entries(params).sort(), spec.pipeline?.features]);
      if (!distinct.has(key)) distinct.set(key, spec);
    }
  }
  return withDistinctIds([...distinct.values()]);
}
