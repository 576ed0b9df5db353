// What is done around every model: defaults, absent classes, class weights, calibration and target transforms.

import { indicesWhere, sequence, tally } from "../../math/arrays.ts";
import { clamp, log } from "../../math/elementary.ts";
import { deriveSeed } from "../../math/random.ts";
import { concatenate } from "../../math/vectors.ts";
import { type Matrix, takeMatrixRows } from "../features/pipeline.ts";
import { TEXT_BATCH_SIZE } from "../features/text/terms.ts";
import { defaultsOf, type ParamDefinitions, type Params } from "../search/params.ts";
import type { Split } from "../splitting/splitter.ts";
import { type Predictions, type Target, takeTarget, taskOf, withTask } from "../target.ts";
import { models } from "./index.ts";
import type { DataShape, FitContext, Model, SparseForm } from "./model.ts";
import { type CalibrationCurve, calibrate, fitCurves } from "./wrappers/calibration.ts";
import { applyClassWeights, balancedWeights } from "./wrappers/class-weights.ts";
import { type WrapperParams, wrapperParams } from "./wrappers/params.ts";
import {
  fitTargetTransform,
  restoreTarget,
  type TargetTransform,
  transformTarget,
} from "./wrappers/target-transform.ts";

/** A fitted model, as plain data. */
export interface Estimator {
  model: string;
  /** Absent when training held one class only. */
  state?: unknown;
  classes: number;
  /** The classes that training held. The model numbers only these. */
  seen: Int32Array;
  /** The value of `hasDecisionFunction`, under the name that model files store. */
  decides: boolean;
  curves?: CalibrationCurve[];
  classWeights?: Float64Array;
  transform?: TargetTransform;
}

/** Up to this many rows, calibration is cross-validated. Above it, one split has enough rows and costs less. */
const MAX_CROSS_CALIBRATION_ROWS = 2000;
const CALIBRATION_FOLDS = 3;

export function allParams(model: Model): ParamDefinitions {
  return { ...model.params, ...wrapperParams, ...model.params };
}

export function withDefaults(model: Model, given: Params): Params & WrapperParams {
  return { ...defaultsOf(allParams(model)), ...given } as Params & WrapperParams;
}

function hasDecisionFunction(model: Model, params: Params): boolean {
  return (model.hasDecisionFunction ?? model.decides)?.call(model, params) === true;
}

function isCalibrated(model: Model, params: Params & WrapperParams): boolean {
  return params.calibration !== "none" || hasDecisionFunction(model, params);
}

/** Whether the model, with these parameters, reads the terms of text themselves. */
export function acceptsSparseTerms(model: Model, given: Params): boolean {
  return model.sparse !== undefined && (model.sparse.suits?.(withDefaults(model, given)) ?? true);
}

function sparseFormOf({ name, sparse }: Model): SparseForm<Params> {
  if (!sparse) throw new TypeError(`${name} cannot read a sparse matrix.`);
  return sparse;
}

function fitState(model: Model, x: Matrix, target: Target, params: Params, context: FitContext): unknown {
  const whole = "prepare" in x ? x.prepare(sequence(x.rows)) : x;
  if (!("starts" in whole)) return model.fit(whole, target, params, context);
  if (acceptsSparseTerms(model, params)) return sparseFormOf(model).fit(whole, target, params);
  throw new RangeError(
    "With these parameters it cannot read the terms of text. Enter it as a row of its own.",
  );
}

function predictState(model: Model, state: unknown, x: Matrix): Float64Array {
  if ("starts" in x) return sparseFormOf(model).predict(state, x);
  if (!("prepare" in x)) return model.predict(state, x);
  const places = sequence(x.rows);
  const batches = Array.from({ length: Math.ceil(x.rows / TEXT_BATCH_SIZE) }, (_, batch) =>
    places.subarray(batch * TEXT_BATCH_SIZE, (batch + 1) * TEXT_BATCH_SIZE),
  );
  return concatenate(batches.map((rows) => predictState(model, state, x.prepare(rows))));
}

/** In seconds on one core, by the model's own estimate. */
export function estimateSeconds(model: Model, given: Params, shape: DataShape): number {
  const params = withDefaults(model, given);
  const { terms } = shape;
  const costAt = (share: number): number => {
    const part = { ...shape, rows: Math.ceil(shape.rows * share) };
    return (terms ? sparseFormOf(model).cost({ ...part, terms }, params) : model.cost(part, params)) / 1e9;
  };
  if (shape.task === "regression" || !isCalibrated(model, params)) return costAt(1);
  return costAt(1) + costAt(2 / 3) * (shape.rows > MAX_CROSS_CALIBRATION_ROWS ? 1 : CALIBRATION_FOLDS);
}

function calibrationSplits({ splitter, seed }: FitContext, target: Target): Split[] {
  const splitSeed = deriveSeed(seed, "calibration");
  const splits =
    splitter.rows > MAX_CROSS_CALIBRATION_ROWS
      ? [splitter.holdOut(1 / 3, splitSeed)]
      : splitter.folds(CALIBRATION_FOLDS, splitSeed);
  return splits.filter(
    ({ train, test }) => test.length > 0 && new Set(takeTarget(target, train).values).size > 1,
  );
}

/** One score for every row and class that rises with its probability: decision values, or else log-odds. */
export function scoresOf({ values, decisions }: Predictions): Float64Array {
  return (
    decisions ??
    values
      .map((probability) => clamp(probability, 1e-6, 1 - 1e-6))
      .map((probability) => log(probability / (1 - probability)))
  );
}

