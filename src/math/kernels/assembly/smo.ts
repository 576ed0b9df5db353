// The passes over all rows in one step of sequential minimal optimisation (SMO). Kernel rows are f32, all else is f64,
// and `count` is even. A row's residual plus its `upOffsets` entry is the gain from raising its coefficient; plus its
// `downOffsets` entry, the loss from lowering it. An offset is infinite at a bound.

/** Stands in for the curvature between identical rows, or of a kernel that is not positive definite. */
const MIN_CURVATURE: f64 = 1e-12;

function loadWidened(row: usize, at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(row + (at >> 1)));
}

/** Returns the first row with the highest gain, and writes that gain and the lowest loss to `out`. */
export function selectUpRow(
  residuals: usize,
  upOffsets: usize,
  downOffsets: usize,
  count: usize,
  out: usize,
): i32 {
  let highest = f64x2.splat(-Infinity);
  let lowest = f64x2.splat(Infinity);
  let found: usize = 0;
  for (let at: usize = 0; at < count * 8; at += 16) {
    const residual = v128.load(residuals + at);
    const gains = f64x2.add(residual, v128.load(upOffsets + at));
    lowest = f64x2.pmin(lowest, f64x2.add(residual, v128.load(downOffsets + at)));
    if (!v128.any_true(f64x2.gt(gains, highest))) continue;
    const isSecond = f64x2.extract_lane(gains, 1) > f64x2.extract_lane(gains, 0);
    highest = f64x2.splat(isSecond ? f64x2.extract_lane(gains, 1) : f64x2.extract_lane(gains, 0));
    found = at / 8 + usize(isSecond);
  }
  store<f64>(out, f64x2.extract_lane(highest, 0));
  store<f64>(out, min(f64x2.extract_lane(lowest, 0), f64x2.extract_lane(lowest, 1)), 8);
  return i32(found);
}

/** Second-order selection: the row to lower as `upRow` rises, or −1. Writes the unclipped step to `out`. */
export function selectDownRow(
  residuals: usize,
  downOffsets: usize,
  diagonal: usize,
  count: usize,
  upRow: usize,
  upKernelRow: usize,
  gain: f64,
  out: usize,
): i32 {
  const own = v128.load64_splat(diagonal + upRow * 8);
  const gains = f64x2.splat(gain);
  const zero = f64x2.splat(0);
  const minCurvature = f64x2.splat(MIN_CURVATURE);
  let best = zero;
  let found = -1;
  for (let at: usize = 0; at < count * 8; at += 16) {
    const losses = f64x2.add(v128.load(residuals + at), v128.load(downOffsets + at));
    const slope = f64x2.pmax(f64x2.sub(gains, losses), zero);
    const cross = loadWidened(upKernelRow, at);
    const rawCurvature = f64x2.sub(f64x2.add(own, v128.load(diagonal + at)), f64x2.add(cross, cross));
    const curvature = f64x2.pmax(rawCurvature, minCurvature);
    const squared = f64x2.mul(slope, slope);
    // Cross-multiplied, so that only a new best costs a division.
    if (!v128.any_true(f64x2.gt(squared, f64x2.mul(best, curvature)))) continue;
    const improvements = f64x2.div(squared, curvature);
    const isSecond = f64x2.extract_lane(improvements, 1) > f64x2.extract_lane(improvements, 0);
    best = f64x2.splat(isSecond ? f64x2.extract_lane(improvements, 1) : f64x2.extract_lane(improvements, 0));
    found = i32(at / 8) + i32(isSecond);
    const steps = f64x2.div(slope, curvature);
    store<f64>(out, isSecond ? f64x2.extract_lane(steps, 1) : f64x2.extract_lane(steps, 0));
  }
  return found;
}

/** residuals −= amount × (raised − lowered), for two kernel rows. */
export function updateResiduals(
  residuals: usize,
  count: usize,
  raised: usize,
  lowered: usize,
  amount: f64,
): void {
  const factor = f64x2.splat(amount);
  for (let at: usize = 0; at < count * 8; at += 16) {
    const change = f64x2.mul(factor, f64x2.sub(loadWidened(raised, at), loadWidened(lowered, at)));
    v128.store(residuals + at, f64x2.sub(v128.load(residuals + at), change));
  }
}

/** out[k] = values[indices[k]], for 32-bit values. */
export function gatherCells(values: usize, indices: usize, count: usize, out: usize): void {
  for (let at: usize = 0; at < count * 4; at += 4) {
    store<u32>(out + at, load<u32>(values + usize(load<u32>(indices + at)) * 4));
  }
}
