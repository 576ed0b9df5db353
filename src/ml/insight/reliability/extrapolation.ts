import type { Distribution } from "./distributions.ts";

/** As a share of the training range. New rows like the old ones seldom pass it, even in a long tail. */
const MARGIN = 0.5;

/** The values beyond which a new row is far outside the training range. Undefined for a column of labels. */
export function extrapolationLimits({
  buckets,
  timeRange,
}: Distribution): { range: [number, number]; low: number; high: number } | undefined {
  const numbers = buckets && "cuts" in buckets ? buckets : undefined;
  const range = numbers?.range ?? timeRange;
  if (!range) return undefined;
  const [lowest, highest] = range;
  // A long tail at one end says nothing about the other, where the span of most rows is the measure.
  const inner = numbers?.cuts.filter((cut) => cut > lowest) ?? [];
  const [spanFromBelow, spanFromAbove] =
    inner.length > 1 ? [inner[inner.length - 1] - lowest, highest - inner[0]] : [Infinity, Infinity];
  const margin = MARGIN * (highest - lowest);
  return {
    range,
    low: lowest - Math.min(margin, spanFromBelow),
    high: highest + Math.min(margin, spanFromAbove),
  };
}
