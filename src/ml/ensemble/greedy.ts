// Ensemble selection with replacement (Caruana and others, 2004).
import { indexOfMax } from "../../math/arrays.ts";
import { log } from "../../math/elementary.ts";
import type { Predictions } from "../target.ts";

/** Smooth losses choose better than a stepped metric such as accuracy or ROC AUC, and far faster. */
export type BlendLoss = "log" | "squared" | "absolute";

const ROUNDS = 20;

/** Log loss takes one logarithm of the product of this many probabilities, which is too few to underflow. */
const BLOCK = 16;

/**
 * The values that the loss depends on, which are linear in a blend: residuals, or the true class's probability.
 * Classes get label smoothing, or an overconfident model that has not yet been wrong would take all the weight: an
 * extra first block, weighted as one row, holds the probability of a wrong class in evenly spaced rows.
 */
/** @internal */
export function lossInputsOf({ values, task, classes }: Predictions, truth: Float64Array): Float64Array {
  if (task === "regression") return truth.map((answer, row) => values[row] - answer);
  const probabilityOf = (row: number, shift: number): number =>
    Math.max(values[row * classes + ((truth[row] + shift) % classes)], 1e-15);
  return new Float64Array(BLOCK + truth.length).map((_, at) =>
    at < BLOCK
      ? probabilityOf(Math.floor((at * truth.length) / BLOCK), 1 + (at % Math.max(1, classes - 1)))
      : probabilityOf(at - BLOCK, 0),
  );
}

/** The loss of `total + added`, up to what is the same for every choice of `added`. */
function lossOf(loss: BlendLoss, total: Float64Array, added: Float64Array): number {
  let sum = 0;
  if (loss === "squared")
    for (let row = 0; row < total.length; row++) sum += (total[row] + added[row]) * (total[row] + added[row]);
  else if (loss === "absolute")
    for (let row = 0; row < total.length; row++) sum += Math.abs(total[row] + added[row]);
  else {
    for (let first = 0; first < total.length; first += BLOCK) {
      let product = 1;
      for (let row = first, end = Math.min(first + BLOCK, total.length); row < end; row++)
        product *= total[row] + added[row];
      sum -= log(product) / (first === 0 ? BLOCK : 1);
    }
  }
  return sum;
}

/** Each round adds the model that helps the average most. A weight is the share of rounds that a model won. */
export function selectGreedily(inputs: readonly Float64Array[], loss: BlendLoss, rounds = ROUNDS): number[] {
  const wins = inputs.map(() => 0);
  const total = new Float64Array(inputs[0].length);
  for (let round = 0; round < rounds; round++) {
    const best = indexOfMax(inputs.map((added) => -lossOf(loss, total, added)));
    wins[best]++;
    for (let row = 0; row < total.length; row++) total[row] += inputs[best][row];
  }
  return wins.map((count) => count / rounds);
}
