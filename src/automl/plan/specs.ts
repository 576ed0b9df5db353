// Turns the chosen models into pipelines, and samples or skips those too costly for the table.

import { InputError } from "../../data/input-error.ts";
import type { ColumnCounts } from "../../data/profile/counts.ts";
import type { Notice } from "../../data/table.ts";
import { counted, quoteSome } from "../../format/text.ts";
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
import { type ModelSpec, onSample } from "../model-spec.ts";
import type { SpecSummary } from "../result.ts";
import { BASELINE } from "../row-names.ts";
import { EFFORTS } from "../schedule/effort.ts";
import { type Competition, limitRows, MIN_SAMPLED_ROWS, rowsInMemory } from "../schedule/row-limits.ts";
import { isAutomaticBaseline } from "./baseline.ts";

export interface Field extends Omit<Competition, "rivals" | "classes"> {
  used: ColumnCounts[];
  /** Of all usable rows. */
  target: Target;
  metric: Metric;
  notices: Notice[];
}

const MAX_PIPELINES = 200;
/** Of a sparse matrix. A fit holds about 40 bytes for each. */
const MAX_ENTRIES = 2e7;
/** The baseline looks at no feature, so it spends next to nothing on text. */
const FOR_BASELINE: Preprocessing = {
  ...DEFAULT_PREPROCESSING,
  text: "words",
  textTerms: 1,
  textComponents: 1,
};

/** Other libraries' parameters for how a fit is computed, as opposed to what it is. */
const MACHINERY_PARAMS = new Set(
  "algorithm cache_size copy_X dual leaf_size n_jobs nthread precompute probability selection shrinking solver thread_count tree_method verbose verbosity warm_start".split(
    " ",
  ),
);

export function preprocessingOf({ preprocess }: Config): Preprocessing {
  if (typeof preprocess === "boolean") return preprocess ? DEFAULT_PREPROCESSING : NO_PREPROCESSING;
  const given = Object.entries(preprocess).filter(([, choice]) => choice !== undefined);
  return { ...DEFAULT_PREPROCESSING, ...Object.fromEntries(given) };
}

function takesTextModels({ config, used }: Field): boolean {
  const choices = preprocessingOf(config);
  return config.models === undefined && used.every((column) => isReadAsText(column, choices));
}

function chosenModels(field: Field): { model: Model; params: Params }[] {
  const { config, target, notices } = field;
  const usual = takesTextModels(field) ? defaultTextModels(target) : DEFAULT_MODELS[kindOfTask(target.task)];
  const task = kindOfTask(target.task);
  const all = models.all().filter(({ tasks }) => tasks.includes(task));
  const choices: readonly ModelChoice[] =
    config.models === "all" ? all.map(({ name }) => name) : (config.models ?? usual);
  const chosen = choices.map((choice) => {
    const { name, params = {} } = typeof choice === "string" ? { name: choice } : choice;
    const model = models.get(name);
    const definitions = allParams(model);
    const ignored = Object.keys(params).filter(
      (key) => MACHINERY_PARAMS.has(key) && !Object.hasOwn(definitions, key),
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

/** A sparse matrix is held whole. Reduced text passes through in batches, so only the time to read it binds. */
function rowsOfText(
  text: TermCounts | undefined,
  { columns, terms }: ModelSpec["shape"],
  { effort }: Config,
): number {
  if (!text) return Infinity;
  const entries = terms ? columns + text.perRow : text.perRow / 10;
  return Math.max(
    2 * MIN_SAMPLED_ROWS,
    Math.floor(Math.min(EFFORTS[effort].maxCells, MAX_ENTRIES) / entries / 100) * 100,
  );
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

function enter(
  model: Model,
  params: Params,
  preprocess: Partial<Preprocessing>,
  field: Field & Competition,
): ModelSpec {
  const { config, used, target } = field;
  const task = kindOfTask(target.task);
  const isBaseline = model.name === BASELINE;
  const choices = isBaseline ? FOR_BASELINE : { ...preprocessingOf(config), ...preprocess };
  const { features, text, shape } = specifyPipeline(model, params, choices, used, target);
  const entry: SpecSummary = {
    id: model.name,
    model: model.name,
    params,
    preprocess: isBaseline || Object.keys(preprocess).length === 0 ? undefined : preprocess,
  };
  const skip = (reason: string): ModelSpec => ({ entry: { ...entry, reason }, shape });
  const objection = model.tasks.includes(task)
    ? validateTarget(model, params, target)
    : `It does not do ${task}.`;
  if (objection) return skip(objection);

  const inMemory = Math.min(rowsInMemory(model, shape.columns, config), rowsOfText(text, shape, config));
  // Models of the terms are the likeliest to win, so they have the time that they would have among few.
  const rivals = shape.terms ? Math.min(field.rivals, 2) : field.rivals;
  const cap = isBaseline
    ? undefined
    : limitRows(model, (rows) => estimateSeconds(model, params, { ...shape, rows }), inMemory, {
        ...field,
        rivals,
      });
  if (cap && cap.rows < Math.max(MIN_SAMPLED_ROWS, (tagsOf(model).boosted ? 15 : 5) * target.classes))
    return skip(`It is too costly: ${cap.why}.`);
  const spec = {
    entry,
    pipeline: {
      model: model.name,
      params,
      features,
      maxRows: inMemory < target.values.length ? inMemory : undefined,
      metric: isAutomaticBaseline(entry) && !field.metric.priorIsOptimal ? field.metric.name : undefined,
    },
    shape,
  };
  return cap ? onSample(spec, cap.rows, cap.why) : spec;
}

/** Entries of one model are told apart by the settings in which they differ. */
function nameApart(specs: ModelSpec[]): void {
  for (const { entry } of specs) {
    const settingsOf = ({ params, preprocess }: SpecSummary): Params =>
      ({ ...params, ...preprocess }) as Params;
    const siblings = specs
      .filter((other) => other.entry.model === entry.model)
      .map((other) => settingsOf(other.entry));
    const differing = Object.entries(settingsOf(entry)).filter(([name, value]) =>
      siblings.some((other) => JSON.stringify(other[name]) !== JSON.stringify(value)),
    );
    if (differing.length > 0) entry.id = `${entry.model} (${formatParams(Object.fromEntries(differing))})`;
  }
}

export function listContenders(field: Field): ModelSpec[] {
  const chosen = chosenModels(field);
  // Nobody asked for that shorter list, so its models get no more time each than the usual ones.
  const rivals = takesTextModels(field) ? Infinity : chosen.length - 1;
  const distinct = new Map<string, ModelSpec>();
  for (const { model, params } of chosen) {
    for (const preprocess of gridChoices(field.config)) {
      const spec = enter(model, params, preprocess, { ...field, rivals, classes: field.target.classes });
      // Choices that do not reach a model, such as scaling for trees, give it one row and not several.
      const key = JSON.stringify([model.name, Object.entries(params).sort(), spec.pipeline?.features]);
      if (!distinct.has(key)) distinct.set(key, spec);
    }
  }
  const specs = [...distinct.values()];
  nameApart(specs);
  return specs;
}
