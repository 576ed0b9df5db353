// Losses of one row's score. For classes, the truth is 1 or −1.
import { sigmoid, softplus } from "../../../../math/elementary.ts";
import { sum } from "../../../../math/statistics.ts";
import { softThreshold } from "../../../../math/vectors.ts";
import type { SmoothLoss } from "./quasi-newton.ts";

export interface PointLoss {
  value(score: number, truth: number): number;
  slope(score: number, truth: number): number;
  /** Where the slope grows without bound, how fast. */
  curvature?: number;
}

const hingeAt = (margin: number): PointLoss => ({
  value: (score, truth) => Math.max(0, margin - score * truth),
  slope: (score, truth) => (score * truth <= margin ? -truth : 0),
});

const squared = ({ value, slope }: PointLoss): PointLoss => ({
  value: (score, truth) => value(score, truth) * value(score, truth),
  slope: (score, truth) => 2 * value(score, truth) * slope(score, truth),
  curvature: 2,
});

const insensitive = (epsilon: number): PointLoss => ({
  value: (score, truth) => Math.max(0, Math.abs(score - truth) - epsilon),
  slope: (score, truth) => Math.sign(softThreshold(score - truth, epsilon)),
});

const huber = (epsilon: number): PointLoss => ({
  value(score, truth) {
    const gap = Math.abs(score - truth);
    return gap <= epsilon ? (gap * gap) / 2 : epsilon * (gap - epsilon / 2);
  },
  slope: (score, truth) => score - truth - softThreshold(score - truth, epsilon),
});

export const CLASS_LOSSES = {
  hinge: () => hingeAt(1),
  squared_hinge: () => squared(hingeAt(1)),
  perceptron: () => hingeAt(0),
  log_loss: (): PointLoss => ({
    value: (score, truth) => softplus(-score * truth),
    slope: (score, truth) => -truth * sigmoid(-score * truth),
  }),
  modified_huber: (): PointLoss => ({
    value(score, truth) {
      const short = Math.max(0, 1 - score * truth);
      return short <= 2 ? short * short : 4 * (short - 1);
    },
    slope: (score, truth) => -2 * truth * Math.min(2, Math.max(0, 1 - score * truth)),
  }),
};

export const POINT_LOSSES = {
  ...CLASS_LOSSES,
  squared_error: (): PointLoss => ({
    value: (score, truth) => ((score - truth) * (score - truth)) / 2,
    slope: (score, truth) => score - truth,
    curvature: 1,
  }),
  huber,
  epsilon_insensitive: insensitive,
  squared_epsilon_insensitive: (epsilon: number) => squared(insensitive(epsilon)),
} satisfies Record<string, (epsilon: number) => PointLoss>;

export type LossName = keyof typeof POINT_LOSSES;

/** The weighted mean of a loss that is a parabola wherever it is not zero. */
export function meanLoss(loss: PointLoss, truths: Float64Array, rowWeights: Float64Array): SmoothLoss {
  const total = sum(rowWeights);
  return {
    outputs: 1,
    evaluate(scores, slopes, curvatures) {
      let mean = 0;
      for (let row = 0; row < scores.length; row++) {
        const share = rowWeights[row] / total;
        const value = loss.value(scores[row], truths[row]);
        mean += share * value;
        slopes[row] = share * loss.slope(scores[row], truths[row]);
        curvatures[row] = value > 0 ? share * (loss.curvature ?? 0) : 0;
      }
      return mean;
    },
  };
}
