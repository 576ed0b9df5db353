// Pairs of columns that say the same thing.
import { indicesWhere, sequence, take } from "../../../math/arrays.ts";
import { correlation, dot, standardizer } from "../../../math/statistics.ts";
import { withTask } from "../../target.ts";
import { explainedShare } from "./power.ts";
import { type RankedSeries, rankSeries, type SampledColumn } from "./sample.ts";

export interface CorrelatedPair {
  columns: [string, string];
  /** From 0 to 1: the size of Spearman's correlation, or for categories how well each tells the other. */
  strength: number;
}

const MAX_ROWS = 500;
const MIN_SHARED_ROWS = 20;
const MAX_CATEGORIES = 50;
const MAX_CATEGORY_PAIRS = 300;

interface Compared extends RankedSeries {
  whole: SampledColumn;
  /** The standardised ranks, if no value is missing. */
  scores?: Float64Array;
  /** Rows apart from the commonest value. Two nearly constant columns can agree by chance. */
  varying: number;
}

function prepare(whole: SampledColumn, rows: Int32Array): Compared {
  const series = rankSeries(take(whole.values, rows), whole.isOrdered);
  const middle = series.values[series.order[series.present >> 1]];
  const varying = series.present - series.values.filter((value) => value === middle).length;
  if (series.present < rows.length) return { whole, ...series, varying };
  const { center, scale } = standardizer(series.ranks);
  return { whole, ...series, varying, scores: series.ranks.map((rank) => (rank - center) / scale) };
}

function rankCorrelation(a: Compared, b: Compared): number {
  if (a.scores && b.scores) return Math.min(1, Math.abs(dot(a.scores, b.scores)) / a.scores.length);
  const r = Math.abs(correlation(a.ranks, b.ranks)) || 0;
  if (r < 0.5) return r;
  const shared = a.values.filter((value, row) => !Number.isNaN(value + b.values[row])).length;
  return shared >= Math.max(MIN_SHARED_ROWS, Math.max(a.present, b.present) / 2) ? r : 0;
}

/** The root of the share that `a` explains of `b`, read as classes, which puts it on a correlation's scale. */
function categoricalAssociation(a: RankedSeries, b: RankedSeries): number {
  const codes = new Float64Array(b.values.length).fill(b.distinct);
  for (let at = 0, code = 0; at < b.present; at++) {
    if (at > 0 && b.values[b.order[at]] !== b.values[b.order[at - 1]]) code++;
    codes[b.order[at]] = code;
  }
  return Math.sqrt(
    explainedShare({ ...a, isOrdered: false }, withTask({ values: codes, classes: b.distinct + 1 })),
  );
}

const hasRanks = ({ isOrdered, distinct }: RankedSeries): boolean => isOrdered || distinct === 2;

/** On the whole sample. With missing values, the rows that both columns have are ranked again. */
function strengthOf(a: RankedSeries, b: RankedSeries): number {
  if (!hasRanks(a) || !hasRanks(b))
    return Math.min(categoricalAssociation(a, b), categoricalAssociation(b, a));
  const shared = indicesWhere(a.values.length, (row) => !Number.isNaN(a.values[row] + b.values[row]));
  const ranksOf = ({ values, ranks, present }: RankedSeries): Float64Array =>
    present === shared.length ? take(ranks, shared) : rankSeries(take(values, shared), true).ranks;
  return Math.min(1, Math.abs(correlation(ranksOf(a), ranksOf(b)))) || 0;
}

/** Strongest first. Pairs are screened on a few rows, and those that reach `minStrength` are measured on all. */
export function findCorrelatedPairs(
  columns: readonly SampledColumn[],
  minStrength: number,
): CorrelatedPair[] {
  const rows = sequence(Math.min(MAX_ROWS, columns[0]?.values.length ?? 0));
  if (rows.length < MIN_SHARED_ROWS) return [];
  const compared = columns.map((column) => prepare(column, rows)).filter(({ varying }) => varying >= 5);
  const pairs: CorrelatedPair[] = [];
  let categoryPairs = 0;
  for (const [at, a] of compared.entries()) {
    for (const b of compared.slice(at + 1)) {
      const couldBeRenamed = Math.abs(a.distinct - b.distinct) <= 1 && a.distinct <= MAX_CATEGORIES;
      let strength = 0;
      if (hasRanks(a) && hasRanks(b)) strength = rankCorrelation(a, b);
      else if (couldBeRenamed && categoryPairs++ < MAX_CATEGORY_PAIRS) {
        const oneWay = categoricalAssociation(a, b);
        strength = oneWay < minStrength ? oneWay : Math.min(oneWay, categoricalAssociation(b, a));
      }
      if (strength >= minStrength) strength = strengthOf(a.whole, b.whole);
      if (strength >= minStrength) pairs.push({ columns: [a.whole.name, b.whole.name], strength });
    }
  }
  return pairs.sort((a, b) => b.strength - a.strength);
}
