import { countBelow, sortedPresent } from "./arrays.ts";
import { log } from "./elementary.ts";
import { quantile } from "./statistics.ts";

/** Values as codes from 0 up to `size`. */
export interface Discrete {
  codes: ArrayLike<number>;
  size: number;
}

/** Cuts numbers into at most `bins` groups of about equal size, with one more for NaN. */
export function discretize(values: ArrayLike<number>, bins: number): Discrete {
  const sorted = sortedPresent(values);
  const quantiles = Array.from({ length: bins - 1 }, (_, at) => quantile(sorted, (at + 1) / bins));
  const distinct = sorted.filter((value, at) => at === 0 || value !== sorted[at - 1]);
  const edges = distinct.length <= bins ? distinct.subarray(0, -1) : [...new Set(quantiles)];
  const codes = new Int32Array(values.length);
  for (let at = 0; at < values.length; at++) {
    codes[at] = Number.isNaN(values[at]) ? 0 : 1 + countBelow(edges, values[at]);
  }
  return { codes, size: edges.length + 2 };
}

/** In nats, from the table of joint counts. */
export function mutualInformation(a: Discrete, b: Discrete): number {
  const rows = a.codes.length;
  const joint = new Float64Array(a.size * b.size);
  const countsA = new Float64Array(a.size);
  const countsB = new Float64Array(b.size);
  for (let at = 0; at < rows; at++) {
    joint[a.codes[at] * b.size + b.codes[at]]++;
    countsA[a.codes[at]]++;
    countsB[b.codes[at]]++;
  }
  let total = 0;
  for (let cell = 0; cell < joint.length; cell++) {
    if (joint[cell] === 0) continue;
    total +=
      joint[cell] * log((joint[cell] * rows) / (countsA[Math.floor(cell / b.size)] * countsB[cell % b.size]));
  }
  return Math.max(0, total / rows);
}
