// What a neural network does between its matrix products, in f32. Every `width` is a multiple of 4.
import { addProduct, expLanes, sumLanes } from "./lanes";
import { tanhLanes } from "./similarity";

// Any other activation leaves values as they are.
const RELU = 1;
const TANH = 2;
const LOGISTIC = 3;

/** Copies the listed rows, one after another. */
export function gatherBatch(matrix: usize, width: usize, rows: usize, count: usize, out: usize): void {
  const line = width * 4;
  for (let k: usize = 0; k < count; k++, out += line) {
    const cells = matrix + usize(load<u32>(rows + k * 4)) * line;
    for (let at: usize = 0; at < line; at += 16) v128.store(out + at, v128.load(cells + at));
  }
}

/** Adds the biases to every row, then applies the activation. */
export function activate(values: usize, count: usize, width: usize, biases: usize, activation: i32): void {
  const line = width * 4;
  const zero = f32x4.splat(0);
  const half = f32x4.splat(0.5);
  for (const end = values + count * line; values < end; values += line) {
    for (let at: usize = 0; at < line; at += 16) {
      let sums = f32x4.add(v128.load(values + at), v128.load(biases + at));
      if (activation === RELU) sums = f32x4.pmax(sums, zero);
      else if (activation === TANH) sums = inline.always(tanhLanes(sums));
      else if (activation === LOGISTIC) {
        sums = addProduct(half, half, inline.always(tanhLanes(f32x4.mul(sums, half))));
      }
      v128.store(values + at, sums);
    }
  }
}

/** Carries the loss's slopes back through the activation that gave `values`, and sums them for the biases. */
export function backpropagate(
  slopes: usize,
  values: usize,
  count: usize,
  width: usize,
  activation: i32,
  biasSlopes: usize,
): void {
  const line = width * 4;
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < line; at += 16) {
    let total = zero;
    for (let cell = at, end = count * line; cell < end; cell += line) {
      const value = v128.load(values + cell);
      let slope = v128.load(slopes + cell);
      if (activation === RELU) slope = v128.and(slope, f32x4.gt(value, zero));
      else if (activation === TANH) slope = f32x4.mul(slope, f32x4.sub(one, f32x4.mul(value, value)));
      else if (activation === LOGISTIC) slope = f32x4.mul(slope, f32x4.mul(value, f32x4.sub(one, value)));
      v128.store(slopes + cell, slope);
      total = f32x4.add(total, slope);
    }
    v128.store(biasSlopes + at, total);
  }
}

/** Zeroes what is about to become subnormal, which some processors are a hundred times slower at. */
function flushed(lanes: v128, least: f32): v128 {
  return v128.and(lanes, f32x4.gt(f32x4.abs(lanes), f32x4.splat(least)));
}

/** Writes one row's slopes of the cross-entropy, times `weight`, and returns the cross-entropy. */
function softmaxSlopes(scores: usize, classes: usize, label: usize, weight: f32, slopes: usize): f32 {
  let highest = load<f32>(scores);
  for (let k: usize = 1; k < classes; k++) {
    const score = load<f32>(scores + k * 4);
    if (score > highest) highest = score;
  }
  let totals = f32x4.splat(0);
  for (let k: usize = 0; k < classes; k += 4) {
    const isClass = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(i32(classes - k)));
    const powers = inline.always(expLanes(f32x4.sub(v128.load(scores + k * 4), f32x4.splat(highest))));
    const kept = flushed(v128.and(powers, isClass), 1e-12);
    v128.store(slopes + k * 4, kept);
    totals = f32x4.add(totals, kept);
  }
  const total = sumLanes(totals);
  const factor = f32x4.splat(weight / total);
  for (let at = slopes; at < slopes + classes * 4; at += 16) v128.store(at, f32x4.mul(v128.load(at), factor));
  store<f32>(slopes + label * 4, load<f32>(slopes + label * 4) - weight);
  return NativeMathf.log(total) + highest - load<f32>(scores + label * 4);
}

/**
 * Returns the weighted sum of the listed rows' losses, and writes its slopes by their scores. The loss is
 * half the squared error for no classes, and cross-entropy otherwise; two classes have one score.
 */
export function lossSlopes(
  scores: usize,
  width: usize,
  rows: usize,
  count: usize,
  answers: usize,
  weights: usize,
  classes: usize,
  slopes: usize,
): f64 {
  let total: f64 = 0;
  for (let k: usize = 0; k < count; k++, scores += width * 4, slopes += width * 4) {
    const offset = usize(load<u32>(rows + k * 4)) * 4;
    const answer = load<f32>(answers + offset);
    const weight = load<f32>(weights + offset);
    const score = load<f32>(scores);
    if (classes > 2) {
      total += weight * softmaxSlopes(scores, classes, usize(answer), weight, slopes);
    } else if (classes === 2) {
      const odds = NativeMathf.exp(-min<f32>(abs(score), 30));
      store<f32>(slopes, weight * ((score > 0 ? 1 : odds) / (1 + odds) - answer));
      total += weight * (max<f32>(score, 0) - answer * score + NativeMathf.log(1 + odds));
    } else {
      store<f32>(slopes, weight * (score - answer));
      total += 0.5 * weight * (score - answer) * (score - answer);
    }
  }
  return total;
}

/**
 * One step of Adam on `count` weights, whose gradient is slope × `slopeShare` + weight × `decay`. The slopes,
 * both moments and a moving average of the weights lie `apart` bytes after each other, after the weights.
 */
export function adamStep(
  weights: usize,
  count: usize,
  apart: usize,
  slopeShare: f32,
  decay: f32,
  rate: f32,
  firstShare: f32,
  secondShare: f32,
  epsilon: f32,
  averageShare: f32,
): void {
  for (let at = weights, end = weights + count * 4; at < end; at += 16) {
    const weight = v128.load(at);
    const slope = f32x4.mul(v128.load(at + apart), f32x4.splat(slopeShare));
    const gradient = flushed(addProduct(slope, weight, f32x4.splat(decay)), 1e-15);
    const first = inline.always(follow(at + apart * 2, gradient, firstShare));
    const second = inline.always(follow(at + apart * 3, f32x4.mul(gradient, gradient), secondShare));
    const step = f32x4.div(first, f32x4.add(f32x4.sqrt(second), f32x4.splat(epsilon)));
    const moved = flushed(addProduct(weight, step, f32x4.splat(-rate)), 1e-12);
    v128.store(at, moved);
    inline.always(follow(at + apart * 4, moved, averageShare));
  }
}

/** Moves a stored average by `share` of the way to `latest`, and returns it. */
function follow(average: usize, latest: v128, share: f32): v128 {
  const kept = f32x4.mul(v128.load(average), f32x4.splat(1 - share));
  const moved = flushed(addProduct(kept, latest, f32x4.splat(share)), 1e-30);
  v128.store(average, moved);
  return moved;
}
