// Infers the bounds of a numeric target from its values. The thresholds are rules of thumb: looser ones would find
// more real bounds, but also clip predictions at false ones.
import { countBelow, sortedPresent } from "../math/arrays.ts";
import { clamp } from "../math/elementary.ts";
import { countDistinct } from "../math/statistics.ts";

/** An absent end is open. */
export interface Bounds {
  low?: number;
  high?: number;
  /** The lowest and the highest value in training. */
  range: [number, number];
}

/** Censoring shows as a point mass at the bound: at least this many rows, and this share of all. */
const MIN_MASS_ROWS = 4;
const MIN_MASS_SHARE = 0.02;
/** A point mass has this many times the rows of the values next to it, which a discrete tail does not. */
const MIN_MASS_RATIO = 3;
const NEIGHBOURS = 3;
const RATING_TOPS = [5, 7, 10];
const MIN_TOP_RATING_SHARE = 0.05;
/** Percentages that come this close to 100 are taken to stop there. */
const NEARLY_FULL = 97;

const countAtLeast = (sorted: Float64Array, value: number): number =>
  sorted.length - countBelow(sorted, value);
const isPointMass = (count: number, rows: number): boolean =>
  count >= Math.max(MIN_MASS_ROWS, MIN_MASS_SHARE * rows);

/** Whether the highest value is a cap at which larger ones were cut off. */
function isCensored(sorted: Float64Array): boolean {
  const atTop = countAtLeast(sorted, sorted[sorted.length - 1]);
  let start = sorted.length - atTop;
  for (let step = 0; step < NEIGHBOURS; step++) {
    if (start === 0) return false;
    start = countBelow(sorted, sorted[start - 1]);
  }
  const besideTop = (sorted.length - atTop - start) / NEIGHBOURS;
  return isPointMass(atTop, sorted.length) && atTop >= MIN_MASS_RATIO * besideTop;
}

/** Whole or half points from 0 or 1 up to a usual top mark. The top must be frequent, which rules out counts. */
function isRating(sorted: Float64Array): boolean {
  const top = sorted[sorted.length - 1];
  return (
    RATING_TOPS.includes(top) &&
    sorted[0] >= 0 &&
    countDistinct(sorted) * 3 <= sorted.length &&
    countAtLeast(sorted, top) >= MIN_TOP_RATING_SHARE * sorted.length &&
    sorted.every((value) => Number.isInteger(2 * value))
  );
}

function upperBound(sorted: Float64Array, isPercent: boolean): number | undefined {
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  if (isCensored(sorted) || isRating(sorted)) return highest;
  if (highest <= 0) return 0;
  if (lowest < 0 || highest > 100) return undefined;
  if (highest <= 1) return 1;
  return isPercent || isPointMass(countAtLeast(sorted, NEARLY_FULL), sorted.length) ? 100 : undefined;
}

function lowerBound(sorted: Float64Array): number | undefined {
  if (isCensored(sorted.map((value) => -value).reverse())) return sorted[0];
  if (sorted[0] === 1 && isRating(sorted)) return 1;
  return sorted[0] >= 0 ? 0 : undefined;
}

/** Recognises a constant sign, a proportion, a percentage, a rating scale, and censoring at either end. */
export function inferBounds(values: Float64Array, isPercent = false): Bounds {
  const sorted = sortedPresent(values);
  return {
    low: lowerBound(sorted),
    high: upperBound(sorted, isPercent),
    range: [sorted[0], sorted[sorted.length - 1]],
  };
}

export function withinBounds(
  values: Float64Array,
  { low = -Infinity, high = Infinity }: Bounds,
): Float64Array {
  return values.map((value) => clamp(value, low, high));
}

/** Such as "between 0 and 100". Undefined if both ends are open. */
export function describeBounds({ low, high }: Partial<Bounds> = {}): string | undefined {
  if (low !== undefined) return high === undefined ? `at or above ${low}` : `between ${low} and ${high}`;
  return high === undefined ? undefined : `at or below ${high}`;
}
