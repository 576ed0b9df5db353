// Finds a boosting node's best split from its histogram. Everything is in the histogram's fixed-point units.
// Each column has a multiple of four entries, and entry 0 holds its missing values.

const SKIPPED: u8 = 0;
const ORDERED: u8 = 1;
/** Categories with fewer rows in the node are not ranked, as their means are mostly noise. A rule of thumb. */
const MIN_CATEGORY_ROWS = 10;
/** Additive smoothing of a category's mean gradient, in rows. LightGBM's `cat_smooth` has the same default. */
const CATEGORY_SMOOTHING: f32 = 10;

const ranked = memory.data(260 * 16, 16);
const rankedBins = memory.data(256);
const rankKeys = memory.data(256 * 4, 4);
const laneScores = memory.data(16, 16);
const laneBins = memory.data(16, 16);

let total = i32x4.splat(0);
let l1: f32 = 0;
let l2: f32 = 0;
let minRows = 0;
let minHessian = 0;
/** The last entry on the left in the split that `scan` found. */
let scannedBin = 0;

function leafScores(gradient: v128, hessian: v128, penalty: v128): v128 {
  const size = f32x4.abs(f32x4.convert_i32x4_s(gradient));
  const shrunk = f32x4.pmax(f32x4.sub(size, f32x4.splat(l1)), f32x4.splat(0));
  return f32x4.div(f32x4.mul(shrunk, shrunk), f32x4.add(f32x4.convert_i32x4_s(hessian), penalty));
}

/** The best sum of both sides' scores over every cut of the entries, with `start` on the left from the outset. */
function scan(entries: usize, count: i32, start: v128, l2Here: f32): f32 {
  const totalGradient = i32x4.splat(i32x4.extract_lane(total, 0));
  const totalHessian = i32x4.splat(i32x4.extract_lane(total, 1));
  const totalRows = i32x4.splat(i32x4.extract_lane(total, 2));
  const rowFloor = i32x4.splat(minRows);
  const hessianFloor = i32x4.splat(minHessian);
  const penalty = f32x4.splat(l2Here);
  let best = f32x4.splat(0);
  let bestBins = i32x4.splat(0);
  let left = start;
  for (let bin = 0; bin < count; bin += 4) {
    const at = entries + bin * 16;
    const a = i32x4.add(left, v128.load(at));
    const b = i32x4.add(a, v128.load(at, 16));
    const c = i32x4.add(b, v128.load(at, 32));
    left = i32x4.add(c, v128.load(at, 48));
    // Four running sums, transposed so that each lane is one cut.
    const sumsAb = v128.shuffle<i32>(a, b, 0, 4, 1, 5);
    const sumsCd = v128.shuffle<i32>(c, left, 0, 4, 1, 5);
    const gradient = v128.shuffle<i64>(sumsAb, sumsCd, 0, 2);
    const hessian = v128.shuffle<i64>(sumsAb, sumsCd, 1, 3);
    const rows = v128.shuffle<i64>(
      v128.shuffle<i32>(a, b, 2, 6, 3, 7),
      v128.shuffle<i32>(c, left, 2, 6, 3, 7),
      0,
      2,
    );
    const rightHessian = i32x4.sub(totalHessian, hessian);
    const tooSmall = v128.or(
      i32x4.gt_s(rowFloor, i32x4.min_s(rows, i32x4.sub(totalRows, rows))),
      i32x4.gt_s(hessianFloor, i32x4.min_s(hessian, rightHessian)),
    );
    const both = f32x4.add(
      inline.always(leafScores(gradient, hessian, penalty)),
      inline.always(leafScores(i32x4.sub(totalGradient, gradient), rightHessian, penalty)),
    );
    const score = v128.andnot(both, tooSmall);
    bestBins = i32x4.max_s(bestBins, v128.and(i32x4.splat(bin), f32x4.gt(score, best)));
    best = f32x4.pmax(best, score);
  }
  v128.store(laneScores, best);
  v128.store(laneBins, i32x4.add(bestBins, i32x4(0, 1, 2, 3)));
  let highest: f32 = -1;
  for (let lane: usize = 0; lane < 16; lane += 4) {
    const score = load<f32>(laneScores + lane);
    const bin = load<i32>(laneBins + lane);
    if (score > highest || (score === highest && bin < scannedBin)) {
      highest = score;
      scannedBin = bin;
    }
  }
  return highest;
}

