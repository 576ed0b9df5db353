// Finds one column's best cut in a node of a few rows and a one-number target. Most nodes are that small,
// and comparing every row with every other, four at a time, beats a histogram's unpredictable branches.
import { bestScore, cutBetween, setBest } from "./cart-best";
import { CartJob } from "./cart-job";
import { tryEveryCut } from "./cart-split";

export const MAX_SMALL_NODE_ROWS: usize = 20;
const rowBins = memory.data(24 * 4, 16);

/** For four cuts, each one's score with 255 − its bin in the low byte, so that one maximum finds both. */
function rankedCuts(job: CartJob, cuts: v128, count: usize, total: v128): v128 {
  const rowEntries = job.rowEntries;
  let rows = i32x4.splat(0);
  let weight = rows;
  let sum = rows;
  for (let i: usize = 0; i < count; i++) {
    const isRight = i32x4.gt_s(v128.load32_splat(rowBins + i * 4), cuts);
    rows = i32x4.sub(rows, isRight);
    weight = f32x4.add(weight, v128.and(isRight, v128.load32_splat(rowEntries + i * 16, 4)));
    sum = f32x4.add(sum, v128.and(isRight, v128.load32_splat(rowEntries + i * 16, 8)));
  }
  const weights = f32x4.mul(weight, f32x4.sub(f32x4.splat(f32x4.extract_lane(total, 1)), weight));
  const smallerSide = i32x4.min_s(rows, i32x4.sub(i32x4.splat(i32(count)), rows));
  const isInvalid = v128.or(
    i32x4.gt_s(i32x4.splat(job.minLeafRows), smallerSide),
    f32x4.le(weights, f32x4.splat(0)),
  );
  const score = f32x4.div(f32x4.mul(sum, sum), weights);
  return v128.or(isInvalid, v128.xor(v128.or(score, i32x4.splat(255)), cuts));
}

/** As `tryEveryCut`. */
export function trySmallNode(job: CartJob, column: i32, rowList: usize, count: usize, total: v128): bool {
  const cells = job.bins + usize(column) * job.rows;
  let common = 255;
  let present = 0;
  let missing = 0;
  for (let at: usize = 0; at < count * 4; at += 4) {
    const bin = i32(load<u8>(cells + load<usize>(rowList + at)));
    store<i32>(rowBins + at, bin);
    common &= bin;
    present |= bin;
    missing |= i32(bin === 0);
  }
  if (common === present) return false;
  if (missing) return tryEveryCut(job, column, rowList, count, total);
  // Spare lanes cut above every row, which is an invalid split.
  v128.store(rowBins + count * 4, i32x4.splat(255));
  let best = i32x4.splat(-1);
  for (let at: usize = 0; at < count * 4; at += 16) {
    const cuts = i32x4(
      load<i32>(rowBins + at),
      load<i32>(rowBins + at, 4),
      load<i32>(rowBins + at, 8),
      load<i32>(rowBins + at, 12),
    );
    best = i32x4.max_s(best, inline.always(rankedCuts(job, cuts, count, total)));
  }
  best = i32x4.max_s(best, v128.shuffle<i32>(best, best, 2, 3, 0, 1));
  const ranked = max(i32x4.extract_lane(best, 0), i32x4.extract_lane(best, 1));
  const score = reinterpret<f32>(ranked & ~255);
  if (ranked < 0 || score <= bestScore) return true;
  const bin = ~ranked & 255;
  let nextBin = 255;
  for (let at: usize = 0; at < count * 4; at += 4) {
    const other = load<i32>(rowBins + at);
    nextBin = min(nextBin, select(other, 255, other > bin));
  }
  setBest(score, column, cutBetween(job, column, bin, nextBin), -1);
  return true;
}
