import { addProduct, storeFour } from "./lanes";

/** Sixteen columns of one row of the product, which stay in registers. */
function sumSixteen(indices: usize, entries: usize, bytes: usize, b: usize, line: usize, out: usize): void {
  let first = f32x4.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (let at: usize = 0; at < bytes; at += 4) {
    const cells = b + <usize>load<i32>(indices + at) * line;
    const factor = v128.load32_splat(entries + at);
    first = addProduct(first, factor, v128.load(cells));
    second = addProduct(second, factor, v128.load(cells, 16));
    third = addProduct(third, factor, v128.load(cells, 32));
    fourth = addProduct(fourth, factor, v128.load(cells, 48));
  }
  storeFour(out, first, second, third, fourth);
}

function sumFour(indices: usize, entries: usize, bytes: usize, b: usize, line: usize, out: usize): void {
  let sums = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 4) {
    const cells = b + <usize>load<i32>(indices + at) * line;
    sums = addProduct(sums, v128.load32_splat(entries + at), v128.load(cells));
  }
  v128.store(out, sums);
}

function sumOne(indices: usize, entries: usize, bytes: usize, b: usize, out: usize): void {
  let sum: f64 = 0;
  for (let at: usize = 0; at < bytes; at += 4) {
    sum += <f64>(load<f32>(entries + at) * load<f32>(b + <usize>load<i32>(indices + at) * 4));
  }
  store<f32>(out, <f32>sum);
}

/** out (rows × width) = a compressed sparse matrix × b, in f32. `width` is 1 or a multiple of 4. */
export function sparseProduct(
  starts: usize,
  indices: usize,
  entries: usize,
  rows: usize,
  b: usize,
  width: usize,
  out: usize,
): void {
  const line = width * 4;
  for (let row: usize = 0; row < rows; row++) {
    const first = <usize>load<i32>(starts + row * 4) * 4;
    const bytes = <usize>load<i32>(starts + row * 4, 4) * 4 - first;
    const sums = out + row * line;
    if (width === 1) {
      sumOne(indices + first, entries + first, bytes, b, sums);
      continue;
    }
    let j: usize = 0;
    for (; j + 64 <= line; j += 64)
      sumSixteen(indices + first, entries + first, bytes, b + j, line, sums + j);
    for (; j < line; j += 16) sumFour(indices + first, entries + first, bytes, b + j, line, sums + j);
  }
}
