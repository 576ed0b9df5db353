// Ensemble selection with replacement (Caruana and others, 2004).
import { indexOfMax } from "../../math/arrays.ts";
import { log } from "../../math/elementary.ts";
import type { Predictions } from "../target.ts";

/** Smooth losses choose better than a stepped metric such as accuracy or ROC AUC, and far faster. */
export type BlendLoss = "log" | "squared" | "absolute";

const ROUNDS = 20;

/** All that the loss needs of a model, and linear in a blend: its residuals, or its probability of the true class. */
export function evidenceOf({ values, classes }: Predictions, truth: Float64Array): Float64Array {
  return truth.map((answer, row) =>
    classes > 0 ? Math.max(values[row * classes + answer], 1e-15) : values[row] - answer,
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
    // One logarithm serves sixteen rows, whose product cannot underflow.
    for (let first = 0; first < total.length; first += 16) {
      let product = 1;
      for (let row = first, end = Math.min(first + 16, total.length); row < end; row++)
        product *= total[row] + added[row];
      sum -= log(product);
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
