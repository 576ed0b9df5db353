import { sortedPresent, take } from "../../math/arrays.ts";
import { Random } from "../../math/random.ts";
import { quantile } from "../../math/statistics.ts";
import { type Metric, merit, type Scored } from "../metrics/metric.ts";
import { takePredictions } from "../target.ts";

export interface IntervalEstimate {
  score: number;
  /** The bounds of a 95% interval. */
  low: number;
  high: number;
}

const RESAMPLES = 600;
/** The m-out-of-n bootstrap: resamples of a larger test set hold this many values, and their spread is rescaled. */
const MAX_VALUES = 4000;

/** The resampling units: groups (a cluster bootstrap), or else single rows. */
function unitsOf(
  rows: number,
  groups: Int32Array | undefined,
): { length: number; draw(count: number, random: Random): Int32Array } {
  if (!groups)
    return { length: rows, draw: (count, random) => new Int32Array(count).map(() => random.below(rows)) };
  const byGroup = new Map<number, number[]>();
  groups.forEach((group, row) => {
    if (!byGroup.get(group)?.push(row)) byGroup.set(group, [row]);
  });
  const members = [...byGroup.values()];
  return {
    length: members.length,
    draw: (count, random) =>
      Int32Array.from(Array.from({ length: count }, () => members[random.below(members.length)]).flat()),
  };
}

function bootstrap(
  scored: Scored,
  groups: Int32Array | undefined,
  seed: number,
  score: number,
  statistic: (rows: Int32Array) => number,
): IntervalEstimate {
  const units = unitsOf(scored.truth.length, groups);
  const affordable = Math.ceil((units.length * MAX_VALUES) / scored.predictions.values.length);
  const draws = Math.min(units.length, Math.max(affordable, Math.min(1000, affordable * 10)));
  const random = new Random(seed);
  const resampled = sortedPresent(
    Array.from({ length: RESAMPLES }, () => statistic(units.draw(draws, random))),
  );
  if (resampled.length === 0) return { score, low: score, high: score };
  // A percentile interval is too narrow on few units. This is about Student's t over the normal's 1.96, with Bessel's correction.
  const widening = 1 + 1.75 / Math.max(units.length - 1.75, 0.25);
  const bound = (share: number): number =>
    score + (quantile(resampled, share) - score) * Math.sqrt(draws / units.length) * widening;
  // No score can lie beyond the perfect one, which the resamples never pass either.
  const [lowest, highest] = [resampled[0], resampled[resampled.length - 1]];
  return {
    score,
    low: Math.min(score, Math.max(lowest, bound(0.025))),
    high: Math.max(score, Math.min(highest, bound(0.975))),
  };
}

export function scoreRows(metric: Metric, scored: Scored, rows: Int32Array): number {
  const [truth, predictions] = [take(scored.truth, rows), takePredictions(scored.predictions, rows)];
  return metric.score({ ...scored, truth, predictions });
}

/** A score with its interval. Rows of one group are resampled together, as they are not independent. */
export function estimateScore(
  metric: Metric,
  scored: Scored,
  seed: number,
  groups?: Int32Array,
): IntervalEstimate {
  const { score, low, high } = bootstrap(scored, groups, seed, metric.score(scored), (rows) =>
    scoreRows(metric, scored, rows),
  );
  const [formulaLow, formulaHigh] = metric.interval?.(score, scored.truth) ?? [score, score];
  return { score, low: Math.min(low, formulaLow), high: Math.max(high, formulaHigh) };
}

/** How much better the first predictions are than the second on the same rows; above 0 is better. */
export function estimateLead(
  metric: Metric,
  first: Scored,
  second: Scored,
  seed: number,
  groups?: Int32Array,
): IntervalEstimate {
  const lead = merit(metric, metric.score(first) - metric.score(second));
  return bootstrap(first, groups, seed, lead, (rows) =>
    merit(metric, scoreRows(metric, first, rows) - scoreRows(metric, second, rows)),
  );
}
