// Finds the one split that suits every node of a level best, for oblivious trees.
// A node is four i32: the address of its histogram, its gradient, its hessian, unused.

const cutScores = memory.data(256 * 4, 16);

function sideScores(gradient: v128, hessian: v128, penalty: v128): v128 {
  const sum = f32x4.convert_i32x4_s(gradient);
  return f32x4.div(f32x4.mul(sum, sum), f32x4.add(f32x4.convert_i32x4_s(hessian), penalty));
}

/** Adds one node's gain from each cut of a column to `cutScores`. */
function addGains(node: usize, entries: usize, count: usize, missingRight: bool, penalty: v128): void {
  const totalGradient = v128.load32_splat(node, 4);
  const totalHessian = v128.load32_splat(node, 8);
  const unsplit = sideScores(totalGradient, totalHessian, penalty);
  let left = missingRight ? i32x4.neg(v128.load(entries)) : i32x4.splat(0);
  for (let bin: usize = 0; bin < count; bin += 4) {
    const at = entries + bin * 16;
    const a = i32x4.add(left, v128.load(at));
    const b = i32x4.add(a, v128.load(at, 16));
    const c = i32x4.add(b, v128.load(at, 32));
    left = i32x4.add(c, v128.load(at, 48));
    const firstTwo = v128.shuffle<i32>(a, b, 0, 4, 1, 5);
    const lastTwo = v128.shuffle<i32>(c, left, 0, 4, 1, 5);
    const gradient = v128.shuffle<i64>(firstTwo, lastTwo, 0, 2);
    const hessian = v128.shuffle<i64>(firstTwo, lastTwo, 1, 3);
    const both = f32x4.add(
      inline.always(sideScores(gradient, hessian, penalty)),
      inline.always(
        sideScores(i32x4.sub(totalGradient, gradient), i32x4.sub(totalHessian, hessian), penalty),
      ),
    );
    const slot = cutScores + bin * 4;
    v128.store(slot, f32x4.add(v128.load(slot), f32x4.sub(both, unsplit)));
  }
}

/** Returns the gain, or 0 for none, and writes to `result` as i32: column, threshold, 1 if missing values go right. */
export function findLevelSplit(
  nodes: usize,
  nodeCount: usize,
  columns: usize,
  offsets: usize,
  modes: usize,
  l2: f32,
  result: usize,
): f32 {
  // At least one fixed-point unit, so that an empty side scores 0.
  const penalty = f32x4.splat(max<f32>(l2, 1));
  let best: f32 = 0;
  for (let column: usize = 0; column < columns; column++) {
    if (!load<u8>(modes + column)) continue;
    const first = load<usize>(offsets + column * 4);
    const count = load<usize>(offsets + column * 4, 4) - first;
    let missingRows = 0;
    for (let side = 0; side === 0 || (side === 1 && missingRows > 0); side++) {
      memory.fill(cutScores, 0, count * 4);
      for (let node = nodes; node < nodes + nodeCount * 16; node += 16) {
        const entries = load<usize>(node) + first * 16;
        missingRows += load<i32>(entries, 8);
        addGains(node, entries, count, side === 1, penalty);
      }
      for (let bin: usize = 0; bin < count; bin++) {
        const gain = load<f32>(cutScores + bin * 4);
        if (gain <= best) continue;
        best = gain;
        store<usize>(result, column);
        store<usize>(result, bin, 4);
        store<i32>(result, side, 8);
      }
    }
  }
  return best;
}
