import type { Predictions, Task } from "../target.ts";

export interface Scored {
  truth: Float64Array;
  predictions: Predictions;
  /** How many columns the model was given. */
  features: number;
}

export interface Metric {
  /** scikit-learn's scoring string, without `neg_`. */
  name: string;
  aliases?: readonly string[];
  label: string;
  about: string;
  problems: readonly Task[];
  higherIsBetter: boolean;
  /** Whether a decision threshold should be tuned for it. */
  tunesThreshold?: boolean;
  /** @internal True if no guess beats the class shares or the mean, so a baseline needs no search. */
  priorIsOptimal?: boolean;
  /** NaN where the rows cannot give one, as for ROC AUC on a single class. */
  score(scored: Scored): number;
  /** A 95% interval by formula. It widens the bootstrap's, which collapses near a perfect score. */
  interval?(score: number, truth: Float64Array): [number, number];
}

export function defineMetric(metric: Metric): Metric {
  return metric;
}

/** The score, signed so that greater is always better. */
export function merit(metric: Pick<Metric, "higherIsBetter">, score: number): number {
  return metric.higherIsBetter ? score : -score;
}

/** Wilson's score interval, by bisection: the values from 0 to 1 that are within 1.96 standard errors of `observed`. */
export function wilsonInterval(observed: number, varianceAt: (truth: number) => number): [number, number] {
  const edgeTowards = (limit: number): number => {
    let [inside, outside] = [observed, limit];
    for (let step = 0; step < 50; step++) {
      const middle = (inside + outside) / 2;
      if (Math.abs(middle - observed) <= 1.959964 * Math.sqrt(varianceAt(middle))) inside = middle;
      else outside = middle;
    }
    return inside;
  };
  return [edgeTowards(0), edgeTowards(1)];
}
