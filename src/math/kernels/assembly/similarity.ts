// Kernel functions, in f32: rows are first measured against each other, then the measures are bent.
import { addProduct, expLanes } from "./lanes";

/** Known rows come in panels of 16, each panel column-major, so a column of one is this many bytes. */
const PANEL_BYTES: usize = 64;
/** Kernel values stay this far from overflowing, and from the slow subnormal numbers. */
const LARGEST: f32 = 1e30;
const LEAST_EXPONENT: f32 = -60;

function term(sum: v128, query: v128, known: v128, isDistance: bool): v128 {
  if (!isDistance) return addProduct(sum, query, known);
  const gap = f32x4.sub(query, known);
  return addProduct(sum, gap, gap);
}

function bounded(lanes: v128): v128 {
  // In this order, NaN becomes a bound too.
  return f32x4.pmin(f32x4.splat(LARGEST), f32x4.pmax(f32x4.splat(-LARGEST), lanes));
}

function measureSixteen(panel: usize, query: usize, columns: usize, isDistance: bool, out: usize): void {
  let first = f32x4.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (const end = query + columns * 4; query < end; query += 4, panel += PANEL_BYTES) {
    const cell = v128.load32_splat(query);
    first = inline.always(term(first, cell, v128.load(panel), isDistance));
    second = inline.always(term(second, cell, v128.load(panel, 16), isDistance));
    third = inline.always(term(third, cell, v128.load(panel, 32), isDistance));
    fourth = inline.always(term(fourth, cell, v128.load(panel, 48), isDistance));
  }
  v128.store(out, bounded(first));
  v128.store(out, bounded(second), 16);
  v128.store(out, bounded(third), 32);
  v128.store(out, bounded(fourth), 48);
}

/** out[query][row] is their dot product or squared distance. `known` is a multiple of 16. */
export function measureRows(
  panels: usize,
  known: usize,
  columns: usize,
  queries: usize,
  queryCount: usize,
  isDistance: bool,
  out: usize,
): void {
  for (let first: usize = 0; first < known; first += 16) {
    const panel = panels + first * columns * 4;
    for (let query: usize = 0; query < queryCount; query++) {
      const cells = queries + query * columns * 4;
      const measures = out + (query * known + first) * 4;
      // Two copies of the loop, so that neither branches inside.
      if (isDistance) inline.always(measureSixteen(panel, cells, columns, true, measures));
      else inline.always(measureSixteen(panel, cells, columns, false, measures));
    }
  }
}

/** Each value becomes e^(−gamma (value − origin)). Here and below, `count` is a multiple of 4. */
export function bendExponential(values: usize, count: usize, gamma: f32, origin: f32): void {
  const factor = f32x4.splat(-gamma);
  const shift = f32x4.splat(origin);
  const least = f32x4.splat(LEAST_EXPONENT);
  for (let at = values, end = values + count * 4; at < end; at += 16) {
    const exponent = f32x4.mul(factor, f32x4.sub(v128.load(at), shift));
    v128.store(at, v128.and(inline.always(expLanes(exponent)), f32x4.gt(exponent, least)));
  }
}

/** Each value becomes (gamma value + constant)^degree. */
export function bendPolynomial(values: usize, count: usize, gamma: f32, constant: f32, degree: i32): void {
  for (let at = values, end = values + count * 4; at < end; at += 16) {
    const base = addProduct(f32x4.splat(constant), f32x4.splat(gamma), v128.load(at));
    let power = f32x4.splat(1);
    for (let times = 0; times < degree; times++) power = f32x4.mul(power, base);
    v128.store(at, bounded(power));
  }
}

export function tanhLanes(x: v128): v128 {
  const one = f32x4.splat(1);
  const grown = inline.always(expLanes(f32x4.add(x, x)));
  return f32x4.div(f32x4.sub(grown, one), f32x4.add(grown, one));
}

/** Each value becomes tanh(gamma value + constant). */
export function bendSigmoid(values: usize, count: usize, gamma: f32, constant: f32): void {
  for (let at = values, end = values + count * 4; at < end; at += 16) {
    v128.store(at, tanhLanes(addProduct(f32x4.splat(constant), f32x4.splat(gamma), v128.load(at))));
  }
}
