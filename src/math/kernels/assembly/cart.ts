import { bestColumn, bestCut, bestMissingSide, classBytes, setBest, thresholdAt } from "./cart-best";
import { CartJob, drawColumn } from "./cart-job";
import { cutHasMissing, ruleOfCut, tryRandomCuts } from "./cart-random";
import { MAX_SMALL_NODE_ROWS, trySmallNode } from "./cart-small";
import { tryEveryCut } from "./cart-split";
import { seedRandom } from "./random";
import { MISSING_RIGHT, NODE_BYTES } from "./traverse";

let nodeWeight: f64 = 0;
let nodeMean: f64 = 0;

/** Sets the node's weight, mean and class weights. True if all its rows have the same target. */
function summarize(job: CartJob, rowList: usize, count: usize): bool {
  const classSums = job.classSums;
  for (let at: usize = 0; at < classBytes(job); at += 16) v128.store(classSums + at, f32x4.splat(0));
  const first = load<f32>(job.targets + load<usize>(rowList) * 4);
  let mixed = 0;
  let weightSum: f64 = 0;
  let targetSum: f64 = 0;
  for (let i: usize = 0; i < count; i++) {
    const row = load<usize>(rowList + i * 4);
    const target = load<f32>(job.targets + row * 4);
    const weight = load<f32>(job.weights + row * 4);
    mixed |= i32(target !== first);
    weightSum += weight;
    targetSum += f64(weight) * target;
    v128.store(job.rowEntries + i * 16, f32x4(1, weight, 0, target));
    if (job.classes) {
      const slot = classSums + usize(target) * 4;
      store<f32>(slot, load<f32>(slot) + weight);
    }
  }
  nodeWeight = weightSum;
  nodeMean = mixed ? targetSum / weightSum : first;
  return !mixed;
}

/** For rows in order of their class. Sets the node's mean to the first one's. */
function hasOneLabel(job: CartJob, rowList: usize, count: usize): bool {
  const first = load<f32>(job.targets + load<usize>(rowList) * 4);
  nodeMean = first;
  return first === load<f32>(job.targets + load<usize>(rowList + count * 4 - 4) * 4);
}

/** Centring on the node's mean keeps f32 sums precise however deep the node is. */
function centerTargets(job: CartJob, count: usize): void {
  for (let entry = job.rowEntries, end = entry + count * 16; entry < end; entry += 16) {
    store<f32>(entry, f32(load<f32>(entry, 4) * (f64(load<f32>(entry, 12)) - nodeMean)), 8);
  }
}

/** Sets the best split, and returns its rule. */
function searchColumns(job: CartJob, rowList: usize, count: usize): i32 {
  // Any column that separates two rows does so equally well.
  const maxFeatures = count === 2 ? 1 : job.maxFeatures;
  if (!job.hasLabels || !job.randomCuts) centerTargets(job, count);
  if (job.randomCuts) {
    const column = tryRandomCuts(job, rowList, count, maxFeatures);
    if (column < 0) return 0;
    setBest(0, column, 0, cutHasMissing(job, column) ? 0 : -1);
    return ruleOfCut(job, column);
  }
  const total = f32x4(f32(count), f32(nodeWeight), 0, 0);
  const isSmall = count <= MAX_SMALL_NODE_ROWS && !job.classes;
  let tried = 0;
  for (let drawn = 0; drawn < job.columns && tried < maxFeatures; drawn++) {
    const column = drawColumn(job, drawn);
    if (isSmall) tried += i32(trySmallNode(job, column, rowList, count, total));
    else tried += i32(tryEveryCut(job, column, rowList, count, total));
  }
  if (bestColumn < 0) return 0;
  return thresholdAt(job, bestColumn, bestCut) | (bestMissingSide === 1 ? MISSING_RIGHT : 0);
}

