// Losses of one row's score. For classes, `y` is 1 or −1.
import { sigmoid, softplus } from "../../../../math/elementary.ts";
import { sum } from "../../../../math/statistics.ts";
import { softThreshold } from "../../../../math/vectors.ts";
import type { SmoothLoss } from "./quasi-newton.ts";

export interface PointLoss {
  value(score: number, y: number): number;
  slope(score: number, y: number): number;
  /** Where the slope grows without bound, how fast. */
  curvature?: number;
}

const hingeAt = (margin: number): PointLoss => ({
  value: (score, y) => Math.max(0, margin - score * y),
  slope: (score, y) => (score * y <= margin ? -y : 0),
});

const squared = ({ value, slope }: PointLoss): PointLoss => ({
  value: (score, y) => value(score, y) * value(score, y),
  slope: (score, y) => 2 * value(score, y) * slope(score, y),
  curvature: 2,
});

const insensitive = (epsilon: number): PointLoss => ({
  value: (score, y) => Math.max(0, Math.abs(score - y) - epsilon),
  slope: (score, y) => Math.sign(softThreshold(score - y, epsilon)),
});

const huber = (epsilon: number): PointLoss => ({
  value(score, y) {
    const error = Math.abs(score - y);
    return error <= epsilon ? (error * error) / 2 : epsilon * (error - epsilon / 2);
  },
  slope: (score, y) => score - y - softThreshold(score - y, epsilon),
});

export const CLASS_LOSSES = {
  hinge: () => hingeAt(1),
  squared_hinge: () => squared(hingeAt(1)),
  perceptron: () => hingeAt(0),
  log_loss: (): PointLoss => ({
    value: (score, y) => softplus(-score * y),
    slope: (score, y) => -y * sigmoid(-score * y),
  }),
  modified_huber: (): PointLoss => ({
    value(score, y) {
      const violation = Math.max(0, 1 - score * y);
      return violation <= 2 ? violation * violation : 4 * (violation - 1);
    },
    slope: (score, y) => -2 * y * Math.min(2, Math.max(0, 1 - score * y)),
  }),
};

export const POINT_LOSSES = {
  ...CLASS_LOSSES,
  squared_error: (): PointLoss => ({
    value: (score, y) => ((score - y) * (score - y)) / 2,
    slope: (score, y) => score - y,
    curvature: 1,
  }),
  huber,
  epsilon_insensitive: insensitive,
  squared_epsilon_insensitive: (epsilon: number) => squared(insensitive(epsilon)),
} satisfies Record<string, (epsilon: number) => PointLoss>;

export type LossName = keyof typeof POINT_LOSSES;

/** The weighted mean of a loss that is a parabola wherever it is not zero. */
export function meanLoss(loss: PointLoss, targets: Float64Array, rowWeights: Float64Array): SmoothLoss {
  const total = sum(rowWeights);
  return {
    outputs: 1,
    evaluate(scores, derivatives, curvatures) {
      let mean = 0;
      for (let row = 0; row < scores.length; row++) {
        const share = rowWeights[row] / total;
        const value = loss.value(scores[row], targets[row]);
        mean += share * value;
        derivatives[row] = share * loss.slope(scores[row], targets[row]);
        curvatures[row] = value > 0 ? share * (loss.curvature ?? 0) : 0;
      }
      return mean;
    },
  };
}
