// Which trials a chart shows. The page and the report share it.
import type { Trial } from "./study.ts";

export type TrialFilter = "near" | "half" | "all";

/** How far behind the best a trial may lie, in the median trial's distances, before it flattens the rest. */
const MAX_DISTANCE = 5;

export const trialScore = ({ score, screening }: Trial): number => (score ?? screening)?.mean ?? Number.NaN;

/** Those that a chart can place. */
export const scoredTrials = (trials: readonly Trial[]): Trial[] =>
  trials.filter(({ state, score, screening }) => score || (state === "pruned" && screening));

export function filterTrials(
  trials: readonly Trial[],
  filter: TrialFilter,
  higherIsBetter: boolean,
): Trial[] {
  const placed = scoredTrials(trials);
  const lossOf = (trial: Trial): number => (higherIsBetter ? -trialScore(trial) : trialScore(trial));
  const ranked = placed.toSorted((a, b) => lossOf(a) - lossOf(b));
  const best = ranked.find(({ score }) => score);
  if (filter === "all" || !best) return placed;
  const behind = (trial: Trial): number => Math.max(0, lossOf(trial) - lossOf(best));
  const median = behind(ranked[Math.floor((ranked.length - 1) / 2)]);
  const limit = filter === "half" ? median : MAX_DISTANCE * (median + (best.score?.std ?? 0)) || Infinity;
  return placed.filter((trial) => behind(trial) <= limit);
}
