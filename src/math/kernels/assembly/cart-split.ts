// Finds one column's best cut from a histogram. Deep nodes hold few rows, so only the bins that they
// occupy are visited. An entry is f32x4 (rows, weight, weighted target, unused), then a weight for each class.
import { bestScore, classBytes, clearLeftClasses, cutBetween, setBest, splitScore } from "./cart-best";
import { CartJob } from "./cart-job";

const occupied = memory.data(257);
const occupiedBits = memory.data(32, 16);
/** From this many rows, scanning all 256 bins is cheaper than tracking the occupied ones. */
const MIN_DENSE_SCAN_ROWS: usize = 200;

function addRows(job: CartJob, cells: usize, rowList: usize, count: usize, tracksBins: bool): void {
  const histogram = job.histogram;
  const rowEntries = job.rowEntries;
  const stride = classBytes(job) + 16;
  for (let i: usize = 0; i < count; i++) {
    const bin = usize(load<u8>(cells + load<usize>(rowList + i * 4)));
    const entry = histogram + bin * stride;
    const amount = v128.load(rowEntries + i * 16);
    v128.store(entry, f32x4.add(v128.load(entry), amount));
    if (stride > 16) {
      const slot = entry + 16 + usize(f32x4.extract_lane(amount, 3)) * 4;
      store<f32>(slot, load<f32>(slot) + f32x4.extract_lane(amount, 1));
    }
    if (tracksBins) {
      const word = occupiedBits + (bin >> 6) * 8;
      store<u64>(word, load<u64>(word) | (u64(1) << bin));
    }
  }
}

/** Fills the histogram and the list of occupied bins, and returns that list's length. */
function fillHistogram(job: CartJob, cells: usize, rowList: usize, count: usize): i32 {
  let length = 0;
  if (count < MIN_DENSE_SCAN_ROWS) {
    inline.always(addRows(job, cells, rowList, count, true));
    for (let word: usize = 0; word < 4; word++) {
      for (let bits = load<u64>(occupiedBits + word * 8); bits; bits &= bits - 1) {
        store<u8>(occupied + length++, word * 64 + usize(ctz(bits)));
      }
      store<u64>(occupiedBits + word * 8, 0);
    }
    return length;
  }
  inline.always(addRows(job, cells, rowList, count, false));
  const histogram = job.histogram;
  const stride = classBytes(job) + 16;
  for (let bin: usize = 0; bin < 256; bin++) {
    store<u8>(occupied + length, bin);
    length += i32(load<f32>(histogram + bin * stride) > 0);
  }
  return length;
}

/** Moves the occupied bins to the left one by one, and scores each cut. `missingSide` is as in `setBest`. */
function scan(job: CartJob, column: i32, length: i32, missingSide: i32, total: v128): void {
  const bytes = classBytes(job);
  const histogram = job.histogram;
  const leftClasses = clearLeftClasses(job);
  let left = f32x4.splat(0);
  let best = bestScore;
  let bestPlace = -1;
  for (let place = i32(missingSide === 1); place < length; place++) {
    const entry = histogram + usize(load<u8>(occupied + place)) * (bytes + 16);
    left = f32x4.add(left, v128.load(entry));
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(leftClasses + at, f32x4.add(v128.load(leftClasses + at), v128.load(entry + at, 16)));
    }
    // Missing values alone on the left is the same split as alone on the right, which the other side tries.
    if (place === 0 && missingSide === 0) continue;
    const score = inline.always(splitScore(job, left, total));
    bestPlace = select(place, bestPlace, score > best);
    best = select(score, best, score > best);
  }
  if (bestPlace < 0) return;
  const bin = occupied + bestPlace;
  const cut = bestPlace === length - 1 ? Infinity : cutBetween(job, column, load<u8>(bin), load<u8>(bin, 1));
  setBest(best, column, cut, missingSide);
}

/** Updates the best split with this column's. False if the column is constant in the node. */
export function tryEveryCut(job: CartJob, column: i32, rowList: usize, count: usize, total: v128): bool {
  const length = fillHistogram(job, job.bins + usize(column) * job.rows, rowList, count);
  if (length > 1) {
    const hasMissing = load<u8>(occupied) === 0;
    scan(job, column, length, hasMissing ? 0 : -1, total);
    if (hasMissing) scan(job, column, length, 1, total);
  }
  const stride = classBytes(job) + 16;
  const histogram = job.histogram;
  for (let place = 0; place < length; place++) {
    const entry = histogram + usize(load<u8>(occupied + place)) * stride;
    v128.store(entry, f32x4.splat(0));
    for (let at = entry + 16; at < entry + stride; at += 16) v128.store(at, f32x4.splat(0));
  }
  return length > 1;
}
