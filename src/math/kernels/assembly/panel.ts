// Compares one query with a panel of sixteen known rows. A panel holds sixteen f32 for each column of numbers,
// then sixteen bytes for each eight columns of flags. A query holds the same once, padded to four bytes.
import { addProduct, storeFour } from "./lanes";

export const PANEL_ROWS: usize = 16;
export const DOT = 0;
export const SQUARED = 1;
export const MANHATTAN = 2;

export function panelBytes(numbers: usize, flagBytes: usize): usize {
  return (numbers * 4 + flagBytes) * PANEL_ROWS;
}

export function queryBytes(numbers: usize, flagBytes: usize): usize {
  return numbers * 4 + ((flagBytes + 3) & ~3);
}

function addSquare(sum: v128, a: v128, b: v128): v128 {
  const diff = f32x4.sub(a, b);
  return addProduct(sum, diff, diff);
}

function addAbsolute(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.abs(f32x4.sub(a, b)));
}

/** Writes sixteen f32. Each measure has its own loop, because in a shared one the compiler computes all three. */
export function measurePanel(
  panel: usize,
  query: usize,
  numbers: usize,
  flagBytes: usize,
  measure: i32,
  out: usize,
): void {
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  const flags = query + numbers * 4;
  if (flagBytes) {
    // Between binary columns, both distances equal the Hamming distance.
    let differing = i8x16.splat(0);
    for (let at = flags, known = panel + numbers * 64; at < flags + flagBytes; at++, known += 16)
      differing = i8x16.add(differing, i8x16.popcnt(v128.xor(v128.load(known), v128.load8_splat(at))));
    const low = i16x8.extend_low_i8x16_u(differing);
    const high = i16x8.extend_high_i8x16_u(differing);
    a = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(low));
    b = f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(low));
    c = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(high));
    d = f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(high));
  }
  if (measure === SQUARED) {
    for (let at = query, known = panel; at < flags; at += 4, known += 64) {
      const cell = v128.load32_splat(at);
      a = addSquare(a, cell, v128.load(known));
      b = addSquare(b, cell, v128.load(known, 16));
      c = addSquare(c, cell, v128.load(known, 32));
      d = addSquare(d, cell, v128.load(known, 48));
    }
  } else if (measure === MANHATTAN) {
    for (let at = query, known = panel; at < flags; at += 4, known += 64) {
      const cell = v128.load32_splat(at);
      a = addAbsolute(a, cell, v128.load(known));
      b = addAbsolute(b, cell, v128.load(known, 16));
      c = addAbsolute(c, cell, v128.load(known, 32));
      d = addAbsolute(d, cell, v128.load(known, 48));
    }
  } else {
    for (let at = query, known = panel; at < flags; at += 4, known += 64) {
      const cell = v128.load32_splat(at);
      a = addProduct(a, cell, v128.load(known));
      b = addProduct(b, cell, v128.load(known, 16));
      c = addProduct(c, cell, v128.load(known, 32));
      d = addProduct(d, cell, v128.load(known, 48));
    }
  }
  storeFour(out, a, b, c, d);
}
