// Every array holds f32 and has `length` entries, a multiple of four; the padding has weight 0.
import { expLanes, sumPair } from "./lanes";

export function squaredGradients(
  scores: usize,
  targets: usize,
  weights: usize,
  length: usize,
  gradients: usize,
  hessians: usize,
): void {
  for (let at: usize = 0; at < length * 4; at += 16) {
    const weight = v128.load(weights + at);
    v128.store(gradients + at, f32x4.mul(f32x4.sub(v128.load(scores + at), v128.load(targets + at)), weight));
    v128.store(hessians + at, weight);
  }
}

function storeLogLoss(p: v128, truth: v128, weight: v128, gradient: usize, hessian: usize): void {
  v128.store(gradient, f32x4.mul(f32x4.sub(p, truth), weight));
  v128.store(hessian, f32x4.mul(f32x4.mul(p, f32x4.sub(f32x4.splat(1), p)), weight));
}

export function logisticGradients(
  scores: usize,
  targets: usize,
  weights: usize,
  length: usize,
  gradients: usize,
  hessians: usize,
): void {
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < length * 4; at += 16) {
    const p = f32x4.div(one, f32x4.add(one, inline.always(expLanes(f32x4.neg(v128.load(scores + at))))));
    storeLogLoss(p, v128.load(targets + at), v128.load(weights + at), gradients + at, hessians + at);
  }
}

/** Scores, gradients and hessians hold one class after another; `targets` holds class numbers. */
export function softmaxGradients(
  scores: usize,
  targets: usize,
  weights: usize,
  length: usize,
  gradients: usize,
  hessians: usize,
  classes: usize,
): void {
  const stride = length * 4;
  const end = classes * stride;
  const one = f32x4.splat(1);
  for (let first: usize = 0; first < stride; first += 16) {
    let highest = v128.load(scores + first);
    for (let at = first; at < end; at += stride) highest = f32x4.pmax(highest, v128.load(scores + at));
    let total = f32x4.splat(0);
    for (let at = first; at < end; at += stride) {
      const odds = inline.always(expLanes(f32x4.sub(v128.load(scores + at), highest)));
      v128.store(gradients + at, odds);
      total = f32x4.add(total, odds);
    }
    let label = f32x4.splat(0);
    for (let at = first; at < end; at += stride) {
      const truth = v128.and(f32x4.eq(v128.load(targets + first), label), one);
      const p = f32x4.div(v128.load(gradients + at), total);
      storeLogLoss(p, truth, v128.load(weights + first), gradients + at, hessians + at);
      label = f32x4.add(label, one);
    }
  }
}

/** The factor that brings the sum of magnitudes to 2^30, so that no sum over rows can overflow an i32. */
function fixedPointScale(values: usize, length: usize): f32 {
  let total = f64x2.splat(0);
  for (let at = values; at < values + length * 4; at += 16) {
    const size = f32x4.abs(v128.load(at));
    const halves = f32x4.add(size, v128.shuffle<f32>(size, size, 2, 3, 0, 1));
    total = f64x2.add(total, f64x2.promote_low_f32x4(halves));
  }
  return f32(1073741824.0 / max(sumPair(total), 1e-6));
}

/** Writes (gradient, hessian) i32 `pairs`, and to `scales` the two f32 factors used. */
export function quantize(
  gradients: usize,
  hessians: usize,
  length: usize,
  pairs: usize,
  scales: usize,
): void {
  store<f32>(scales, fixedPointScale(gradients, length));
  store<f32>(scales, fixedPointScale(hessians, length), 4);
  const gradientScale = v128.load32_splat(scales);
  const hessianScale = v128.load32_splat(scales, 4);
  for (let at: usize = 0; at < length * 4; at += 16) {
    const g = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(v128.load(gradients + at), gradientScale)));
    const h = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(v128.load(hessians + at), hessianScale)));
    v128.store(pairs + at * 2, v128.shuffle<i32>(g, h, 0, 4, 1, 5));
    v128.store(pairs + at * 2, v128.shuffle<i32>(g, h, 2, 6, 3, 7), 16);
  }
}
