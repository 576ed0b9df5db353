// The wrappers around every model: calibration, class weights, absent classes and target transforms.

import type { Estimator } from "../../ml/models/estimator.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { CalibrationCurve } from "../../ml/models/wrappers/calibration.ts";
import type { TargetTransform } from "../../ml/models/wrappers/target-transform.ts";
import { taskOf } from "../../ml/target.ts";
import {
  repeated,
  rescale,
  SortedLists,
  writeBothClasses,
  writeNormalizedRows,
  writeSoftmax,
} from "./arithmetic.ts";
import type { Graph, Tensor } from "./graph.ts";
import { MODEL_WRITERS } from "./models/index.ts";

export function logOdds(graph: Graph, probabilities: Tensor): Tensor {
  const bounded = graph.clamp(probabilities, 1e-6, 1 - 1e-6);
  return graph.op("Log", [graph.div(bounded, graph.sub(1, bounded))]);
}

/** Linear interpolation from `list[index]` towards the next entry. */
function interpolate(graph: Graph, list: Float64Array, indices: Tensor, fractions: Tensor): Tensor {
  const increments = list.map((value, at) => (list[at + 1] ?? value) - value);
  const [from, increment] = [list, increments].map((values) => graph.gather(graph.doubles(values), indices));
  return graph.add(from, graph.mul(fractions, increment));
}

function applyCurve(graph: Graph, curve: CalibrationCurve, score: Tensor): Tensor {
  if ("slope" in curve) return graph.add(graph.mul(score, curve.slope), curve.intercept);
  const { scores, chances: probabilities } = curve;
  const below = new SortedLists(graph, [scores.subarray(1, -1)]).countBelow(score);
  const widths = scores.map((from, at) => scores[at + 1] - from || Infinity);
  const [from, width] = [scores, widths].map((values) => graph.gather(graph.doubles(values), below));
  const fractions = graph.clamp(graph.div(graph.sub(score, from), width), 0, 1);
  return interpolate(graph, probabilities, below, fractions);
}

/** `scores` has a column for each class. A single curve is that of the positive class. */
export function writeCalibration(graph: Graph, curves: readonly CalibrationCurve[], scores: Tensor): Tensor {
  const width = curves.length;
  const calibrated = graph.hstack(
    curves.map((curve, label) => applyCurve(graph, curve, graph.columns(scores, [width === 1 ? 1 : label]))),
  );
  if ("slope" in curves[0]) return writeSoftmax(graph, calibrated, width);
  return width === 1 ? writeBothClasses(graph, calibrated) : writeNormalizedRows(graph, calibrated, width);
}

function inverseTransformTarget(graph: Graph, transform: TargetTransform, values: Tensor): Tensor {
  if (transform.kind === "standard") return rescale(graph, values, transform);
  if (transform.kind === "log") {
    const bounded = graph.clamp(values, transform.low, transform.high);
    const size = graph.sub(graph.op("Exp", [graph.op("Abs", [bounded])]), 1);
    return graph.mul(graph.op("Sign", [bounded]), size);
  }
  const position = graph.mul(graph.clamp(values, 0, 1), transform.quantiles.length - 1);
  const below = graph.cast(position, "int64");
  return interpolate(graph, transform.quantiles, below, graph.sub(position, graph.cast(below, "double")));
}

function rawPredictions(graph: Graph, { model, state }: Estimator, x: Tensor): Tensor {
  const { predictionRule } = tagsOf(models.get(model));
  if (!predictionRule) throw new TypeError(`${model} has no ONNX form.`);
  return MODEL_WRITERS[predictionRule](graph, x, state as never);
}

function seenClassProbabilities(graph: Graph, estimator: Estimator, x: Tensor): Tensor {
  const { seen, decides, curves, classWeights } = estimator;
  if (seen.length === 1) return repeated(graph, [1], x);
  const raw = rawPredictions(graph, estimator, x);
  const scores = decides && seen.length === 2 ? graph.mul(raw, graph.doubles([-1, 1])) : raw;
  const probabilities = curves
    ? writeCalibration(graph, curves, decides ? scores : logOdds(graph, scores))
    : scores;
  if (!classWeights) return probabilities;
  return writeNormalizedRows(graph, graph.mul(probabilities, graph.doubles(classWeights)), seen.length);
}

/** A value for each row, or a probability for each row and class. */
export function writeEstimator(graph: Graph, estimator: Estimator, x: Tensor): Tensor {
  const { classes, seen, transform } = estimator;
  if (taskOf(classes) === "regression") {
    const values = rawPredictions(graph, estimator, x);
    return transform ? inverseTransformTarget(graph, transform, values) : values;
  }
  const probabilities = seenClassProbabilities(graph, estimator, x);
  if (seen.length === classes) return probabilities;
  const indices = Array.from({ length: classes }, (_, label) => seen.indexOf(label) + 1);
  return graph.columns(graph.hstack([repeated(graph, [0], x), probabilities]), indices);
}
