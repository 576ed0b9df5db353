// Two-sided tests of whether two models' fold scores differ.
import jStat from "jstat";
import { ascendingOrder, sequence } from "../../math/arrays.ts";
import { mean, sum, variance } from "../../math/statistics.ts";
import { addScaled } from "../../math/vectors.ts";

export const TEST_NAMES = ["corrected-t", "mann-whitney", "wilcoxon"] as const;
export type TestName = (typeof TEST_NAMES)[number];

interface SignificanceTest {
  label: string;
  /** `overlap` is a fold's test rows over its training rows. */
  pValue(a: readonly number[], b: readonly number[], overlap: number): number;
  /** The smallest p-value that this many folds can ever give. */
  minPValue(folds: number): number;
}

/** Above this many folds, the normal approximation stands in for counting every arrangement. */
const MAX_EXACT_FOLDS = 25;

/** Twice each value's rank, with ties sharing theirs, which keeps them whole numbers. */
function doubledRanks(values: readonly number[]): number[] {
  const countWhere = (passes: (other: number) => boolean): number => values.filter(passes).length;
  return values.map(
    (value) => countWhere((other) => other < value) + countWhere((other) => other <= value) + 1,
  );
}

/** `ways[n]` counts the arrangements whose statistic is n. */
function twoSided(ways: Float64Array, observed: number): number {
  const tail = Math.min(sum(ways.subarray(0, observed + 1)), sum(ways.subarray(observed)));
  return Math.min(1, (2 * tail) / sum(ways));
}

const normalP = (difference: number, spread: number): number =>
  spread > 0 ? 2 * jStat.normal.cdf(-Math.abs(difference), 0, spread) : 1;

/** For each size up to `maxSize`, how many subsets of the ranks have each sum. */
function subsetSums(ranks: readonly number[], maxSize: number): Float64Array[] {
  const ways = Array.from({ length: maxSize + 1 }, () => new Float64Array(sum(ranks) + 1));
  ways[0][0] = 1;
  for (const rank of ranks) {
    for (let size = maxSize; size > 0; size--) {
      for (let total = rank; total < ways[size].length; total++)
        ways[size][total] += ways[size - 1][total - rank];
    }
  }
  return ways;
}

export const significanceTests: Record<TestName, SignificanceTest> = {
  // Nadeau and Bengio's correction: folds share training rows, so their scores vary less than fresh ones would.
  "corrected-t": {
    label: "corrected resampled t-test",
    minPValue: (folds) => (folds > 1 ? 0 : 1),
    pValue(a, b, overlap) {
      const differences = a.map((score, fold) => score - b[fold]);
      const folds = differences.length;
      if (folds < 2 || mean(differences) === 0) return 1;
      const error = Math.sqrt(((1 / folds + overlap) * variance(differences) * folds) / (folds - 1));
      return error > 0 ? 2 * jStat.studentt.cdf(-Math.abs(mean(differences)) / error, folds - 1) : 0;
    },
  },
  "mann-whitney": {
    label: "Mann–Whitney test",
    minPValue: (folds) =>
      Math.min(
        1,
        sequence(folds).reduce((p, at) => p * ((at + 1) / (folds + at + 1)), 2),
      ),
    pValue(a, b) {
      const ranks = doubledRanks([...a, ...b]);
      const observed = sum(ranks.slice(0, a.length));
      if (a.length <= MAX_EXACT_FOLDS) return twoSided(subsetSums(ranks, a.length)[a.length], observed);
      const spread = Math.sqrt((variance(ranks) * a.length * b.length) / (ranks.length - 1));
      return normalP(observed - a.length * mean(ranks), spread);
    },
  },
  wilcoxon: {
    label: "Wilcoxon signed-rank test",
    minPValue: (folds) => Math.min(1, 2 ** (1 - folds)),
    pValue(a, b) {
      const differences = a.map((score, fold) => score - b[fold]).filter((difference) => difference !== 0);
      const ranks = doubledRanks(differences.map(Math.abs));
      const observed = sum(ranks.filter((_, at) => differences[at] > 0));
      if (differences.length > MAX_EXACT_FOLDS)
        return normalP(observed - sum(ranks) / 2, Math.sqrt(sum(ranks.map((rank) => rank * rank))) / 2);
      const [ways, ...larger] = subsetSums(ranks, ranks.length);
      for (const ofSize of larger) addScaled(ways, ofSize, 1);
      return twoSided(ways, observed);
    },
  },
};

/** Holm's adjustment, which bounds the chance of any false finding among all the tests. */
export function holmCorrection(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let highest = 0;
  ascendingOrder(pValues).forEach((at, place) => {
    highest = Math.max(highest, Math.min(1, (pValues.length - place) * pValues[at]));
    adjusted[at] = highest;
  });
  return adjusted;
}
