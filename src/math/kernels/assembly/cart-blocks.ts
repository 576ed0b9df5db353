// Evaluates random cuts of sixteen columns at once, on the row-major copy of the bins. `cells` points at the block's
// bins in row 0, and `from` and `to` are the addresses that bound a list of rows.
import { storeFour } from "./lanes";
import { randomBytes } from "./random";
import { isAbove } from "./sweep";

/** Byte offsets in a block: sixteen shifts and thresholds for `isAbove`, then two masks with a bit for each column. */
export const SHIFTS: usize = 0;
export const THRESHOLDS: usize = 16;
export const VARIED: usize = 32;
export const HAS_MISSING: usize = 34;

/** Each cut is uniform between the lowest and the highest bin of the rows. */
export function drawCuts(cells: usize, stride: usize, from: usize, to: usize, cuts: usize): void {
  const all = i8x16.splat(-1);
  const none = i8x16.splat(0);
  let lowest = all;
  // The minimum of bin − 1, so that missing values (bin 0) wrap round to 255 and are ignored.
  let lowestPresent = all;
  let highest = none;
  for (let at = from; at < to; at += 4) {
    const bins = v128.load(cells + load<usize>(at) * stride);
    lowest = i8x16.min_u(lowest, bins);
    lowestPresent = i8x16.min_u(lowestPresent, i8x16.add(bins, all));
    highest = i8x16.max_u(highest, bins);
  }
  const first = i8x16.sub(lowestPresent, all);
  const span = i8x16.sub_sat_u(highest, first);
  const shares = randomBytes();
  const steps = i8x16.narrow_i16x8_u(
    i16x8.shr_u(i16x8.extmul_low_i8x16_u(span, shares), 8),
    i16x8.shr_u(i16x8.extmul_high_i8x16_u(span, shares), 8),
  );
  // With one distinct value and some missing values, the only split separates the two.
  const isFlat = i8x16.eq(span, none);
  const hasMissing = i8x16.eq(lowest, none);
  const missingRight = v128.and(hasMissing, v128.or(isFlat, i8x16.lt_s(randomBytes(), none)));
  const shifts = i8x16.add(i8x16.splat(-128), missingRight);
  v128.store(cuts, shifts, SHIFTS);
  v128.store(cuts, i8x16.add(v128.or(i8x16.add(first, steps), isFlat), shifts), THRESHOLDS);
  store<u16>(cuts, ~i8x16.bitmask(i8x16.eq(lowest, highest)), VARIED);
  store<u16>(cuts, i8x16.bitmask(hasMissing), HAS_MISSING);
}

/** Writes as sixteen f32 how many rows each cut sends right. */
export function countRight(
  cells: usize,
  stride: usize,
  from: usize,
  to: usize,
  cuts: usize,
  out: usize,
): void {
  const shifts = v128.load(cuts, SHIFTS);
  const thresholds = v128.load(cuts, THRESHOLDS);
  let a = i32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let at = from; at < to; ) {
    let counts = i8x16.splat(0);
    for (const end = min(to, at + 255 * 4); at < end; at += 4)
      counts = i8x16.sub(counts, isAbove(cells + load<usize>(at) * stride, shifts, thresholds));
    const low = i16x8.extend_low_i8x16_u(counts);
    const high = i16x8.extend_high_i8x16_u(counts);
    a = i32x4.add(a, i32x4.extend_low_i16x8_u(low));
    b = i32x4.add(b, i32x4.extend_high_i16x8_u(low));
    c = i32x4.add(c, i32x4.extend_low_i16x8_u(high));
    d = i32x4.add(d, i32x4.extend_high_i16x8_u(high));
  }
  storeFour(
    out,
    f32x4.convert_i32x4_s(a),
    f32x4.convert_i32x4_s(b),
    f32x4.convert_i32x4_s(c),
    f32x4.convert_i32x4_s(d),
  );
}

/** As `countRight`, but sums an f32 of each row instead. Those lie sixteen bytes apart, in the list's order. */
export function sumRight(
  cells: usize,
  stride: usize,
  from: usize,
  to: usize,
  cuts: usize,
  amounts: usize,
  out: usize,
): void {
  const shifts = v128.load(cuts, SHIFTS);
  const thresholds = v128.load(cuts, THRESHOLDS);
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let at = from; at < to; at += 4, amounts += 16) {
    const isRight = isAbove(cells + load<usize>(at) * stride, shifts, thresholds);
    const amount = v128.load32_splat(amounts);
    const low = i16x8.extend_low_i8x16_s(isRight);
    const high = i16x8.extend_high_i8x16_s(isRight);
    a = f32x4.add(a, v128.and(amount, i32x4.extend_low_i16x8_s(low)));
    b = f32x4.add(b, v128.and(amount, i32x4.extend_high_i16x8_s(low)));
    c = f32x4.add(c, v128.and(amount, i32x4.extend_low_i16x8_s(high)));
    d = f32x4.add(d, v128.and(amount, i32x4.extend_high_i16x8_s(high)));
  }
  storeFour(out, a, b, c, d);
}
