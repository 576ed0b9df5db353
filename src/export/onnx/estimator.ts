// What is done around every model: calibration, class weights, absent classes and target transforms.

import type { Estimator } from "../../ml/models/estimator.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { CalibrationCurve } from "../../ml/models/wrappers/calibration.ts";
import type { TargetTransform } from "../../ml/models/wrappers/target-transform.ts";
import { taskOf } from "../../ml/target.ts";
import {
  bothClasses,
  clamp,
  normalizeRows,
  repeated,
  rescale,
  SortedLists,
  scoresToProbabilities,
} from "./arithmetic.ts";
import type { Graph, Value } from "./graph.ts";
import { MODEL_WRITERS } from "./models/index.ts";

export function logOdds(graph: Graph, chances: Value): Value {
  const bounded = clamp(graph, chances, 1e-6, 1 - 1e-6);
  return graph.op("Log", [graph.div(bounded, graph.sub(1, bounded))]);
}

/** The point at a share of the way from each place in a list to the next. */
function interpolate(graph: Graph, list: Float64Array, places: Value, shares: Value): Value {
  const rises = list.map((value, at) => (list[at + 1] ?? value) - value);
  const [from, rise] = [list, rises].map((values) => graph.lookUp(graph.doubles(values), places));
  return graph.add(from, graph.mul(shares, rise));
}

function follow(graph: Graph, curve: CalibrationCurve, score: Value): Value {
  if ("slope" in curve) return graph.add(graph.mul(score, curve.slope), curve.intercept);
  const { scores, chances } = curve;
  const below = new SortedLists(graph, [scores.subarray(1, -1)]).countBelow(score);
  const gaps = scores.map((from, at) => scores[at + 1] - from || Infinity);
  const [from, gap] = [scores, gaps].map((values) => graph.lookUp(graph.doubles(values), below));
  return interpolate(graph, chances, below, clamp(graph, graph.div(graph.sub(score, from), gap), 0, 1));
}

/** `scores` has a column for each class. A single curve is that of the positive class. */
export function calibrate(graph: Graph, curves: readonly CalibrationCurve[], scores: Value): Value {
  const width = curves.length;
  const followed = graph.sideBySide(
    curves.map((curve, label) => follow(graph, curve, graph.columns(scores, [width === 1 ? 1 : label]))),
  );
  if ("slope" in curves[0]) return scoresToProbabilities(graph, followed, width);
  return width === 1 ? bothClasses(graph, followed) : normalizeRows(graph, followed, width);
}

function restoreTarget(graph: Graph, transform: TargetTransform, values: Value): Value {
  if (transform.kind === "standard") return rescale(graph, values, transform);
  if (transform.kind === "log") {
    const bounded = clamp(graph, values, transform.low, transform.high);
    const size = graph.sub(graph.op("Exp", [graph.op("Abs", [bounded])]), 1);
    return graph.mul(graph.op("Sign", [bounded]), size);
  }
  const position = graph.mul(clamp(graph, values, 0, 1), transform.quantiles.length - 1);
  const below = graph.cast(position, "int64");
  return interpolate(graph, transform.quantiles, below, graph.sub(position, graph.cast(below, "double")));
}

function rawAnswers(graph: Graph, { model, state }: Estimator, x: Value): Value {
  const { predictionRule } = tagsOf(models.get(model));
  if (!predictionRule) throw new TypeError(`${model} has no ONNX form.`);
  return MODEL_WRITERS[predictionRule](graph, x, state as never);
}

function chancesOfSeen(graph: Graph, estimator: Estimator, x: Value): Value {
  const { seen, decides, curves, classWeights } = estimator;
  if (seen.length === 1) return repeated(graph, [1], x);
  const raw = rawAnswers(graph, estimator, x);
  const own = decides && seen.length === 2 ? graph.mul(raw, graph.doubles([-1, 1])) : raw;
  const chances = curves ? calibrate(graph, curves, decides ? own : logOdds(graph, own)) : own;
  if (!classWeights) return chances;
  return normalizeRows(graph, graph.mul(chances, graph.doubles(classWeights)), seen.length);
}

/** A value for each row, or a probability for each row and class. */
export function writeEstimator(graph: Graph, estimator: Estimator, x: Value): Value {
  const { classes, seen, transform } = estimator;
  if (taskOf(classes) === "regression") {
    const values = rawAnswers(graph, estimator, x);
    return transform ? restoreTarget(graph, transform, values) : values;
  }
  const chances = chancesOfSeen(graph, estimator, x);
  if (seen.length === classes) return chances;
  const places = Array.from({ length: classes }, (_, label) => seen.indexOf(label) + 1);
  return graph.columns(graph.sideBySide([repeated(graph, [0], x), chances]), places);
}
