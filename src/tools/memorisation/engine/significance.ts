import { exp, log } from "../../../math/elementary.ts";
import { hitRate } from "./hit-rate.ts";

export type MemorisationVerdict = "recalled" | "none" | "unclear";

type TestOutcome = { verdict: MemorisationVerdict; pValue: number };

/** The significance level: 1%, with a Bonferroni correction for the four tests. */
const ALPHA = 0.01 / 4;
/** A floor on the chance level, for lucky guesses that no rule models. A rule of thumb. */
const MIN_CHANCE = 0.01;

/** P(X ≥ hits) for a binomial X, with its terms computed as logarithms to avoid underflow. */
export function binomialTail(hits: number, trials: number, chance: number): number {
  if (hits <= 0 || chance >= 1) return 1;
  let logTerm = trials * log(chance);
  let tail = 0;
  for (let count = trials; count >= hits; count--) {
    tail += exp(logTerm);
    logTerm += log((count / (trials - count + 1)) * ((1 - chance) / chance));
  }
  return Math.min(tail, 1);
}

/**
 * The hit rate under the null hypothesis of guessing. It is the higher of the guessable shares over the whole
 * excerpt (with two pseudo-counts, to be cautious on small files) and over the queries.
 */
export function chanceLevel(allGuessable: readonly boolean[], asked: readonly boolean[]): number {
  const smoothed = hitRate([...allGuessable, true, true]);
  return Math.max(MIN_CHANCE, smoothed, hitRate(asked));
}

/** One-sided. The verdict is "unclear" if even a perfect score would not be significant. */
export function binomialTest(hits: number, trials: number, chance: number): TestOutcome {
  const pValue = binomialTail(hits, trials, chance);
  if (pValue <= ALPHA) return { verdict: "recalled", pValue };
  return { verdict: binomialTail(trials, trials, chance) > ALPHA ? "unclear" : "none", pValue };
}
