// Products of an f32 data matrix with f64 vectors, summed in f64 for the solvers' sake.
// The matrix is row-major. `stride`, its row length and that of each vector, is a multiple of four.
import { sumPair } from "./lanes";

function loadPair(at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(at));
}

/** out[row][k] = x[row] · vectors[k] */
export function dotRows(
  x: usize,
  rows: usize,
  stride: usize,
  vectors: usize,
  count: usize,
  out: usize,
): void {
  for (let row: usize = 0; row < rows; row++) {
    const cells = x + row * stride * 4;
    for (let k: usize = 0; k < count; k++) {
      const vector = vectors + k * stride * 8;
      let low = f64x2.splat(0);
      let high = f64x2.splat(0);
      for (let j: usize = 0; j < stride; j += 4) {
        low = f64x2.add(low, f64x2.mul(loadPair(cells + j * 4), v128.load(vector + j * 8)));
        high = f64x2.add(high, f64x2.mul(loadPair(cells + j * 4 + 8), v128.load(vector + j * 8, 16)));
      }
      store<f64>(out + (row * count + k) * 8, sumPair(f64x2.add(low, high)));
    }
  }
}

/** out[k] = Σ amounts[row][k] × x[row] */
export function combineRows(
  x: usize,
  rows: usize,
  stride: usize,
  amounts: usize,
  count: usize,
  out: usize,
): void {
  memory.fill(out, 0, count * stride * 8);
  for (let row: usize = 0; row < rows; row++) {
    const cells = x + row * stride * 4;
    for (let k: usize = 0; k < count; k++) {
      const amount = v128.load64_splat(amounts + (row * count + k) * 8);
      for (let j: usize = 0; j < stride; j += 4) {
        const sum = out + (k * stride + j) * 8;
        v128.store(sum, f64x2.add(v128.load(sum), f64x2.mul(loadPair(cells + j * 4), amount)));
        v128.store(sum, f64x2.add(v128.load(sum, 16), f64x2.mul(loadPair(cells + j * 4 + 8), amount)), 16);
      }
    }
  }
}

/**
 * The lower triangle of Σ weights[row] (x[row] − center)(x[row] − center)ᵀ, with rows `stride` long.
 * Four rows share each pass over the result; `scratch` holds 4 × stride f64.
 */
export function gram(
  x: usize,
  rows: usize,
  stride: usize,
  center: usize,
  weights: usize,
  scratch: usize,
  out: usize,
): void {
  const line = stride * 8;
  memory.fill(out, 0, stride * line);
  for (let first: usize = 0; first < rows; first += 4) {
    for (let k: usize = 0; k < 4; k++) {
      const row = min(first + k, rows - 1);
      const root = f64x2.splat(first + k < rows ? sqrt(load<f64>(weights + row * 8)) : 0);
      for (let j: usize = 0; j < stride; j += 2) {
        const centered = f64x2.sub(loadPair(x + (row * stride + j) * 4), v128.load(center + j * 8));
        v128.store(scratch + k * line + j * 8, f64x2.mul(centered, root));
      }
    }
    const second = scratch + line;
    const third = second + line;
    const fourth = third + line;
    for (let i: usize = 0; i < line; i += 8) {
      const a = v128.load64_splat(scratch + i);
      const b = v128.load64_splat(second + i);
      const c = v128.load64_splat(third + i);
      const d = v128.load64_splat(fourth + i);
      const sums = out + i * stride;
      for (let j: usize = 0; j <= i; j += 16) {
        const ab = f64x2.add(f64x2.mul(a, v128.load(scratch + j)), f64x2.mul(b, v128.load(second + j)));
        const cd = f64x2.add(f64x2.mul(c, v128.load(third + j)), f64x2.mul(d, v128.load(fourth + j)));
        v128.store(sums + j, f64x2.add(v128.load(sums + j), f64x2.add(ab, cd)));
      }
    }
  }
}
