import { addProduct } from "./lanes";

/**
 * out (rows × columns) = a (rows × inner) × b (inner × columns), in f32. `rows` is a multiple of 4 and
 * `columns` of 8. a[i][k] lies at i × aRowStep + k × aInnerStep, so `a` may be read transposed.
 */
export function matrixProduct(
  a: usize,
  aRowStep: usize,
  aInnerStep: usize,
  b: usize,
  out: usize,
  rows: usize,
  inner: usize,
  columns: usize,
): void {
  const line = columns * 4;
  const down = aRowStep * 4;
  const along = aInnerStep * 4;
  for (let j: usize = 0; j < line; j += 32) {
    for (let i: usize = 0; i < rows; i += 4) {
      // A 4 × 8 tile of the result stays in registers.
      let low0 = f32x4.splat(0);
      let high0 = low0;
      let low1 = low0;
      let high1 = low0;
      let low2 = low0;
      let high2 = low0;
      let low3 = low0;
      let high3 = low0;
      let left = a + i * down;
      for (let right = b + j, end = right + inner * line; right < end; right += line, left += along) {
        const low = v128.load(right);
        const high = v128.load(right, 16);
        let factor = v128.load32_splat(left);
        low0 = addProduct(low0, factor, low);
        high0 = addProduct(high0, factor, high);
        factor = v128.load32_splat(left + down);
        low1 = addProduct(low1, factor, low);
        high1 = addProduct(high1, factor, high);
        factor = v128.load32_splat(left + down * 2);
        low2 = addProduct(low2, factor, low);
        high2 = addProduct(high2, factor, high);
        factor = v128.load32_splat(left + down * 3);
        low3 = addProduct(low3, factor, low);
        high3 = addProduct(high3, factor, high);
      }
      const tile = out + i * line + j;
      storeEight(tile, low0, high0);
      storeEight(tile + line, low1, high1);
      storeEight(tile + line * 2, low2, high2);
      storeEight(tile + line * 3, low3, high3);
    }
  }
}

function storeEight(at: usize, low: v128, high: v128): void {
  v128.store(at, low);
  v128.store(at, high, 16);
}

/** out[j][i] = matrix[i][j], in f32. The result's rows are `outStride` long. */
export function transpose(matrix: usize, rows: usize, columns: usize, out: usize, outStride: usize): void {
  for (let i: usize = 0; i < rows; i++) {
    for (let j: usize = 0; j < columns; j++) {
      store<f32>(out + (j * outStride + i) * 4, load<f32>(matrix + (i * columns + j) * 4));
    }
  }
}
