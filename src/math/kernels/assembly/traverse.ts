// A node is three i32: column, rule, next. See `Tree` in ml/models/tree/tree.ts.
export const NODE_BYTES: usize = 12;
export const MISSING_RIGHT = 256;

const BATCH_ROWS: usize = 256;
/** (row, node) pairs: those still descending, and those that have reached a leaf. */
const pending = memory.data(256 * 8, 16);
const arrived = memory.data(257 * 8, 16);

function childOf(node: usize, masks: usize, cells: usize, rows: usize): usize {
  const bin = i32(load<u8>(cells + load<usize>(node) * rows));
  const rule = load<i32>(node, 4);
  const right =
    rule >= 0
      ? i32(bin > (rule & 255)) | (i32(bin === 0) & (rule >> 8))
      : (i32(load<u8>(masks + ~rule * 32 + (bin >> 3))) >> (bin & 7)) & 1;
  return usize(load<i32>(node, 8) + right) * NODE_BYTES;
}

/** Moves all rows down one level at a time, so that their memory loads overlap and nothing branches. */
function walk(nodes: usize, masks: usize, bins: usize, rows: usize, count: usize): void {
  let done = arrived;
  for (let end = pending + count * 8; end > pending; ) {
    let stillPending = pending;
    for (let at = pending; at < end; at += 8) {
      const row = load<usize>(at);
      const child = nodes + inline.always(childOf(load<usize>(at, 4), masks, bins + row, rows));
      const pair = u64(row) | (u64(child) << 32);
      const step = usize(load<i32>(child) >> 31) & 8;
      store<u64>(stillPending, pair);
      store<u64>(done, pair);
      stillPending += 8 - step;
      done += step;
    }
    end = stillPending;
  }
}

/** Adds to each listed row's `width` f32 sums the values of the leaf that it reaches. `bins` is column-major. */
export function addTreeValues(
  nodes: usize,
  masks: usize,
  values: usize,
  width: usize,
  bins: usize,
  rows: usize,
  rowList: usize,
  count: usize,
  sums: usize,
): void {
  const isOneLeaf = load<i32>(nodes) < 0;
  const start = isOneLeaf ? arrived : pending;
  for (let first: usize = 0; first < count; first += BATCH_ROWS) {
    const batch = min(BATCH_ROWS, count - first);
    for (let i: usize = 0; i < batch; i++) {
      store<u32>(start + i * 8, load<u32>(rowList + (first + i) * 4));
      store<u32>(start + i * 8, nodes, 4);
    }
    if (!isOneLeaf) walk(nodes, masks, bins, rows, batch);
    for (let at = arrived, end = arrived + batch * 8; at < end; at += 8) {
      const leaf = values + load<usize>(load<usize>(at, 4), 8) * width * 4;
      const sum = sums + load<usize>(at) * width * 4;
      for (let k: usize = 0; k < width * 4; k += 4)
        store<f32>(sum + k, load<f32>(sum + k) + load<f32>(leaf + k));
    }
  }
}
