import { sortedPresent } from "./arrays.ts";

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}

export function mean(values: ArrayLike<number>, weights?: ArrayLike<number>): number {
  return weights ? dot(values, weights) / sum(weights) : sum(values) / values.length;
}

/** The population variance, as NumPy's default. */
export function variance(values: ArrayLike<number>): number {
  const center = mean(values);
  let total = 0;
  for (let at = 0; at < values.length; at++) total += (values[at] - center) * (values[at] - center);
  return total / values.length;
}

export function standardDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(variance(values));
}

/** Interpolates linearly between sorted values, as NumPy's default. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  const fraction = position - below;
  return fraction === 0 ? sorted[below] : sorted[below] + fraction * (sorted[below + 1] - sorted[below]);
}

/** Of the values that are not NaN. */
export function median(values: ArrayLike<number>): number {
  return quantile(sortedPresent(values), 0.5);
}

/** The population skewness; 0 for a constant. */
export function skewness(values: ArrayLike<number>): number {
  const center = mean(values);
  const spread = standardDeviation(values);
  if (!(spread > 0) || isConstant(values)) return 0;
  let total = 0;
  for (let at = 0; at < values.length; at++) {
    const z = (values[at] - center) / spread;
    total += z * z * z;
  }
  return total / values.length;
}

/** Compares the values, since rounding can leave a constant with a variance above zero. */
export function isConstant(values: ArrayLike<number>): boolean {
  for (let at = 1; at < values.length; at++) if (values[at] !== values[0]) return false;
  return true;
}

export function countDistinct(sorted: ArrayLike<number>): number {
  let count = Math.min(sorted.length, 1);
  for (let at = 1; at < sorted.length; at++) if (sorted[at] !== sorted[at - 1]) count++;
  return count;
}

/** Pearson's correlation by Welford's algorithm, over the rows where both have a value. NaN if either is constant. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let count = 0;
  let meanA = 0;
  let meanB = 0;
  let squaresA = 0;
  let squaresB = 0;
  let products = 0;
  for (let at = 0; at < a.length; at++) {
    if (Number.isNaN(a[at] + b[at])) continue;
    const share = 1 / ++count;
    const deltaA = a[at] - meanA;
    const deltaB = b[at] - meanB;
    meanA += deltaA * share;
    meanB += deltaB * share;
    squaresA += deltaA * (a[at] - meanA);
    squaresB += deltaB * (b[at] - meanB);
    products += deltaA * (b[at] - meanB);
  }
  return Math.max(-1, Math.min(1, products / Math.sqrt(squaresA) / Math.sqrt(squaresB)));
}

/** A centre and a positive scale that standardise the values. */
export function standardizer(values: ArrayLike<number>): { center: number; scale: number } {
  if (isConstant(values)) return { center: values[0] ?? 0, scale: 1 };
  return { center: mean(values), scale: standardDeviation(values) || 1 };
}
