// Kernel functions in f32: first pairwise dot products or distances, then an elementwise transform.
import { addProduct, expLanes, storeFour } from "./lanes";
import { DOT, measurePanel, PANEL_ROWS, panelBytes, queryBytes, SQUARED } from "./panel";

/** Kernel values stay this far from overflowing, and from the slow subnormal numbers. */
const MAX_MAGNITUDE: f32 = 1e30;
const MIN_EXPONENT: f32 = -60;

function bounded(lanes: v128): v128 {
  // In this order, NaN becomes a bound too.
  return f32x4.pmin(f32x4.splat(MAX_MAGNITUDE), f32x4.pmax(f32x4.splat(-MAX_MAGNITUDE), lanes));
}

/** out[query][row] is their dot product or squared distance. `known` is a multiple of 16. */
export function pairwiseMeasures(
  panels: usize,
  known: usize,
  numbers: usize,
  flagBytes: usize,
  queries: usize,
  queryCount: usize,
  isDistance: bool,
  out: usize,
): void {
  const step = panelBytes(numbers, flagBytes);
  for (let first: usize = 0, panel = panels; first < known; first += PANEL_ROWS, panel += step) {
    for (let query: usize = 0; query < queryCount; query++) {
      const cells = queries + query * queryBytes(numbers, flagBytes);
      const measures = out + (query * known + first) * 4;
      inline.always(measurePanel(panel, cells, numbers, flagBytes, isDistance ? SQUARED : DOT, measures));
      storeFour(
        measures,
        bounded(v128.load(measures)),
        bounded(v128.load(measures, 16)),
        bounded(v128.load(measures, 32)),
        bounded(v128.load(measures, 48)),
      );
    }
  }
}

/** Each value becomes e^(−gamma (value − origin)). Here and below, `count` is a multiple of 4. */
export function exponentialKernel(values: usize, count: usize, gamma: f32, origin: f32): void {
  const factor = f32x4.splat(-gamma);
  const shift = f32x4.splat(origin);
  const minExponent = f32x4.splat(MIN_EXPONENT);
  for (let at = values, end = values + count * 4; at < end; at += 16) {
    const exponent = f32x4.mul(factor, f32x4.sub(v128.load(at), shift));
    v128.store(at, v128.and(inline.always(expLanes(exponent)), f32x4.gt(exponent, minExponent)));
  }
}

/** Each value becomes (gamma value + constant)^degree. */
export function polynomialKernel(values: usize, count: usize, gamma: f32, constant: f32, degree: i32): void {
  for (let at = values, end = values + count * 4; at < end; at += 16) {
    const base = addProduct(f32x4.splat(constant), f32x4.splat(gamma), v128.load(at));
    let power = f32x4.splat(1);
    for (let times = 0; times < degree; times++) power = f32x4.mul(power, base);
    v128.store(at, bounded(power));
  }
}

export function tanhLanes(x: v128): v128 {
  const one = f32x4.splat(1);
  const power = inline.always(expLanes(f32x4.add(x, x)));
  return f32x4.div(f32x4.sub(power, one), f32x4.add(power, one));
}

/** Each value becomes tanh(gamma value + constant). */
export function sigmoidKernel(values: usize, count: usize, gamma: f32, constant: f32): void {
  for (let at = values, end = values + count * 4; at < end; at += 16) {
    v128.store(at, tanhLanes(addProduct(f32x4.splat(constant), f32x4.splat(gamma), v128.load(at))));
  }
}
