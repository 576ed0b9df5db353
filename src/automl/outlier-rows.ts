// Which leaderboard rows a chart can show on one axis. The page and the report share it.
import { BASELINE } from "./row-names.ts";

/** In multiples of the reference row's distance from the best. A row further behind would flatten the chart's scale. */
const MAX_DISTANCE = 10;

/**
 * Of rows that are ranked best first, those that do not lie far behind. The reference is the median row, or the
 * baseline if that ranks higher, since most of a short leaderboard may have diverged.
 */
export function withoutOutliers<Row extends { name: string; mean: number; std: number }>(
  ranked: readonly Row[],
): Row[] {
  const median = Math.floor(ranked.length / 2);
  const reference = ranked.find(({ name }, at) => at === median || (at > 0 && name === BASELINE));
  if (!reference) return [];
  const behind = ({ mean }: Row): number => Math.abs(mean - ranked[0].mean);
  const limit = MAX_DISTANCE * (behind(reference) + reference.std) || Infinity;
  return ranked.filter((row) => behind(row) <= limit);
}
