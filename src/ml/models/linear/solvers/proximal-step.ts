// The quasi-Newton step under an L1 penalty: the minimum of a quadratic model of the loss plus that penalty.
// The model is each output's own curvature, with BFGS corrections for what ties the outputs together.
import type { SecantPair } from "../../../../math/lbfgs.ts";
import { dot, sum } from "../../../../math/statistics.ts";
import { addScaled, concatenate, difference, softThreshold, splitEvenly } from "../../../../math/vectors.ts";
import { CoordinateDescent } from "./coordinate-descent.ts";
import type { DesignMatrix } from "./design-matrix.ts";
import { type GramOperator, gramOperator } from "./gram-operator.ts";
import type { Stepper } from "./smooth-step.ts";

/** Keeps the model bounded along a column whose rows all have no curvature. */
const DAMPING = 1e-8;
const MAX_SWEEPS = 100;
/** The model is approximate, so it is solved only until squared moves are this share of the first. */
const INNER_TOLERANCE = 1e-5;

/** One output's curvature. With centred columns, the intercept after them is tied to none. */
function outputCurvature(
  design: DesignMatrix,
  rowWeights: Float64Array,
  center: Float64Array,
  l2: number,
): GramOperator {
  const { columns, variances, hasIntercept } = design;
  const products = gramOperator(design, rowWeights, center);
  const total = sum(rowWeights);
  const ridges = concatenate([
    variances.map((variance) => (variance > 0 ? l2 + DAMPING * variance * total : 0)),
    Float64Array.of(hasIntercept ? total : 0),
  ]);
  const diagonal = ridges.slice();
  addScaled(diagonal.subarray(0, columns), products.diagonal, 1);
  return {
    diagonal,
    entry(a, b) {
      if (a === b) return diagonal[a];
      return a < columns && b < columns ? products.entry(a, b) : 0;
    },
    times(vector) {
      const product = vector.map((value, at) => value * ridges[at]);
      addScaled(product.subarray(0, columns), products.times(vector), 1);
      return product;
    },
    track() {
      const tracker = products.track();
      const moved = new Float64Array(columns + 1);
      return {
        product: (at) => ridges[at] * moved[at] + (at < columns ? tracker.product(at) : 0),
        move(at, change) {
          moved[at] += change;
          if (at < columns) tracker.move(at, change);
        },
      };
    },
  };
}

/** The blocks along a diagonal, corrected so that each secant's step gives its change in gradient. */
function withBfgsUpdates(blocks: readonly GramOperator[], history: readonly SecantPair[]): GramOperator {
  const width = blocks[0].diagonal.length;
  // The correction is Σ factor × vector vectorᵀ.
  const vectors: Float64Array[] = [];
  const factors: number[] = [];
  const times = (vector: Float64Array): Float64Array => {
    const product = concatenate(splitEvenly(vector, blocks.length).map((part, k) => blocks[k].times(part)));
    for (const [k, each] of vectors.entries()) addScaled(product, each, factors[k] * dot(each, vector));
    return product;
  };
  for (const { step, change, product } of history) {
    const expected = times(step);
    vectors.push(change, expected);
    factors.push(1 / product, -1 / dot(step, expected));
  }
  const entry = (a: number, b: number): number => {
    const block = Math.floor(a / width);
    let total = block === Math.floor(b / width) ? blocks[block].entry(a % width, b % width) : 0;
    for (let k = 0; k < vectors.length; k++) total += factors[k] * vectors[k][a] * vectors[k][b];
    return total;
  };
  return {
    diagonal: concatenate(blocks.map(({ diagonal }) => diagonal)).map((own, at) =>
      own > 0 ? entry(at, at) : 0,
    ),
    entry,
    times,
    track() {
      const trackers = blocks.map((block) => block.track());
      const overlaps = new Float64Array(vectors.length);
      return {
        product(at) {
          let total = trackers[Math.floor(at / width)].product(at % width);
          for (let k = 0; k < vectors.length; k++) total += overlaps[k] * vectors[k][at];
          return total;
        },
        move(at, change) {
          trackers[Math.floor(at / width)].move(at % width, change);
          for (let k = 0; k < vectors.length; k++) overlaps[k] += change * factors[k] * vectors[k][at];
        },
      };
    },
  };
}

/** `curvatures` has a weight for each row in each output, and `l1` a penalty for each coordinate of a point. */
export function proximalStepper(
  design: DesignMatrix,
  curvatures: readonly Float64Array[],
  l1: Float64Array,
  l2: number,
): Stepper {
  const { columns } = design;
  const centers = curvatures.map((rowWeights) => design.centerUnder(rowWeights));
  const blocks = curvatures.map((rowWeights, k) => outputCurvature(design, rowWeights, centers[k], l2));

  /** Converts a step to centred columns, or with a sign of −1 back. */
  const recentered = (step: Float64Array, sign: number): Float64Array => {
    const moved = step.slice();
    for (const [k, part] of splitEvenly(moved, blocks.length).entries())
      part[columns] += sign * dot(centers[k], part);
    return moved;
  };
  const centeredGradient = (gradient: Float64Array): Float64Array => {
    const moved = gradient.slice();
    for (const [k, part] of splitEvenly(moved, blocks.length).entries()) {
      addScaled(part.subarray(0, columns), centers[k], -part[columns]);
    }
    return moved;
  };

  return (point, gradient, history) => {
    const model = withBfgsUpdates(
      blocks,
      history.map(({ step, change, product }) => ({
        step: recentered(step, 1),
        change: centeredGradient(change),
        product,
      })),
    );
    const correlations = centeredGradient(gradient).map((slope) => -slope);
    const firstMove = model.diagonal.reduce((largest, curvature, at) => {
      const move = softThreshold(correlations[at] + curvature * point[at], l1[at]) / curvature - point[at];
      return curvature > 0 ? Math.max(largest, curvature * move * move) : largest;
    }, 0);
    const descent = new CoordinateDescent(model, correlations, point);
    const tolerance = INNER_TOLERANCE * firstMove;
    descent.solve({ l1, l2: 0, positive: false, maxSweeps: MAX_SWEEPS, tolerance });
    return recentered(difference(descent.weights, point), -1);
  };
}
