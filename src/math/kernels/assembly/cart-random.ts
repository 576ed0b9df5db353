// Scores one random cut of a column, as extremely randomised trees do. It needs no histogram.
import { bestScore, centerOf, clearLeftClasses, setBest, splitScore } from "./cart-best";
import { CartJob, random } from "./cart-job";

/** As `tryEveryCut`. The cut is uniform between the node's least and greatest value. */
export function tryRandomCut(job: CartJob, column: i32, rowList: usize, count: usize, total: v128): bool {
  const cells = job.bins + usize(column) * job.rows;
  const rowBins = job.scratch;
  // Lane 0 follows the bin and lane 1 the bin less one, in which a missing value wraps round to the top.
  let lowest = i32x4.splat(-1);
  let highest = i32x4.splat(0);
  for (let i: usize = 0; i < count; i++) {
    const bin = i32(load<u8>(cells + load<usize>(rowList + i * 4)));
    store<u8>(rowBins + i, bin);
    const lanes = i32x4.sub(i32x4.splat(bin), i32x4(0, 1, 0, 0));
    lowest = i32x4.min_u(lowest, lanes);
    highest = i32x4.max_u(highest, lanes);
  }
  const lastBin = i32x4.extract_lane(highest, 0);
  if (i32x4.extract_lane(lowest, 0) === lastBin) return false;
  const firstBin = i32x4.extract_lane(lowest, 1) + 1;
  const least = centerOf(job, column, firstBin);
  // With one value and some gaps, the only split parts those two.
  const cut = firstBin === lastBin ? Infinity : least + random() * (centerOf(job, column, lastBin) - least);
  const missingSide = i32x4.extract_lane(lowest, 0) > 0 ? -1 : i32(firstBin === lastBin || random() < 0.5);

  const centers = job.centers + usize(column) * 2048;
  store<f64>(centers, missingSide === 1 ? NaN : -Infinity);
  const rowEntries = job.rowEntries;
  const hasClasses = job.classes > 0;
  const leftClasses = clearLeftClasses(job);
  const cuts = f64x2.splat(cut);
  let left = f32x4.splat(0);
  for (let i: usize = 0; i < count; i++) {
    const isLeft = f64x2.le(v128.load64_splat(centers + usize(load<u8>(rowBins + i)) * 8), cuts);
    const amount = v128.and(v128.load(rowEntries + i * 16), isLeft);
    left = f32x4.add(left, amount);
    if (hasClasses) {
      const slot = leftClasses + usize(load<f32>(rowEntries + i * 16, 12)) * 4;
      store<f32>(slot, load<f32>(slot) + f32x4.extract_lane(amount, 1));
    }
  }
  const score = inline.always(splitScore(job, left, total));
  if (score > bestScore) setBest(score, column, cut, missingSide);
  return true;
}
