// Finds the best of a few random cuts, as extremely randomised trees do. It needs no histogram.
// Rows are listed in order of their class, so each class is one run of a node's rows. A numeric target is one run.
import { xLogX } from "./cart-best";
import { countRight, drawCuts, HAS_MISSING, SHIFTS, sumRight, THRESHOLDS, VARIED } from "./cart-blocks";
import { CartJob, drawColumn } from "./cart-job";
import { storeFour } from "./lanes";
import { shiftOf } from "./sweep";
import { MISSING_RIGHT } from "./traverse";

// After its cuts, a block's entry in `job.blocks` holds the node that they are for, and their sixteen scores.
const SCORED_FOR: usize = 36;
const SCORES: usize = 64;
const BLOCK_BYTES: usize = 128;

// Sixteen f32 each: what one run sends right, and the sums over the runs.
const runRows = memory.data(64, 16);
const runAmounts = memory.data(64, 16);
const totals = memory.data(256, 16);
const RIGHT_ROWS: usize = 0;
const RIGHT_WEIGHT: usize = 64;
const LEFT_PURITY: usize = 128;
const RIGHT_PURITY: usize = 192;

/** Identifies the current node, so that a block is scored only once for it. */
let nodeStamp = 0;
let nodeWeight: f32 = 0;
let runsEnd: usize = 0;

function endOfRun(job: CartJob, from: usize, to: usize): usize {
  const targets = job.targets;
  const label = load<f32>(targets + load<usize>(from) * 4);
  if (load<f32>(targets + load<usize>(to - 4) * 4) === label) return to;
  for (let span = (to - from) >> 2; span > 1; span -= span >> 1) {
    const step = (span >> 1) * 4;
    from += step * usize(load<f32>(targets + load<usize>(from + step) * 4) === label);
  }
  return from + 4;
}

/** Writes to `job.runs` each run's end and f32 weight. */
function listRuns(job: CartJob, from: usize, to: usize): void {
  nodeWeight = 0;
  runsEnd = job.runs;
  for (let start = from; start < to; runsEnd += 8) {
    const end = job.hasLabels ? endOfRun(job, start, to) : to;
    let weight: f64 = job.weighted ? 0 : f64((end - start) >> 2);
    if (job.weighted)
      for (let at = start; at < end; at += 4) weight += load<f32>(job.rowEntries + (at - from) * 4, 4);
    store<usize>(runsEnd, end);
    store<f32>(runsEnd, f32(weight), 4);
    nodeWeight += f32(weight);
    start = end;
  }
}

function xLogXLanes(x: v128): v128 {
  return f32x4(
    xLogX(f32x4.extract_lane(x, 0)),
    xLogX(f32x4.extract_lane(x, 1)),
    xLogX(f32x4.extract_lane(x, 2)),
    xLogX(f32x4.extract_lane(x, 3)),
  );
}

function addLanes(at: usize, lanes: v128): void {
  v128.store(at, f32x4.add(v128.load(at), lanes));
}

function addRun(job: CartJob, weight: v128, lane: usize): void {
  const rows = v128.load(runRows + lane);
  const right = job.weighted ? v128.load(runAmounts + lane) : rows;
  const left = f32x4.sub(weight, right);
  addLanes(totals + RIGHT_ROWS + lane, rows);
  addLanes(totals + RIGHT_WEIGHT + lane, right);
  addLanes(totals + LEFT_PURITY + lane, job.entropy ? xLogXLanes(left) : f32x4.mul(left, left));
  addLanes(totals + RIGHT_PURITY + lane, job.entropy ? xLogXLanes(right) : f32x4.mul(right, right));
}

