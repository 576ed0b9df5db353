import { sumPair } from "./lanes";

function dot(a: usize, b: usize, length: usize): f64 {
  let low = f64x2.splat(0);
  let high = f64x2.splat(0);
  let at: usize = 0;
  for (; at + 32 <= length * 8; at += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(a + at), v128.load(b + at)));
    high = f64x2.add(high, f64x2.mul(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  let sum = sumPair(f64x2.add(low, high));
  for (; at < length * 8; at += 8) sum += load<f64>(a + at) * load<f64>(b + at);
  return sum;
}

/** Replaces the lower triangle of an f64 matrix with L, where L Lᵀ is the matrix. False unless positive definite. */
export function cholesky(matrix: usize, size: usize): bool {
  const line = size * 8;
  // A band of rows stays in cache while each earlier row is read once for all of them.
  const band: usize = 16;
  for (let first: usize = 0; first < size; first += band) {
    const last = min(first + band, size);
    for (let j: usize = 0; j < last; j++) {
      const pivotRow = matrix + j * line;
      for (let i = max(first, j); i < last; i++) {
        const cell = matrix + i * line + j * 8;
        const rest = load<f64>(cell) - inline.always(dot(matrix + i * line, pivotRow, j));
        if (i > j) store<f64>(cell, rest / load<f64>(pivotRow + j * 8));
        else if (rest > 0) store<f64>(cell, sqrt(rest));
        else return false;
      }
    }
  }
  return true;
}

/** Solves L Lᵀ x = vector in place. */
export function choleskySolve(factor: usize, size: usize, vector: usize): void {
  for (let i: usize = 0; i < size; i++) {
    const row = factor + i * size * 8;
    store<f64>(vector + i * 8, (load<f64>(vector + i * 8) - dot(row, vector, i)) / load<f64>(row + i * 8));
  }
  for (let i = size; i-- > 0; ) {
    const row = factor + i * size * 8;
    const solved = load<f64>(vector + i * 8) / load<f64>(row + i * 8);
    store<f64>(vector + i * 8, solved);
    for (let at: usize = 0; at < i * 8; at += 8) {
      store<f64>(vector + at, load<f64>(vector + at) - solved * load<f64>(row + at));
    }
  }
}
