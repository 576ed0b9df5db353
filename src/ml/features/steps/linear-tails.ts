// Which clipping limits a linear model is better off without. Clipping bends a line, and flattens it past the data.
import { clamp } from "../../../math/elementary.ts";
import { mean, sum } from "../../../math/statistics.ts";
import type { Feature } from "../feature.ts";

export type Limits = [low: number, high: number];

/** Enough for the residuals to lose most of what the other columns explain. */
const BACKFITTING_PASSES = 3;
/** A squared t statistic of 9: noise reaches it in about one column of 300. */
const MIN_F_STATISTIC = 9;

interface Line {
  limits: Limits;
  center: number;
  slope: number;
  /** The sum of squares that it explains. */
  explained: number;
}

/** Least squares of centred `residuals` on the clipped values. Missing values count as the mean. */
function fitLine(values: Feature["values"], limits: Limits, residuals: Float64Array): Line {
  const [low, high] = limits;
  let [count, total] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    count++;
    total += clamp(values[row], low, high);
  }
  const center = total / Math.max(1, count);
  let [squares, products] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    const deviation = Number.isNaN(values[row]) ? 0 : clamp(values[row], low, high) - center;
    squares += deviation * deviation;
    products += deviation * residuals[row];
  }
  const slope = squares > 0 && squares < Infinity ? products / squares : 0;
  return { limits, center, slope, explained: slope * products || 0 };
}

function addLine(residuals: Float64Array, values: Feature["values"], line: Line, sign: number): void {
  const [low, high] = line.limits;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(values[row]))
      residuals[row] += sign * line.slope * (clamp(values[row], low, high) - line.center);
  }
}

/** An end that no training value passes is always open. One with outliers may stay or go, and staying comes first. */
function alternatives(values: Feature["values"], limits: Limits | null): Limits[] {
  if (!limits) return [[-Infinity, Infinity]];
  const [low, high] = limits;
  const lows = values.some((value) => value < low) ? [low, -Infinity] : [-Infinity];
  const highs = values.some((value) => value > high) ? [high, Infinity] : [Infinity];
  return lows.flatMap((from) => highs.map((to): Limits => [from, to]));
}

/**
 * Backfits a line for each feature, with and without each limit. A feature with a clear slope loses the limits that
 * do not help it fit; the others keep theirs, so that a wild value cannot multiply a slope that is only noise.
 */
export function openLinearTails(
  features: readonly Feature[],
  limits: readonly (Limits | null)[],
  target: Float64Array,
): (Limits | null)[] {
  const average = mean(target);
  const centered = target.map((value) => value - average);
  const residuals = centered.slice();
  const choices = features.map(({ values }, at) => alternatives(values, limits[at]));
  const lines: Line[] = [];
  for (let pass = 0; pass < BACKFITTING_PASSES; pass++) {
    features.forEach(({ values }, at) => {
      if (pass > 0) addLine(residuals, values, lines[at], 1);
      lines[at] = choices[at]
        .map((choice) => fitLine(values, choice, residuals))
        .reduce((best, line) => (line.explained > best.explained ? line : best));
      addLine(residuals, values, lines[at], -1);
    });
  }
  const [unexplained, total] = [residuals, centered].map((each) => sum(each.map((value) => value * value)));
  const isClear = (explained: number, left: number): boolean =>
    explained * (target.length - 2) > MIN_F_STATISTIC * left;
  return limits.map((own, at) => {
    if (!own) return null;
    const line = lines[at];
    if (isClear(line.explained, unexplained)) return line.limits;
    // Backfitting credits the first of several alike columns, but a model spreads its weight over them all.
    const { explained } = fitLine(features[at].values, line.limits, centered);
    return isClear(explained, total - explained) ? line.limits : own;
  });
}
