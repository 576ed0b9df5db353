// Ensemble selection with replacement (Caruana and others, 2004).
import { indexOfMax } from "../../math/arrays.ts";
import { log } from "../../math/elementary.ts";
import type { Predictions } from "../target.ts";

/** Smooth losses choose better than a stepped metric such as accuracy or ROC AUC, and far faster. */
export type BlendLoss = "log" | "squared" | "absolute";

const ROUNDS = 20;

/** One logarithm serves this many rows, whose product cannot underflow. */
const BLOCK = 16;

/**
 * All that the loss needs of a model, and linear in a blend: its residuals, or its probability of the true class.
 *
 * A model that is certain, and has not yet been wrong, would take all the weight and pay dearly for its first
 * mistake. So a first block, which counts as one row, holds the probability of a wrong class in evenly spaced rows.
 */
export function evidenceOf({ values, task, classes }: Predictions, truth: Float64Array): Float64Array {
  if (task === "regression") return truth.map((answer, row) => values[row] - answer);
  const chanceOf = (row: number, shift: number): number =>
    Math.max(values[row * classes + ((truth[row] + shift) % classes)], 1e-15);
  return new Float64Array(BLOCK + truth.length).map((_, at) =>
    at < BLOCK
      ? chanceOf(Math.floor((at * truth.length) / BLOCK), 1 + (at % Math.max(1, classes - 1)))
      : chanceOf(at - BLOCK, 0),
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
export function selectGreedily(
  evidence: readonly Float64Array[],
  loss: BlendLoss,
  rounds = ROUNDS,
): number[] {
  const wins = evidence.map(() => 0);
  const total = new Float64Array(evidence[0].length);
  for (let round = 0; round < rounds; round++) {
    const best = indexOfMax(evidence.map((added) => -lossOf(loss, total, added)));
    wins[best]++;
    for (let row = 0; row < total.length; row++) total[row] += evidence[best][row];
  }
  return wins.map((count) => count / rounds);
}
