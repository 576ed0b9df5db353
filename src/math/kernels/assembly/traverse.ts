// A node is three i32: column, rule, next. See `Tree` in ml/models/tree/tree.ts.
export const NODE_BYTES: usize = 12;
export const MISSING_RIGHT = 256;

function findLeaf(nodes: usize, masks: usize, cells: usize, rows: usize): usize {
  let node = nodes;
  for (let column = load<i32>(node); column >= 0; column = load<i32>(node)) {
    const bin = i32(load<u8>(cells + usize(column) * rows));
    const rule = load<i32>(node, 4);
    const right =
      rule >= 0
        ? i32(bin > (rule & 255)) | (i32(bin === 0) & (rule >> 8))
        : (i32(load<u8>(masks + ~rule * 32 + (bin >> 3))) >> (bin & 7)) & 1;
    node = nodes + usize(load<i32>(node, 8) + right) * NODE_BYTES;
  }
  return load<usize>(node, 8);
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
  for (let at = rowList, end = rowList + count * 4; at < end; at += 4) {
    const row = load<usize>(at);
    const leaf = values + inline.always(findLeaf(nodes, masks, bins + row, rows)) * width * 4;
    const sum = sums + row * width * 4;
    for (let k: usize = 0; k < width * 4; k += 4)
      store<f32>(sum + k, load<f32>(sum + k) + load<f32>(leaf + k));
  }
}
