import { exp, log } from "../../../math/elementary.ts";
import { hitRate } from "./hit-rate.ts";

export type MemorisationVerdict = "recalled" | "none" | "unclear";

/** One false alarm in a hundred, shared among the four tests. */
const LEVEL = 0.01 / 4;
/** For luck that no rule foresees. */
const MIN_CHANCE = 0.01;

/** The chance of `hits` or more in so many tries. */
export function binomialTail(hits: number, tries: number, chance: number): number {
  if (hits <= 0 || chance >= 1) return 1;
  let logTerm = tries * log(chance);
  let tail = 0;
  for (let count = tries; count >= hits; count--) {
    tail += exp(logTerm);
    logTerm += log((count / (tries - count + 1)) * ((1 - chance) / chance));
  }
  return Math.min(tail, 1);
}

/** The share that can be guessed: over the excerpt, as if two more could be, or among those asked if that is higher. */
export function chanceLevel(everywhere: readonly boolean[], asked: readonly boolean[]): number {
  const cautious = hitRate([...everywhere, true, true]);
  return Math.max(MIN_CHANCE, cautious, hitRate(asked));
}

export function binomialTest(
  hits: number,
  tries: number,
  chance: number,
): { verdict: MemorisationVerdict; pValue: number } {
  const pValue = binomialTail(hits, tries, chance);
  if (pValue <= LEVEL) return { verdict: "recalled", pValue };
  return { verdict: binomialTail(tries, tries, chance) > LEVEL ? "unclear" : "none", pValue };
}
