// Chooses the clipping limits to drop for a linear model, since clipping bends a line and stops it extrapolating.
import { clamp } from "../../../math/elementary.ts";
import { mean, sum } from "../../../math/statistics.ts";
import type { Feature } from "../feature.ts";

export type ClipLimits = [low: number, high: number];

/** Enough for the residuals to lose most of what the other columns explain. */
const BACKFITTING_PASSES = 3;
/** A squared t statistic of 9: noise reaches it in about one column of 300. */
const MIN_F_STATISTIC = 9;

interface Line {
  limits: ClipLimits;
  center: number;
  slope: number;
  /** The sum of squares that it explains. */
  explained: number;
}

/** Least squares of centred `residuals` on the clipped values. Missing values count as the mean. */
function fitLine(values: Feature["values"], limits: ClipLimits, residuals: Float64Array): Line {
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

/** The candidate limits. An end without outliers is always open; one with outliers is tried clipped, then open. */
function alternatives(values: Feature["values"], limits: ClipLimits | null): ClipLimits[] {
  if (!limits) return [[-Infinity, Infinity]];
  const [low, high] = limits;
  const lows = values.some((value) => value < low) ? [low, -Infinity] : [-Infinity];
  const highs = values.some((value) => value > high) ? [high, Infinity] : [Infinity];
  return lows.flatMap((from) => highs.map((to): ClipLimits => [from, to]));
}

/**
 * Backfits a line for each feature, with and without each limit. A feature with a clear slope loses the limits that
 * do not help it fit; the others keep theirs, so that a wild value cannot multiply a slope that is only noise.
 */
export function openLinearTails(
  features: readonly Feature[],
  limits: readonly (ClipLimits | null)[],
  target: Float64Array,
): (ClipLimits | null)[] {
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
  const isSignificant = (explained: number, left: number): boolean =>
    explained * (target.length - 2) > MIN_F_STATISTIC * left;
  return limits.map((own, at) => {
    if (!own) return null;
    const line = lines[at];
    if (isSignificant(line.explained, unexplained)) return line.limits;
    // Backfitting credits only the first of several collinear columns, but a model spreads its weight over them all.
    const { explained } = fitLine(features[at].values, line.limits, centered);
    return isSignificant(explained, total - explained) ? line.limits : own;
  });
}