/** Sorts the categories by mean gradient into `ranked`, and returns their number. */
function rankCategories(entries: usize, count: i32, direction: f32): i32 {
  const rowHessian = f32(i32x4.extract_lane(total, 1)) / f32(i32x4.extract_lane(total, 2));
  let length = 0;
  for (let bin = 0; bin < count; bin++) {
    const entry = entries + bin * 16;
    if (load<i32>(entry, 8) < min(MIN_CATEGORY_ROWS, minRows)) continue;
    const key =
      (direction * f32(load<i32>(entry))) / (f32(load<i32>(entry, 4)) + CATEGORY_SMOOTHING * rowHessian);
    let place = length++;
    for (; place > 0 && load<f32>(rankKeys + (place - 1) * 4) > key; place--) {
      store<f32>(rankKeys + place * 4, load<f32>(rankKeys + (place - 1) * 4));
      store<u8>(rankedBins + place, load<u8>(rankedBins + place - 1));
    }
    store<f32>(rankKeys + place * 4, key);
    store<u8>(rankedBins + place, bin);
  }
  for (let place = 0; place < length; place++) {
    v128.store(ranked + place * 16, v128.load(entries + i32(load<u8>(rankedBins + place)) * 16));
  }
  memory.fill(ranked + length * 16, 0, 48);
  return length;
}

// The result: i32 column, threshold, left gradient, left hessian, left rows; then 256 bytes, 1 for a bin that goes right.
const SIDES: usize = 20;

function recordOrdered(result: usize, entries: usize, count: i32, missingRight: bool): void {
  const sides = result + SIDES;
  // Of cuts with no rows between them, take the middle one.
  let next = scannedBin + 1;
  while (next < count && load<i32>(entries + next * 16, 8) === 0) next++;
  const threshold = next === count ? 255 : scannedBin === 0 ? 0 : (scannedBin + next - 1) >> 1;
  store<i32>(result, threshold, 4);
  memory.fill(sides, 0, threshold + 1);
  memory.fill(sides + threshold + 1, 1, 255 - threshold);
  store<u8>(sides, missingRight);
}

function recordCategories(result: usize, length: i32): void {
  store<i32>(result, -1, 4);
  memory.fill(result + SIDES, 1, 256);
  for (let place = 0; place <= min(scannedBin, length - 1); place++) {
    store<u8>(result + SIDES + load<u8>(rankedBins + place), 0);
  }
}

function recordLeftSums(result: usize, entries: usize, count: i32): void {
  let left = i32x4.splat(0);
  for (let bin = 0; bin < count; bin++) {
    if (!load<u8>(result + SIDES + bin)) left = i32x4.add(left, v128.load(entries + bin * 16));
  }
  const leftRows = i32x4.extract_lane(left, 2);
  store<i32>(result, i32x4.extract_lane(left, 0), 8);
  store<i32>(result, i32x4.extract_lane(left, 1), 12);
  store<i32>(result, leftRows, 16);
  // If the node has no missing values, those met at prediction go to the larger side.
  if (load<i32>(entries, 8) === 0) store<u8>(result + SIDES, leftRows * 2 < i32x4.extract_lane(total, 2));
}

/** Returns the gain of the best split, or 0 for none. `modes` has a byte a column: 0 skip, 1 ordered, 2 categories. */
export function findSplit(
  histogram: usize,
  columns: usize,
  offsets: usize,
  modes: usize,
  gradient: i32,
  hessian: i32,
  rows: i32,
  l1Penalty: f32,
  l2Penalty: f32,
  categoryPenalty: f32,
  minLeafRows: i32,
  minLeafHessian: i32,
  result: usize,
): f32 {
  total = i32x4(gradient, hessian, rows, 0);
  l1 = l1Penalty;
  l2 = l2Penalty;
  minRows = minLeafRows;
  minHessian = max(minLeafHessian, 1);
  const none = i32x4.splat(0);
  const unsplit = f32x4.extract_lane(
    leafScores(i32x4.splat(gradient), i32x4.splat(hessian), f32x4.splat(l2)),
    0,
  );
  // A gain within rounding error of the node's own score is no gain.
  let best = unsplit * 1.000001;
  let bestColumn = -1;
  for (let column: usize = 0; column < columns; column++) {
    const mode = load<u8>(modes + column);
    if (mode === SKIPPED) continue;
    const first = load<i32>(offsets + column * 4);
    const count = load<i32>(offsets + column * 4, 4) - first;
    const entries = histogram + first * 16;
    const hasMissing = load<i32>(entries, 8) > 0;
    // Ordered: missing values left, then right. Categories: the unranked stay right of the low, then of the high.
    for (let pass = 0; pass < 2; pass++) {
      if (mode === ORDERED) {
        if (pass === 1 && !hasMissing) break;
        const score = scan(entries, count, pass === 1 ? i32x4.neg(v128.load(entries)) : none, l2);
        if (score <= best) continue;
        best = score;
        recordOrdered(result, entries, count, pass === 1);
      } else {
        const length = rankCategories(entries, count, pass === 1 ? -1 : 1);
        const score = scan(ranked, length, none, length > 4 ? l2 + categoryPenalty : l2);
        if (score <= best) continue;
        best = score;
        recordCategories(result, length);
      }
      bestColumn = i32(column);
    }
  }
  if (bestColumn < 0) return 0;
  const first = load<i32>(offsets + bestColumn * 4);
  store<i32>(result, bestColumn);
  recordLeftSums(result, histogram + first * 16, load<i32>(offsets + bestColumn * 4, 4) - first);
  return best - unsplit;
}
