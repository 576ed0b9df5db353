const DIGITS = 8;
const counts = memory.data(DIGITS * 256 * 4, 16);
const SIGN: u64 = 1 << 63;

/** Sorts f64 values, none of them NaN, by radix. `scratch` is as long as `values`. */
export function sortNumbers(values: usize, scratch: usize, length: usize): void {
  memory.fill(counts, 0, DIGITS * 256 * 4);
  for (let i: usize = 0; i < length; i++) {
    const bits = load<u64>(values + i * 8);
    // Flipping the sign bit, and every bit of a negative, makes unsigned order equal numeric order.
    const key = bits ^ (u64(i64(bits) >> 63) | SIGN);
    store<u64>(values + i * 8, key);
    for (let digit: usize = 0; digit < usize(DIGITS); digit++) {
      const slot = counts + digit * 1024 + (usize(key >> (digit * 8)) & 255) * 4;
      store<u32>(slot, load<usize>(slot) + 1);
    }
  }
  let from = values;
  let to = scratch;
  for (let digit: usize = 0; digit < usize(DIGITS); digit++) {
    const starts = counts + digit * 1024;
    if (!countsToStarts(starts, length)) continue;
    for (let i: usize = 0; i < length; i++) {
      const key = load<u64>(from + i * 8);
      const slot = starts + (usize(key >> (digit * 8)) & 255) * 4;
      const position = load<usize>(slot);
      store<u32>(slot, position + 1);
      store<u64>(to + position * 8, key);
    }
    const filled = to;
    to = from;
    from = filled;
  }
  for (let i: usize = 0; i < length; i++) {
    const key = load<u64>(from + i * 8);
    store<u64>(values + i * 8, key ^ (u64(i64(~key) >> 63) | SIGN));
  }
}

/** False when every key shares this digit, so that the pass can be skipped. */
function countsToStarts(slots: usize, length: usize): bool {
  let start: usize = 0;
  for (let slot = slots; slot < slots + 1024; slot += 4) {
    const count = load<usize>(slot);
    if (count === length) return false;
    store<u32>(slot, start);
    start += count;
  }
  return true;
}
