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

function term(sum: v128, query: v128, known: v128, measure: i32): v128 {
  if (measure === DOT) return addProduct(sum, query, known);
  const gap = f32x4.sub(query, known);
  return measure === SQUARED ? addProduct(sum, gap, gap) : f32x4.add(sum, f32x4.abs(gap));
}

/** Writes sixteen f32. Inline it with a constant `measure`, so that its loop has no branch. */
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
    // Either distance between flags is the number that differ.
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
  for (let at = query, known = panel; at < flags; at += 4, known += 64) {
    const cell = v128.load32_splat(at);
    a = inline.always(term(a, cell, v128.load(known), measure));
    b = inline.always(term(b, cell, v128.load(known, 16), measure));
    c = inline.always(term(c, cell, v128.load(known, 32), measure));
    d = inline.always(term(d, cell, v128.load(known, 48), measure));
  }
  storeFour(out, a, b, c, d);
}