/** Learns the curves from rows that the scoring model did not train on, where the rows allow a split. */
function fitCalibration(
  fitted: Estimator,
  x: Matrix,
  target: Target,
  params: Params & WrapperParams,
  context: FitContext,
): CalibrationCurve[] {
  const model = models.get(fitted.model);
  const method = params.calibration === "isotonic" ? "isotonic" : "sigmoid";
  const splits = calibrationSplits(context, target);
  if (splits.length === 0) return fitCurves(method, scoresOf(predictSeen(fitted, x)), target);
  const rows = Int32Array.from(splits.flatMap(({ test }) => [...test]));
  const scores = splits.map(({ train, test }) => {
    const inner = fitUncalibrated(model, takeMatrixRows(x, train), takeTarget(target, train), params, {
      ...context,
      splitter: context.splitter.subset(train),
    });
    return scoresOf(predictEstimator(inner, takeMatrixRows(x, test)));
  });
  return fitCurves(method, concatenate(scores), takeTarget(target, rows));
}

function seenClasses(target: Target): { seen: Int32Array; renumbered: Target } {
  const sizes = tally(target.values, target.classes);
  const seen = indicesWhere(target.classes, (label) => sizes[label] > 0);
  if (seen.length === target.classes) return { seen, renumbered: target };
  const values = target.values.map((label) => seen.indexOf(label));
  return { seen, renumbered: withTask({ ...target, classes: seen.length, values }) };
}

function fitUncalibrated(
  model: Model,
  x: Matrix,
  target: Target,
  params: Params,
  context: FitContext,
): Estimator {
  const { seen, renumbered } = seenClasses(target);
  const state = seen.length > 1 ? fitState(model, x, renumbered, params, context) : undefined;
  const decides = hasDecisionFunction(model, params);
  return { model: model.name, state, classes: target.classes, seen, decides };
}

export function fitEstimator(
  model: Model,
  given: Params,
  x: Matrix,
  target: Target,
  base: FitContext,
): Estimator {
  const params = withDefaults(model, given);
  const context = { ...base, seed: params.random_state ?? base.seed };
  if (target.task === "regression") {
    const transform = fitTargetTransform(params.target_transform, target.values);
    const values = transform ? transformTarget(transform, target.values) : target.values;
    const state = fitState(model, x, { ...target, values }, params, context);
    return { model: model.name, state, classes: 0, seen: new Int32Array(0), decides: false, transform };
  }
  const { seen, renumbered } = seenClasses(target);
  const classWeights = params.class_weight === "balanced" ? balancedWeights(renumbered) : undefined;
  const weights =
    classWeights && model.weighted ? renumbered.values.map((label) => classWeights[label]) : undefined;
  const fitted = fitUncalibrated(model, x, { ...target, weights }, params, context);
  if (seen.length === 1) return fitted;
  const curves = isCalibrated(model, params)
    ? fitCalibration(fitted, x, { ...renumbered, weights }, params, context)
    : undefined;
  return { ...fitted, curves, classWeights: weights ? undefined : classWeights };
}

/** Why the model cannot learn this target as it would be given it, if it cannot. */
export function validateTarget(model: Model, given: Params, target: Target): string | undefined {
  const validate = model.validateTarget ?? model.objection;
  if (!validate) return undefined;
  const params = withDefaults(model, given);
  const transform =
    target.task === "regression" ? fitTargetTransform(params.target_transform, target.values) : undefined;
  const values = transform ? transformTarget(transform, target.values) : target.values;
  return validate.call(model, { ...target, values }, params);
}

/** Over the seen classes only. Before calibration, `values` may be decision values. */
function predictSeen(
  { model, state, seen, decides, curves, classWeights }: Estimator,
  x: Matrix,
): Predictions {
  const classes = seen.length;
  const task = taskOf(classes);
  if (classes === 1) return { task, classes, values: new Float64Array(x.rows).fill(1) };
  const raw = predictState(models.get(model), state, x);
  const twoSided = (): Float64Array =>
    new Float64Array(x.rows * 2).map((_, at) => (at % 2 ? 1 : -1) * raw[at >> 1]);
  const decisions = decides ? (task === "binary" ? twoSided() : raw) : undefined;
  const own = { task, classes, values: decisions ?? raw, decisions };
  const calibrated = curves ? calibrate(curves, scoresOf(own)) : own.values;
  return { ...own, values: classWeights ? applyClassWeights(calibrated, classWeights) : calibrated };
}

function toAllClasses(values: Float64Array, { seen, classes }: Estimator, absent: number): Float64Array {
  if (seen.length === classes) return values;
  const full = new Float64Array((values.length / seen.length) * classes).fill(absent);
  values.forEach((value, at) => {
    full[Math.floor(at / seen.length) * classes + seen[at % seen.length]] = value;
  });
  return full;
}

export function predictEstimator(estimator: Estimator, x: Matrix): Predictions {
  const { classes, transform } = estimator;
  const task = taskOf(classes);
  if (task === "regression") {
    const values = predictState(models.get(estimator.model), estimator.state, x);
    return { task, classes, values: transform ? restoreTarget(transform, values) : values };
  }
  const { values, decisions } = predictSeen(estimator, x);
  // A class that training lacked gets no probability, and the lowest decision value there is.
  const lowest = decisions?.reduce((min, value) => Math.min(min, value), 0) ?? 0;
  return {
    task,
    classes,
    values: toAllClasses(values, estimator, 0),
    decisions: decisions && toAllClasses(decisions, estimator, lowest),
  };
}

export function detailsOf({ model, state }: Estimator): Record<string, number> {
  return (state !== undefined && models.get(model).details?.(state)) || {};
}
