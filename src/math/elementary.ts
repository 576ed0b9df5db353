// `Math.exp`, `Math.log` and fractional powers differ between browsers in the last bit, which is enough
// to change a leaderboard. Whatever affects a result takes them from here.
import { kernels } from "./kernels/module.ts";

export const exp: (x: number) => number = kernels.exp;
export const expm1: (x: number) => number = kernels.expm1;
export const log: (x: number) => number = kernels.log;
export const log1p: (x: number) => number = kernels.log1p;
export const pow: (x: number, power: number) => number = kernels.pow;
export const cos: (x: number) => number = kernels.cos;

export function sigmoid(x: number): number {
  return 1 / (1 + exp(-x));
}

/** log(1 + e^x), without overflow. */
export function softplus(x: number): number {
  return Math.max(x, 0) + log1p(exp(-Math.abs(x)));
}

/** Turns `width` scores from `start` on into probabilities, and returns the log of their normaliser. */
export function softmaxInPlace(scores: Float64Array, start: number, width: number): number {
  const end = start + width;
  let highest = -Infinity;
  for (let at = start; at < end; at++) highest = Math.max(highest, scores[at]);
  let total = 0;
  for (let at = start; at < end; at++) {
    scores[at] = exp(scores[at] - highest);
    total += scores[at];
  }
  for (let at = start; at < end; at++) scores[at] /= total;
  return highest + log(total);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
