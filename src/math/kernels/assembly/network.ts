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

/** Backpropagates `deltas` through the activation that gave `values`, and sums them into the biases' gradients. */
export function backpropagate(
  deltas: usize,
  values: usize,
  count: usize,
  width: usize,
  activation: i32,
  biasGradients: usize,
): void {
  const line = width * 4;
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < line; at += 16) {
    let total = zero;
    for (let cell = at, end = count * line; cell < end; cell += line) {
      const value = v128.load(values + cell);
      let delta = v128.load(deltas + cell);
      if (activation === RELU) delta = v128.and(delta, f32x4.gt(value, zero));
      else if (activation === TANH) delta = f32x4.mul(delta, f32x4.sub(one, f32x4.mul(value, value)));
      else if (activation === LOGISTIC) delta = f32x4.mul(delta, f32x4.mul(value, f32x4.sub(one, value)));
      v128.store(deltas + cell, delta);
      total = f32x4.add(total, delta);
    }
    v128.store(biasGradients + at, total);
  }
}

/** Flushes tiny values to zero, since arithmetic on subnormals is far slower on some processors. */
function flushToZero(lanes: v128, limit: f32): v128 {
  return v128.and(lanes, f32x4.gt(f32x4.abs(lanes), f32x4.splat(limit)));
}

/** Writes one row's gradient of the cross-entropy, times `weight`, and returns the cross-entropy. */
function softmaxDeltas(scores: usize, classes: usize, label: usize, weight: f32, deltas: usize): f32 {
  let highest = load<f32>(scores);
  for (let k: usize = 1; k < classes; k++) {
    const score = load<f32>(scores + k * 4);
    if (score > highest) highest = score;
  }
  let totals = f32x4.splat(0);
  for (let k: usize = 0; k < classes; k += 4) {
    const isClass = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(i32(classes - k)));
    const powers = inline.always(expLanes(f32x4.sub(v128.load(scores + k * 4), f32x4.splat(highest))));
    const term = flushToZero(v128.and(powers, isClass), 1e-12);
    v128.store(deltas + k * 4, term);
    totals = f32x4.add(totals, term);
  }
  const total = sumLanes(totals);
  const factor = f32x4.splat(weight / total);
  for (let at = deltas; at < deltas + classes * 4; at += 16) v128.store(at, f32x4.mul(v128.load(at), factor));
  store<f32>(deltas + label * 4, load<f32>(deltas + label * 4) - weight);
  return NativeMathf.log(total) + highest - load<f32>(scores + label * 4);
}

/**
 * Returns the weighted sum of the listed rows' losses, and writes its gradient with respect to their scores. The loss
 * is half the squared error for regression, and otherwise cross-entropy; two classes have one score.
 */
export function lossGradients(
  scores: usize,
  width: usize,
  rows: usize,
  count: usize,
  targets: usize,
  weights: usize,
  classes: usize,
  deltas: usize,
): f64 {
  let total: f64 = 0;
  for (let k: usize = 0; k < count; k++, scores += width * 4, deltas += width * 4) {
    const offset = usize(load<u32>(rows + k * 4)) * 4;
    const target = load<f32>(targets + offset);
    const weight = load<f32>(weights + offset);
    const score = load<f32>(scores);
    if (classes > 2) {
      total += weight * softmaxDeltas(scores, classes, usize(target), weight, deltas);
    } else if (classes === 2) {
      const odds = NativeMathf.exp(-min<f32>(abs(score), 30));
      store<f32>(deltas, weight * ((score > 0 ? 1 : odds) / (1 + odds) - target));
      total += weight * (max<f32>(score, 0) - target * score + NativeMathf.log(1 + odds));
    } else {
      store<f32>(deltas, weight * (score - target));
      total += 0.5 * weight * (score - target) * (score - target);
    }
  }
  return total;
}

/**
 * One Adam step on `count` weights, with the gradient times `gradientScale` plus the weight times `decay`. After the
 * weights, `stride` bytes apart, lie the gradients, both moments and a moving average of the weights.
 */
export function adamStep(
  weights: usize,
  count: usize,
  stride: usize,
  gradientScale: f32,
  decay: f32,
  rate: f32,
  oneMinusBeta1: f32,
  oneMinusBeta2: f32,
  epsilon: f32,
  averageRate: f32,
): void {
  for (let at = weights, end = weights + count * 4; at < end; at += 16) {
    const weight = v128.load(at);
    const delta = f32x4.mul(v128.load(at + stride), f32x4.splat(gradientScale));
    const gradient = flushToZero(addProduct(delta, weight, f32x4.splat(decay)), 1e-15);
    const first = inline.always(updateAverage(at + stride * 2, gradient, oneMinusBeta1));
    const second = inline.always(
      updateAverage(at + stride * 3, f32x4.mul(gradient, gradient), oneMinusBeta2),
    );
    const step = f32x4.div(first, f32x4.add(f32x4.sqrt(second), f32x4.splat(epsilon)));
    const moved = flushToZero(addProduct(weight, step, f32x4.splat(-rate)), 1e-12);
    v128.store(at, moved);
    inline.always(updateAverage(at + stride * 4, moved, averageRate));
  }
}

/** Updates an exponential moving average in place, and returns it. */
function updateAverage(average: usize, latest: v128, share: f32): v128 {
  const term = f32x4.mul(v128.load(average), f32x4.splat(1 - share));
  const moved = flushToZero(addProduct(term, latest, f32x4.splat(share)), 1e-30);
  v128.store(average, moved);
  return moved;
}
