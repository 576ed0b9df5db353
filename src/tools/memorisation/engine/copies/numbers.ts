// Changes to a column of numbers. Each takes a value and gives a new one; missing values never reach them.
import { sortedPresent } from "../../../../math/arrays.ts";
import type { Random } from "../../../../math/random.ts";
import { countDistinct, quantile, standardizer } from "../../../../math/statistics.ts";

type Change = (value: number) => number;

/** With so few values, a column holds codes or levels, and the next one is no small change. */
const MAX_LEVELS = 10;
const SPREAD_SHARE = 0.02;
const MAX_DECIMALS = 15;
const SAMPLED = 5000;

function sampleOf(values: Float64Array): Float64Array {
  const present = values.filter((value) => !Number.isNaN(value));
  const stride = Math.ceil(present.length / SAMPLED);
  return present.filter((_, at) => at % stride === 0);
}

/** Moves a value by a few of its last digit, up to a fiftieth of the column's spread. Zeros and signs stay. */
export function makeJitter(values: Float64Array, random: Random): Change {
  const sorted = sortedPresent(sampleOf(values));
  if (countDistinct(sorted) <= MAX_LEVELS) return Number;
  let decimals = 0;
  const isLonger = (value: number): boolean => Number(value.toFixed(decimals)) !== value;
  while (decimals < MAX_DECIMALS && sorted.some(isLonger)) decimals++;
  const most = SPREAD_SHARE * (quantile(sorted, 0.75) - quantile(sorted, 0.25));
  // Unrounded or minute numbers have no last digit to count in.
  if (sorted.some(isLonger))
    return (value) => value + Math.min(most, Math.abs(value) / 2) * (2 * random.uniform() - 1);
  const unit = Number(`1e-${decimals}`);
  const reach = Math.max(1, Math.floor(most / unit));
  return (value) => {
    const step = (1 + random.below(reach)) * unit * (random.below(2) ? 1 : -1);
    const keepsSign = (moved: number): boolean => Math.sign(moved) === Math.sign(value);
    return [step, -step].map((each) => Number((value + each).toFixed(decimals))).find(keepsSign) ?? value;
  };
}

export function makeStandardiser(values: Float64Array, sign: number): Change {
  const { center, scale } = standardizer(values.filter((value) => !Number.isNaN(value)));
  return (value) => Number(((sign * (value - center)) / scale).toFixed(6)) + 0;
}
