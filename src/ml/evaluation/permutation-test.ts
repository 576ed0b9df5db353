import { Random } from "../../math/random.ts";
import { type Metric, merit, type Scored } from "../metrics/metric.ts";

/**
 * The one-sided p-value of a permutation test: how often the predictions score as well against shuffled targets. It
 * is exact for any metric, whereas a bootstrap fails for a maximum, a median or a rare class.
 */
export function permutationPValue(
  metric: Metric,
  scored: Scored,
  permutations: number,
  seed: number,
): number {
  const random = new Random(seed);
  const observed = merit(metric, metric.score(scored));
  // Summing in another order changes the last bits, which must not break a tie.
  const toMatch = observed - 1e-9 * Math.abs(observed);
  const truth = scored.truth.slice();
  let matches = 1;
  for (let round = 0; round < permutations; round++) {
    if (merit(metric, metric.score({ ...scored, truth: random.shuffle(truth) })) >= toMatch) matches++;
  }
  return matches / (permutations + 1);
}
