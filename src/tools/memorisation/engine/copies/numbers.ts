// Changes to a column of numbers. Each takes a value and gives a new one; missing values never reach them.
import { sortedPresent } from "../../../../math/arrays.ts";
import type { Random } from "../../../../math/random.ts";
import { countDistinct, quantile, standardizer } from "../../../../math/statistics.ts";

type Change = (value: number) => number;

/** A column with at most this many values holds codes or levels, for which no change is small. A rule of thumb. */
const MAX_LEVELS = 10;
/** Of the interquartile range. A rule of thumb: it changes the digits, but hardly the problem. */
const SPREAD_SHARE = 0.02;
const MAX_DECIMALS = 15;
const SAMPLE_SIZE = 5000;

function sampleOf(values: Float64Array): Float64Array {
  const present = values.filter((value) => !Number.isNaN(value));
  const stride = Math.ceil(present.length / SAMPLE_SIZE);
  return present.filter((_, at) => at % stride === 0);
}

/** Moves a value by a few units of its last digit, up to `SPREAD_SHARE`. Zeros and signs are preserved. */
export function makeJitter(values: Float64Array, random: Random): Change {
  const sorted = sortedPresent(sampleOf(values));
  if (countDistinct(sorted) <= MAX_LEVELS) return Number;
  let decimals = 0;
  const isLonger = (value: number): boolean => Number(value.toFixed(decimals)) !== value;
  while (decimals < MAX_DECIMALS && sorted.some(isLonger)) decimals++;
  const maxShift = SPREAD_SHARE * (quantile(sorted, 0.75) - quantile(sorted, 0.25));
  // Unrounded or tiny numbers have no last digit to step in.
  if (sorted.some(isLonger))
    return (value) => value + Math.min(maxShift, Math.abs(value) / 2) * (2 * random.uniform() - 1);
  const unit = Number(`1e-${decimals}`);
  const maxSteps = Math.max(1, Math.floor(maxShift / unit));
  return (value) => {
    const step = (1 + random.below(maxSteps)) * unit * (random.below(2) ? 1 : -1);
    const keepsSign = (moved: number): boolean => Math.sign(moved) === Math.sign(value);
    return [step, -step].map((each) => Number((value + each).toFixed(decimals))).find(keepsSign) ?? value;
  };
}

export function makeStandardiser(values: Float64Array, sign: number): Change {
  const { center, scale } = standardizer(values.filter((value) => !Number.isNaN(value)));
  return (value) => Number(((sign * (value - center)) / scale).toFixed(6)) + 0;
}
