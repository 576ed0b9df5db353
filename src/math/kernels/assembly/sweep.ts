// Branch-free prediction for trees of at most 256 nodes, whose numbers fit a byte. It applies every split to 64 rows at
// once, and advances the rows that are at that node. Children come after their parent.
import { storeFour } from "./lanes";
import { MISSING_RIGHT, NODE_BYTES } from "./traverse";

/** One split, shared by a run of nodes: a whole level of an oblivious tree, or otherwise a single node. */
@unmanaged
class Step {
  cells: usize;
  /** 0 unless the split is categorical. */
  mask: usize;
  firstNode: u8;
  nodeCount: u8;
  /** From the first node to its left child. */
  childOffset: u8;
  /** Added to a bin, so that one signed comparison with `threshold` also sends missing values their way. */
  shift: u8;
  threshold: u8;
}

const STEP_BYTES: usize = 16;
const steps = memory.data(256 * 16, 16);
const nodeValues = memory.data(256 * 4, 16);
const reached = memory.data(64, 16);

/** Returns the address after the last step. */
function listSteps(nodes: usize, count: i32, masks: usize, values: usize, bins: usize, rows: usize): usize {
  let end = steps;
  for (let number = 0, node = nodes; number < count; number++, node += NODE_BYTES) {
    const column = load<i32>(node);
    const rule = load<i32>(node, 4);
    const next = load<i32>(node, 8);
    if (column < 0) {
      store<f32>(nodeValues + number * 4, load<f32>(values + next * 4));
      continue;
    }
    const before = node - NODE_BYTES;
    if (number > 0 && load<u64>(before) === load<u64>(node) && load<i32>(before, 8) + 2 === next) {
      const last = changetype<Step>(end - STEP_BYTES);
      // A node cannot share a step with its own parent.
      if (last.nodeCount < last.childOffset) {
        last.nodeCount++;
        continue;
      }
    }
    const step = changetype<Step>(end);
    end += STEP_BYTES;
    step.cells = bins + usize(column) * rows;
    step.mask = rule < 0 ? masks + ~rule * 32 : 0;
    step.firstNode = u8(number);
    step.nodeCount = 1;
    step.childOffset = u8(next - number);
    step.shift = shiftOf(rule);
    step.threshold = u8(rule) + step.shift;
  }
  return end;
}

/** If missing values go right, bin 0 wraps to the top. Such a rule never has threshold 0, which splits nothing. */
export function shiftOf(rule: i32): u8 {
  return rule & MISSING_RIGHT ? 127 : 128;
}

function isInMask(cells: usize, mask: usize): v128 {
  const bins = v128.load(cells);
  const byte = i8x16.shr_u(bins, 3);
  const bits = v128.or(
    v128.swizzle(v128.load(mask), byte),
    v128.swizzle(v128.load(mask, 16), i8x16.sub(byte, i8x16.splat(16))),
  );
  const bit = v128.swizzle(i32x4(0x08040201, 0x80402010, 0, 0), v128.and(bins, i8x16.splat(7)));
  return i8x16.eq(v128.and(bits, bit), bit);
}

export function isAbove(cells: usize, shift: v128, threshold: v128): v128 {
  return i8x16.gt_s(i8x16.add(v128.load(cells), shift), threshold);
}

function advance(places: v128, goesRight: v128, firstNode: v128, nodeCount: v128, childOffset: v128): v128 {
  const along = i8x16.sub(places, firstNode);
  const move = i8x16.sub(i8x16.add(along, childOffset), goesRight);
  return i8x16.add(places, v128.andnot(move, i8x16.ge_u(along, nodeCount)));
}

/** Adds to every row's f32 sum the value of its leaf. It reads up to 63 bytes past the column-major `bins`. */
export function sweepTree(
  nodes: usize,
  nodeCount: i32,
  masks: usize,
  values: usize,
  bins: usize,
  rows: usize,
  sums: usize,
): void {
  const end = listSteps(nodes, nodeCount, masks, values, bins, rows);
  for (let row: usize = 0; row < rows; row += 64) {
    let a = i8x16.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at = steps; at < end; at += STEP_BYTES) {
      const step = changetype<Step>(at);
      const cells = step.cells + row;
      const mask = step.mask;
      const first = v128.load8_splat(at, offsetof<Step>("firstNode"));
      const count = v128.load8_splat(at, offsetof<Step>("nodeCount"));
      const childOffset = v128.load8_splat(at, offsetof<Step>("childOffset"));
      if (mask) {
        a = advance(a, isInMask(cells, mask), first, count, childOffset);
        b = advance(b, isInMask(cells + 16, mask), first, count, childOffset);
        c = advance(c, isInMask(cells + 32, mask), first, count, childOffset);
        d = advance(d, isInMask(cells + 48, mask), first, count, childOffset);
        continue;
      }
      const shift = v128.load8_splat(at, offsetof<Step>("shift"));
      const threshold = v128.load8_splat(at, offsetof<Step>("threshold"));
      a = advance(a, isAbove(cells, shift, threshold), first, count, childOffset);
      b = advance(b, isAbove(cells + 16, shift, threshold), first, count, childOffset);
      c = advance(c, isAbove(cells + 32, shift, threshold), first, count, childOffset);
      d = advance(d, isAbove(cells + 48, shift, threshold), first, count, childOffset);
    }
    storeFour(reached, a, b, c, d);
    let sum = sums + row * 4;
    for (let at = reached, last = at + min<usize>(64, rows - row); at < last; at++, sum += 4)
      store<f32>(sum, load<f32>(sum) + load<f32>(nodeValues + usize(load<u8>(at)) * 4));
  }
}
