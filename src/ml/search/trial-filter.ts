// Which trials a chart shows. The page and the report share it.
import type { Trial } from "./study.ts";

export type TrialFilter = "near" | "half" | "all";

/** A trial that trails the best by this many times the median trial's distance would flatten the chart. */
const MAX_DISTANCE = 5;

export const trialScore = ({ score, screening }: Trial): number => (score ?? screening)?.mean ?? Number.NaN;

export const scoredTrials = (trials: readonly Trial[]): Trial[] =>
  trials.filter(({ state, score, screening }) => score || (state === "pruned" && screening));

export function filterTrials(
  trials: readonly Trial[],
  filter: TrialFilter,
  higherIsBetter: boolean,
): Trial[] {
  const scored = scoredTrials(trials);
  const lossOf = (trial: Trial): number => (higherIsBetter ? -trialScore(trial) : trialScore(trial));
  const ranked = scored.toSorted((a, b) => lossOf(a) - lossOf(b));
  const best = ranked.find(({ score }) => score);
  if (filter === "all" || !best) return scored;
  const behind = (trial: Trial): number => Math.max(0, lossOf(trial) - lossOf(best));
  const median = behind(ranked[Math.floor((ranked.length - 1) / 2)]);
  const limit = filter === "half" ? median : MAX_DISTANCE * (median + (best.score?.std ?? 0)) || Infinity;
  return scored.filter((trial) => behind(trial) <= limit);
}
