import { exp, log, softmaxInPlace } from "../../../../math/elementary.ts";
import { sum } from "../../../../math/statistics.ts";
import { type Target, weightsOf } from "../../../target.ts";
import type { SmoothLoss } from "./quasi-newton.ts";

/** The weighted mean log loss of one log-odds a row, or of a softmax over more than two classes. */
export function meanLogLoss(target: Target): SmoothLoss {
  const { values: labels, task, classes } = target;
  const rowWeights = weightsOf(target);
  const unit = 1 / sum(rowWeights);

  const binary: SmoothLoss["evaluate"] = (scores, derivatives, curvatures) => {
    let loss = 0;
    // Rows of equal weight share one logarithm, of the product of their terms.
    let product = 1;
    for (let row = 0; row < labels.length; row++) {
      const share = rowWeights[row] * unit;
      const score = scores[row];
      // One exponential serves the loss and the probability, and no branch depends on the sign.
      const size = Math.abs(score);
      const odds = exp(-size);
      const lesser = odds / (1 + odds);
      const sign = score / (size || 1);
      const miss = (1 + sign) / 2 - labels[row];
      loss += share * miss * score;
      product *= 1 + odds;
      if (row + 1 === labels.length || rowWeights[row + 1] !== rowWeights[row] || product > 1e100) {
        loss += share * log(product);
        product = 1;
      }
      derivatives[row] = share * (miss - sign * lesser);
      curvatures[row] = share * lesser * (1 - lesser);
    }
    return loss;
  };

  const multinomial: SmoothLoss["evaluate"] = (scores, derivatives, curvatures) => {
    let loss = 0;
    derivatives.set(scores);
    for (let row = 0; row < labels.length; row++) {
      const share = rowWeights[row] * unit;
      const start = row * classes;
      const own = start + (labels[row] | 0);
      loss += share * (softmaxInPlace(derivatives, start, classes) - scores[own]);
      for (let at = start; at < start + classes; at++) {
        curvatures[at] = share * derivatives[at] * (1 - derivatives[at]);
        derivatives[at] *= share;
      }
      derivatives[own] -= share;
    }
    return loss;
  };

  return task === "multiclass"
    ? { outputs: classes, evaluate: multinomial }
    : { outputs: 1, evaluate: binary };
}
