import { tally } from "../../math/arrays.ts";
import { discretize } from "../../math/information.ts";
import { sum, variance } from "../../math/statistics.ts";
import type { Params } from "./params.ts";
import type { Space } from "./space.ts";
import type { Trial } from "./study.ts";

export interface ParamImportance {
  param: string;
  /** The share of the variation in the trials' ranks that this parameter alone explains. */
  share: number;
}

const MIN_TRIALS = 5;

/** Numbers fall in up to four bands; any other value is a group of its own. */
function groupsOf(values: readonly unknown[]): number[] {
  const bands = Math.min(4, Math.max(2, Math.floor(values.length / 3)));
  const numbers = values.map((value) => (typeof value === "number" ? value : Number.NaN));
  const { codes, size } = discretize(numbers, bands);
  const keys = values.map((value) => JSON.stringify(value));
  return values.map((value, at) => (typeof value === "number" ? codes[at] : size + keys.indexOf(keys[at])));
}

/** One-way analysis of variance of the ranks, so that one diverged trial counts no more than any bad one. */
export function rankImportance(history: readonly Trial[], space: Space, defaults: Params): ParamImportance[] {
  const ranked = history.filter(({ rank }) => rank !== undefined);
  if (ranked.length < MIN_TRIALS) return [];
  const ranks = ranked.map(({ rank = 0 }) => rank - (ranked.length + 1) / 2);
  const total = variance(ranks) * ranks.length;
  const shares = Object.keys(space).flatMap((param) => {
    const groups = groupsOf(ranked.map(({ params }) => ({ ...defaults, ...params })[param]));
    const size = Math.max(...groups) + 1;
    const counts = tally(groups, size);
    const occupied = counts.filter(Boolean).length;
    if (occupied < 2 || occupied === ranked.length) return [];
    const between = sum(
      tally(groups, size, ranks).map((rankSum, group) =>
        counts[group] > 0 ? (rankSum * rankSum) / counts[group] : 0,
      ),
    );
    // Epsilon squared: subtracts what this many groups explain by chance.
    const byChance = ((occupied - 1) * (total - between)) / (ranked.length - occupied);
    return [{ param, share: Math.max(0, (between - byChance) / total) }];
  });
  return shares.sort((a, b) => b.share - a.share);
}