/** Higher is better, and −Infinity marks an invalid split. */
function scoreLanes(job: CartJob, count: v128, lane: usize): v128 {
  const rightRows = v128.load(totals + RIGHT_ROWS + lane);
  const right = v128.load(totals + RIGHT_WEIGHT + lane);
  const left = f32x4.sub(f32x4.splat(nodeWeight), right);
  const leftPurity = v128.load(totals + LEFT_PURITY + lane);
  const rightPurity = v128.load(totals + RIGHT_PURITY + lane);
  let score: v128;
  if (job.entropy)
    score = f32x4.sub(f32x4.add(leftPurity, rightPurity), f32x4.add(xLogXLanes(left), xLogXLanes(right)));
  else if (job.hasLabels) score = f32x4.add(f32x4.div(leftPurity, left), f32x4.div(rightPurity, right));
  else {
    // Targets are centred on the node's mean, so the left sum is the right one negated.
    const sum = v128.load(runAmounts + lane);
    score = f32x4.div(f32x4.mul(sum, sum), f32x4.mul(left, right));
  }
  const isAllowed = v128.and(
    f32x4.ge(f32x4.pmin(rightRows, f32x4.sub(count, rightRows)), f32x4.splat(f32(job.minLeafRows))),
    f32x4.gt(left, f32x4.splat(0)),
  );
  return v128.bitselect(score, f32x4.splat(-Infinity), isAllowed);
}

function scoreBlock(job: CartJob, block: usize, from: usize, to: usize): void {
  const cells = job.rowBins + block * 16;
  const stride = job.stride;
  const cuts = job.blocks + block * BLOCK_BYTES;
  store<i32>(cuts, nodeStamp, SCORED_FOR);
  inline.always(drawCuts(cells, stride, from, to, cuts));
  for (let at = totals; at < totals + 256; at += 64)
    storeFour(at, f32x4.splat(0), f32x4.splat(0), f32x4.splat(0), f32x4.splat(0));
  for (let run = job.runs, start = from; run < runsEnd; start = load<usize>(run), run += 8) {
    const end = load<usize>(run);
    inline.always(countRight(cells, stride, start, end, cuts, runRows));
    if (job.weighted)
      sumRight(cells, stride, start, end, cuts, job.rowEntries + (start - from) * 4 + 4, runAmounts);
    const weight = v128.load32_splat(run, 4);
    for (let lane: usize = 0; lane < 64; lane += 16) inline.always(addRun(job, weight, lane));
  }
  if (!job.hasLabels) sumRight(cells, stride, from, to, cuts, job.rowEntries + 8, runAmounts);
  const count = f32x4.splat(f32((to - from) >> 2));
  for (let lane: usize = 0; lane < 64; lane += 16)
    v128.store(cuts + lane, inline.always(scoreLanes(job, count, lane)), SCORES);
}

function cutsOf(job: CartJob, column: i32): usize {
  return job.blocks + usize(column >> 4) * BLOCK_BYTES;
}

/** Draws up to `maxFeatures` non-constant columns, and returns the one with the best cut, or -1. */
export function tryRandomCuts(job: CartJob, rowList: usize, count: usize, maxFeatures: i32): i32 {
  const end = rowList + count * 4;
  nodeStamp++;
  listRuns(job, rowList, end);
  const blocks = job.stride >> 4;
  // If most blocks will be needed, scoring them all in order avoids unpredictable branches.
  if (blocks < usize(maxFeatures))
    for (let block: usize = 0; block < blocks; block++) scoreBlock(job, block, rowList, end);
  let best = f32x4.splat(-Infinity);
  let bestColumn = -1;
  for (let drawn = 0, tried = 0; drawn < job.columns && tried < maxFeatures; drawn++) {
    const column = inline.always(drawColumn(job, drawn));
    const cuts = cutsOf(job, column);
    if (load<i32>(cuts, SCORED_FOR) !== nodeStamp) scoreBlock(job, column >> 4, rowList, end);
    tried += (i32(load<u16>(cuts, VARIED)) >> (column & 15)) & 1;
    const score = v128.load32_splat(cuts + (column & 15) * 4, SCORES);
    bestColumn ^= (bestColumn ^ column) & i32x4.extract_lane(f32x4.gt(score, best), 0);
    best = f32x4.pmax(best, score);
  }
  return bestColumn;
}

export function ruleOfCut(job: CartJob, column: i32): i32 {
  const lane = cutsOf(job, column) + (column & 15);
  const shift = load<u8>(lane, SHIFTS);
  return (
    i32(u8(load<u8>(lane, THRESHOLDS) - shift)) | (i32(shift === shiftOf(MISSING_RIGHT)) * MISSING_RIGHT)
  );
}

export function cutHasMissing(job: CartJob, column: i32): bool {
  return ((i32(load<u16>(cutsOf(job, column), HAS_MISSING)) >> (column & 15)) & 1) === 1;
}
