import { clamp, log } from "../../math/elementary.ts";
import type { DenseMatrix } from "../../math/matrix.ts";
import { standardizer } from "../../math/statistics.ts";
import { addScaled } from "../../math/vectors.ts";
import { type Estimator, fitEstimator, predictEstimator } from "../models/estimator.ts";
import { models } from "../models/index.ts";
import { Splitter } from "../splitting/splitter.ts";
import { type Predictions, predictionWidth } from "../target.ts";
import { type BlendLoss, lossInputsOf, selectGreedily } from "./greedy.ts";

export const ENSEMBLE_METHODS = ["greedy", "voting", "stacking"] as const;
export type EnsembleMethod = (typeof ENSEMBLE_METHODS)[number];

interface Stacker {
  estimator: Estimator;
  /** Standardises predicted numbers, so that the penalty means the same at any scale. */
  center: number;
  scale: number;
}

/** How several models' predictions become one, as plain data. */
export type Combiner = { weights: number[] } | Stacker;

export function averagePredictions(
  all: readonly Predictions[],
  weights = all.map(() => 1 / all.length),
): Predictions {
  const only = weights.indexOf(1);
  if (only >= 0) return all[only];
  const values = new Float64Array(all[0].values.length);
  all.forEach((member, at) => {
    if (weights[at] > 0) addScaled(values, member.values, weights[at]);
  });
  const { task, classes } = all[0];
  return { task, classes, values: task === "regression" ? values : values.map((each) => Math.min(each, 1)) };
}

/** The members' numbers, or the logs of their probabilities, side by side. */
function stackInputs(
  all: readonly Predictions[],
  { center, scale }: Omit<Stacker, "estimator">,
): DenseMatrix {
  const { task, classes } = all[0];
  const width = predictionWidth(classes);
  const [rows, columns] = [all[0].values.length / width, all.length * width];
  const values = new Float32Array(rows * columns);
  all.forEach((member, place) => {
    member.values.forEach((value, at) => {
      const cell = Math.floor(at / width) * columns + place * width + (at % width);
      values[cell] =
        task !== "regression" ? log(clamp(value, 1e-4, 1)) : clamp((value - center) / scale, -1e6, 1e6);
    });
  });
  return { rows, columns, values };
}

function fitStacker(all: readonly Predictions[], truth: Float64Array): Stacker {
  const { task, classes } = all[0];
  const scaling = standardizer(truth);
  const [name, params] = task !== "regression" ? ["LogisticRegression", { C: 0.1 }] : ["Ridge", { alpha: 3 }];
  const context = { seed: 0, resource: 1, splitter: new Splitter(truth.length) };
  const [x, target] = [stackInputs(all, scaling), { task, values: truth, classes }];
  return { ...scaling, estimator: fitEstimator(models.get(name), params, x, target, context) };
}

/** `all` must be out-of-fold predictions. */
export function fitCombiner(
  method: EnsembleMethod,
  all: readonly Predictions[],
  truth: Float64Array,
  loss: BlendLoss,
): Combiner {
  if (method === "stacking") return fitStacker(all, truth);
  if (method === "voting") return { weights: all.map(() => 1 / all.length) };
  const inputs = all.map((member) => lossInputsOf(member, truth));
  return { weights: selectGreedily(inputs, loss) };
}

export function applyCombiner(combiner: Combiner, all: readonly Predictions[]): Predictions {
  return "weights" in combiner
    ? averagePredictions(all, combiner.weights)
    : predictEstimator(combiner.estimator, stackInputs(all, combiner));
}