/** A stable partition with no table of sides, which costs more to fill than a small node does to split. */
function partitionByRule(job: CartJob, rule: i32, rowList: usize, count: usize): usize {
  const cells = job.bins + usize(bestColumn) * job.rows;
  // Where missing values go right, bin 0 wraps round to the top.
  const wrap = u32(rule >> 8);
  const threshold = u32(rule & 255) - wrap;
  let left = rowList;
  let right = job.scratch;
  for (let at = rowList, end = rowList + count * 4; at < end; at += 4) {
    const row = load<usize>(at);
    const step = usize(u32(load<u8>(cells + row)) - wrap > threshold) * 4;
    store<u32>(left, row);
    store<u32>(right, row);
    left += 4 - step;
    right += step;
  }
  for (let from = job.scratch, to = left; from < right; from += 4, to += 4) store<u32>(to, load<usize>(from));
  return (left - rowList) / 4;
}

/** The first slots hold a one-hot vector for each class, which all its pure leaves share. */
function writeLeaf(job: CartJob, node: usize, pure: bool): void {
  store<i32>(node, -1);
  store<i32>(node, 0, 4);
  if (job.classes && pure) {
    store<i32>(node, i32(nodeMean), 8);
    return;
  }
  const slot = job.leafSlots++;
  store<i32>(node, slot, 8);
  if (!job.classes) store<f32>(job.values + slot * 4, f32(nodeMean));
  for (let k = 0; k < job.classes; k++) {
    store<f32>(
      job.values + usize(slot * job.classes + k) * 4,
      f32(load<f32>(job.classSums + k * 4) / nodeWeight),
    );
  }
}

function listWeightedRows(job: CartJob): i32 {
  let count = 0;
  for (let at: usize = 0; at < job.rows; at++) {
    const row = load<usize>(job.rowOrder + at * 4);
    store<u32>(job.rowList + count * 4, row);
    count += i32(load<f32>(job.weights + row * 4) > 0);
  }
  return count;
}

/** Grows one tree, depth first, on the rows of positive weight. Returns its number of nodes. */
export function growCart(jobAddress: usize, seed: u32): i32 {
  const job = changetype<CartJob>(jobAddress);
  seedRandom(seed);
  for (let column = 0; column < job.columns; column++) store<i32>(job.columnOrder + column * 4, column);
  for (let k = 0; k < job.classes; k++) store<f32>(job.values + usize(k * job.classes + k) * 4, 1);
  job.leafSlots = job.classes;
  // Random cuts among unweighted classes need no sums, except in a mixed leaf.
  const countsClasses = job.randomCuts && job.hasLabels && !job.weighted;
  let nodeCount = 1;
  // A stack entry: the node's number, first row, row count and depth.
  let top = job.stack;
  v128.store(top, i32x4(0, 0, listWeightedRows(job), 0));
  while (top >= job.stack) {
    const node = job.nodes + load<usize>(top) * NODE_BYTES;
    const start = load<i32>(top, 4);
    const count = load<i32>(top, 8);
    const depth = load<i32>(top, 12);
    const rowList = job.rowList + start * 4;
    const pure = countsClasses ? hasOneLabel(job, rowList, count) : summarize(job, rowList, count);
    setBest(-Infinity, -1, 0, -1);
    const maySplit = !pure && depth < job.maxDepth && count >= max(job.minSplitRows, job.minLeafRows * 2);
    let rule = maySplit ? searchColumns(job, rowList, count) : 0;
    const leftCount = bestColumn < 0 ? 0 : i32(partitionByRule(job, rule, rowList, count));
    // A cut between two neighbouring doubles can round onto one of them and separate nothing.
    if (leftCount === 0 || leftCount === count) {
      if (countsClasses && !pure) summarize(job, rowList, count);
      writeLeaf(job, node, pure);
      top -= 16;
      continue;
    }
    if (bestMissingSide < 0 && leftCount * 2 < count) rule |= MISSING_RIGHT;
    store<i32>(node, bestColumn);
    store<i32>(node, rule, 4);
    store<i32>(node, nodeCount, 8);
    v128.store(top, i32x4(nodeCount + 1, start + leftCount, count - leftCount, depth + 1));
    top += 16;
    v128.store(top, i32x4(nodeCount, start, leftCount, depth + 1));
    nodeCount += 2;
  }
  return nodeCount;
}
