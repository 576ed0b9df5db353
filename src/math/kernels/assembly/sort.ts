const DIGITS: usize = 4;
const counts = memory.data(4 * 256 * 4, 16);
const SIGN: u64 = 1 << 63;
/** The halves of a key, as byte offsets. */
const LOW: usize = 0;
const HIGH: usize = 4;

/** Sorts f64 values, none of them NaN, by radix. `scratch` is as long as `values`. */
export function sortNumbers(values: usize, scratch: usize, length: usize): void {
  const end = values + length * 8;
  // Flipping the sign bit, and every bit of a negative, makes unsigned order equal numeric order.
  for (let at = values; at < end; at += 8) store<u64>(at, load<u64>(at) ^ (u64(load<i64>(at) >> 63) | SIGN));
  // The first six decimal digits nearly always settle the order.
  sortByHalf(values, scratch, length, HIGH);
  if (!finishByInsertion(values, end, length * 4)) {
    sortByHalf(values, scratch, length, LOW);
    sortByHalf(values, scratch, length, HIGH);
  }
  for (let at = values; at < end; at += 8) store<u64>(at, load<u64>(at) ^ (u64(~load<i64>(at) >> 63) | SIGN));
}

/** A stable least-significant-digit radix sort on one 32-bit half of each key. */
function sortByHalf(keys: usize, scratch: usize, length: usize, half: usize): void {
  memory.fill(counts, 0, DIGITS * 1024);
  for (let at = keys + half, end = keys + length * 8; at < end; at += 8) {
    for (let digit: usize = 0; digit < DIGITS; digit++) {
      const slot = counts + digit * 1024 + usize(load<u8>(at + digit)) * 4;
      store<u32>(slot, load<usize>(slot) + 1);
    }
  }
  let from = keys;
  let to = scratch;
  for (let digit: usize = 0; digit < DIGITS; digit++) {
    const starts = counts + digit * 1024;
    if (!countsToStarts(starts, length)) continue;
    for (let at = from, end = from + length * 8; at < end; at += 8) {
      const slot = starts + usize(load<u8>(at + half + digit)) * 4;
      const position = load<usize>(slot);
      store<u32>(slot, position + 1);
      store<u64>(to + position * 8, load<u64>(at));
    }
    const filled = to;
    to = from;
    from = filled;
  }
  if (from !== keys) memory.copy(keys, from, length * 8);
}

/** Insertion sort. False if it gives up, after more than `maxMoves` moves. */
function finishByInsertion(keys: usize, end: usize, maxMoves: usize): bool {
  let moves: usize = 0;
  for (let next = keys + 8; next < end && moves <= maxMoves; next += 8) {
    const key = load<u64>(next);
    let at = next;
    for (; at > keys && load<u64>(at - 8) > key; at -= 8, moves++) store<u64>(at, load<u64>(at - 8));
    store<u64>(at, key);
  }
  return moves <= maxMoves;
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
