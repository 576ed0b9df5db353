// The best split found so far in the node being searched, and how splits of classes are scored.
import { CartJob } from "./cart-job";
import { sumLanes } from "./lanes";

export let bestScore: f32 = 0;
export let bestColumn = -1;
export let bestCut: f64 = 0;
/** 0 left, 1 right, -1 when the node has no missing value. */
export let bestMissingSide = 0;

export function setBest(score: f32, column: i32, cut: f64, missingSide: i32): void {
  bestScore = score;
  bestColumn = column;
  bestCut = cut;
  bestMissingSide = missingSide;
}

function centerOf(job: CartJob, column: i32, bin: i32): f64 {
  return load<f64>(job.centers + usize(column) * 2048 + usize(bin) * 8);
}

export function cutBetween(job: CartJob, column: i32, bin: i32, nextBin: i32): f64 {
  return centerOf(job, column, bin) / 2 + centerOf(job, column, nextBin) / 2;
}

/** Binary search for the last bin whose centre is at most the cut. Centres are padded with infinity. */
export function thresholdAt(job: CartJob, column: i32, cut: f64): i32 {
  const centers = job.centers + usize(column) * 2048;
  let at = stepTo(stepTo(centers, 1024, cut), 512, cut);
  at = stepTo(stepTo(stepTo(at, 256, cut), 128, cut), 64, cut);
  at = stepTo(stepTo(stepTo(at, 32, cut), 16, cut), 8, cut);
  return i32(at - centers) >> 3;
}

function stepTo(at: usize, bytes: usize, cut: f64): usize {
  return at + usize(load<f64>(at + bytes) <= cut) * bytes;
}

export function classBytes(job: CartJob): usize {
  return usize((job.classes + 3) & ~3) * 4;
}

/** Zeroes the left side's class weights, which follow the node's own, and returns their address. */
export function clearLeftClasses(job: CartJob): usize {
  const bytes = classBytes(job);
  const left = job.classSums + bytes;
  for (let at: usize = 0; at < bytes; at += 16) v128.store(left + at, f32x4.splat(0));
  return left;
}

export function xLogX(x: f32): f32 {
  return x > 1e-12 ? x * NativeMathf.log(x) : 0;
}

function classScore(job: CartJob, leftWeight: f32, rightWeight: f32): f32 {
  const all = job.classSums;
  const bytes = classBytes(job);
  if (job.entropy) {
    let score = -xLogX(leftWeight) - xLogX(rightWeight);
    for (let at = all; at < all + bytes; at += 4) {
      const left = load<f32>(at + bytes);
      score += xLogX(left) + xLogX(load<f32>(at) - left);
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

/** Higher is purer, and −Infinity marks an invalid split. Each side is (rows, weight, weighted target, unused). */
export function splitScore(job: CartJob, left: v128, total: v128): f32 {
  const right = f32x4.sub(total, left);
  const leftWeight = f32x4.extract_lane(left, 1);
  const rightWeight = f32x4.extract_lane(right, 1);
  const smallerSide = f32x4.extract_lane(f32x4.pmin(left, right), 0);
  if (smallerSide < f32(job.minLeafRows) || rightWeight <= 0) return -Infinity;
  if (job.classes) return classScore(job, leftWeight, rightWeight);
  // Targets are centred on the node's mean, so the right sum is the left one negated.
  const sum = f32x4.extract_lane(left, 2);
  return (sum * sum) / (leftWeight * rightWeight);
}
