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
  const line = columns * 4;
  const outLine = outStride * 4;
  for (let i: usize = 0; i + 4 <= rows; i += 4) {
    for (let j: usize = 0; j + 4 <= columns; j += 4) {
      const from = matrix + i * line + j * 4;
      const a = v128.load(from);
      const b = v128.load(from + line);
      const c = v128.load(from + line * 2);
      const d = v128.load(from + line * 3);
      const to = out + j * outLine + i * 4;
      storeColumns(to, outLine, v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 0, 4, 1, 5));
      storeColumns(
        to + outLine * 2,
        outLine,
        v128.shuffle<f32>(a, b, 2, 6, 3, 7),
        v128.shuffle<f32>(c, d, 2, 6, 3, 7),
      );
    }
  }
  // The edges that no whole 4 × 4 tile covers.
  for (let i: usize = 0; i < rows; i++) {
    for (let j: usize = i < (rows & ~3) ? columns & ~3 : 0; j < columns; j++)
      store<f32>(out + j * outLine + i * 4, load<f32>(matrix + i * line + j * 4));
  }
}

function storeColumns(to: usize, line: usize, upper: v128, lower: v128): void {
  v128.store(to, v128.shuffle<i64>(upper, lower, 0, 2));
  v128.store(to + line, v128.shuffle<i64>(upper, lower, 1, 3));
}
