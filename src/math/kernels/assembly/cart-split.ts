// Finds one column's best cut for a node of a classic tree. Deep nodes hold few rows, so only the bins
// that they occupy are visited. A histogram entry is f32x4 (rows, weight, weighted target, unused), then
// a weight for each class.
import { CartJob, random } from "./cart-job";
import { sumLanes } from "./lanes";

const occupied = memory.data(257);
const occupiedBits = memory.data(32, 16);

export let bestScore: f32 = 0;
export let bestColumn = -1;
export let bestCut: f64 = 0;
/** 0 left, 1 right, -1 when the node has no missing value. */
export let bestMissingSide = 0;

export function resetBest(): void {
  bestScore = -Infinity;
  bestColumn = -1;
}

export function classBytes(job: CartJob): usize {
  return usize((job.classes + 3) & ~3) * 4;
}

/** Fills the histogram and the list of occupied bins, and returns that list's length. */
function fillHistogram(job: CartJob, cells: usize, rowList: usize, count: usize): i32 {
  const histogram = job.histogram;
  const rowEntries = job.rowEntries;
  const stride = classBytes(job) + 16;
  const hasClasses = job.classes > 0;
  const few = count < 200;
  for (let i: usize = 0; i < count; i++) {
    const bin = usize(load<u8>(cells + load<u32>(rowList + i * 4)));
    const entry = histogram + bin * stride;
    const amount = v128.load(rowEntries + i * 16);
    v128.store(entry, f32x4.add(v128.load(entry), amount));
    if (hasClasses) {
      const slot = entry + 16 + usize(f32x4.extract_lane(amount, 3)) * 4;
      store<f32>(slot, load<f32>(slot) + f32x4.extract_lane(amount, 1));
    }
    if (few) {
      const word = occupiedBits + (bin >> 6) * 8;
      store<u64>(word, load<u64>(word) | (u64(1) << bin));
    }
  }
  let length = 0;
  if (few) {
    for (let word: usize = 0; word < 4; word++) {
      for (let bits = load<u64>(occupiedBits + word * 8); bits; bits &= bits - 1) {
        store<u8>(occupied + length++, word * 64 + usize(ctz(bits)));
      }
      store<u64>(occupiedBits + word * 8, 0);
    }
  } else {
    for (let bin: usize = 0; bin < 256; bin++) {
      store<u8>(occupied + length, bin);
      length += i32(load<f32>(histogram + bin * stride) > 0);
    }
  }
  return length;
}

function timesLog(x: f32): f32 {
  return x > 1e-12 ? x * NativeMathf.log(x) : 0;
}

/** Higher is purer. `classSums` holds the node's class weights, then those of the left side. */
function classScore(job: CartJob, leftWeight: f32, rightWeight: f32): f32 {
  const all = job.classSums;
  const bytes = classBytes(job);
  if (job.entropy) {
    let score = -timesLog(leftWeight) - timesLog(rightWeight);
    for (let at = all; at < all + bytes; at += 4) {
      const left = load<f32>(at + bytes);
      score += timesLog(left) + timesLog(load<f32>(at) - left);
    }
    return score;
  }
  let leftSquares = f32x4.splat(0);
  let rightSquares = f32x4.splat(0);
  for (let at = all; at < all + bytes; at += 16) {
    const left = v128.load(at + bytes);
    const right = f32x4.sub(v128.load(at), left);
    leftSquares = f32x4.add(leftSquares, f32x4.mul(left, left));
    rightSquares = f32x4.add(rightSquares, f32x4.mul(right, right));
  }
  return sumLanes(leftSquares) / leftWeight + sumLanes(rightSquares) / rightWeight;
}

function centerAt(centers: usize, place: i32): f64 {
  return load<f64>(centers + usize(load<u8>(occupied + place)) * 8);
}

/** Moves the occupied bins from `first` on to the left one by one, and scores the cuts after `from` up to `to`. */
function scan(job: CartJob, column: i32, first: i32, from: i32, to: i32, length: i32, total: v128): i32 {
  const bytes = classBytes(job);
  const histogram = job.histogram;
  const leftClasses = job.classSums + bytes;
  const minRows = f32(job.minLeafRows);
  for (let at: usize = 0; at < bytes; at += 16) v128.store(leftClasses + at, f32x4.splat(0));
  let left = f32x4.splat(0);
  let best = bestScore;
  let bestPlace = -1;
  for (let place = first; place <= min(to, length - 1); place++) {
    const entry = histogram + usize(load<u8>(occupied + place)) * (16 + bytes);
    left = f32x4.add(left, v128.load(entry));
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(leftClasses + at, f32x4.add(v128.load(leftClasses + at), v128.load(entry + at, 16)));
    }
    const right = f32x4.sub(total, left);
    if (place < from || f32x4.extract_lane(left, 0) < minRows) continue;
    const leftWeight = f32x4.extract_lane(left, 1);
    const rightWeight = f32x4.extract_lane(right, 1);
    if (f32x4.extract_lane(right, 0) < minRows || rightWeight <= 0) break;
    // Targets are centred on the node's mean, so the right sum is the left one negated.
    const sum = f32x4.extract_lane(left, 2);
    const score = bytes ? classScore(job, leftWeight, rightWeight) : (sum * sum) / (leftWeight * rightWeight);
    bestPlace = select(place, bestPlace, score > best);
    best = select(score, best, score > best);
  }
  if (bestPlace >= 0) {
    bestScore = best;
    bestColumn = column;
  }
  return bestPlace;
}

function searchCuts(job: CartJob, column: i32, length: i32, total: v128): void {
  const centers = job.centers + usize(column) * 2048;
  const missing = i32(load<u8>(occupied) === 0);
  let from = 0;
  let to = length;
  let firstSide = 0;
  let lastSide = missing;
  let drawn: f64 = 0;
  const draws = job.randomCuts && length - missing > 1;
  if (draws) {
    const lowest = centerAt(centers, missing);
    drawn = lowest + random() * (centerAt(centers, length - 1) - lowest);
    from = missing;
    while (from < length - 2 && centerAt(centers, from + 1) <= drawn) from++;
    to = from;
    if (missing) firstSide = lastSide = i32(random() < 0.5);
  }
  for (let side = firstSide; side <= lastSide; side++) {
    // Missing values alone on the left is the same split as alone on the right, which side 1 tries.
    const place = scan(job, column, side, max(from, missing), to, length, total);
    if (place < 0) continue;
    bestMissingSide = missing ? side : -1;
    if (draws) bestCut = drawn;
    else if (place === length - 1) bestCut = Infinity;
    else bestCut = centerAt(centers, place) / 2 + centerAt(centers, place + 1) / 2;
  }
}

/** Updates the best split with this column's. False if the column is constant in the node. */
export function tryColumn(job: CartJob, column: i32, rowList: usize, count: usize, total: v128): bool {
  const length = fillHistogram(job, job.bins + usize(column) * job.rows, rowList, count);
  if (length > 1) searchCuts(job, column, length, total);
  const stride = classBytes(job) + 16;
  const histogram = job.histogram;
  for (let place = 0; place < length; place++) {
    const entry = histogram + usize(load<u8>(occupied + place)) * stride;
    for (let at = entry; at < entry + stride; at += 16) v128.store(at, f32x4.splat(0));
  }
  return length > 1;
}
