// CatBoost's ordered target statistics: each category is replaced by its mean target. A training row sees only the rows
// before it in a random order, so its own target cannot leak into its feature.
import { sequence } from "../../../math/arrays.ts";
import { Random } from "../../../math/random.ts";
import { mean } from "../../../math/statistics.ts";
import { type BinnedMatrix, binsOf } from "../../features/bins.ts";
import { encodingTargets } from "../../features/encoders/target-encoding.ts";
import { quantileRank, quantilesOf } from "../../features/steps/scale.ts";
import type { Target } from "../../target.ts";
import { type Recoded, type Recoding, recode } from "./recoding.ts";

const STATISTIC_BINS = 64;

/** Each from 0 to 1. A numeric target is replaced by its rank. */
function boundedOutcomes(target: Target): Float64Array[] {
  if (target.task !== "regression") return encodingTargets(target);
  const quantiles = quantilesOf(target.values);
  return [target.values.map((value) => quantileRank(quantiles, value))];
}

function runningMeans(
  categories: Uint8Array,
  outcome: Float64Array,
  order: Int32Array,
): { ordered: Uint8Array; table: Uint8Array } {
  const prior = mean(outcome);
  const sums = new Float64Array(256).fill(prior);
  const counts = new Float64Array(256).fill(1);
  const binOf = (category: number): number => {
    const share = sums[category] / counts[category];
    // The prior lands in the middle, so that a rare class's means spread over the bins too.
    const centered = (share * (1 - prior)) / (share * (1 - prior) + prior * (1 - share)) || 0;
    return 1 + Math.min(STATISTIC_BINS - 1, Math.floor(centered * STATISTIC_BINS));
  };
  const ordered = new Uint8Array(categories.length);
  for (const row of order) {
    ordered[row] = binOf(categories[row]);
    sums[categories[row]] += outcome[row];
    counts[categories[row]]++;
  }
  return { ordered, table: new Uint8Array(256).map((_, category) => binOf(category)) };
}

export function fitOrderedStatistics(x: BinnedMatrix, target: Target, seed: number): Recoded {
  const order = new Random(seed).shuffle(sequence(x.rows));
  const outcomes = boundedOutcomes(target);
  const columns = x.binnings.flatMap(
    ({ categorical, centers }, source): { recoding: Recoding; bins: Uint8Array }[] => {
      const bins = binsOf(x, source);
      // One cut already separates two categories.
      if (!categorical || centers.length <= 2) return [{ recoding: { source }, bins }];
      return outcomes.map((outcome) => {
        const { ordered, table } = runningMeans(bins, outcome, order);
        return { recoding: { source, lookup: { table, bins: STATISTIC_BINS } }, bins: ordered };
      });
    },
  );
  const recodings = columns.map(({ recoding }) => recoding);
  const trainingBins = columns.map(({ bins }) => bins);
  return { recodings, matrix: recode(x, recodings, trainingBins) };
}
