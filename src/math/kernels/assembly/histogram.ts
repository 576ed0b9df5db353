// A histogram entry is one i32x4: gradient, hessian, count, unused. Sums are in fixed point, so they are
// exact whatever the node's size, and so is a sibling found by subtraction.
// Column c owns the entries from offsets[c] up to offsets[c + 1].

/** Rows are taken in chunks that stay in cache while each block of columns passes over them. */
const CHUNK_ROWS: usize = 4096;

function addEntry(entry: usize, amount: v128): void {
  v128.store(entry, i32x4.add(v128.load(entry), amount));
}

function rowEntry(pairs: usize, row: usize): v128 {
  return v128.load_lane<i64>(pairs + row * 8, i32x4(0, 0, 1, 0), 0);
}

function addFullBlock(slots: usize, stride: usize, pairs: usize, from: usize, to: usize, block: usize): void {
  for (let at = from; at < to; at += 4) {
    const row = load<usize>(at);
    const amount = rowEntry(pairs, row);
    const cells = slots + row * stride;
    addEntry(block + load<u16>(cells, 0), amount);
    addEntry(block + load<u16>(cells, 2), amount);
    addEntry(block + load<u16>(cells, 4), amount);
    addEntry(block + load<u16>(cells, 6), amount);
    addEntry(block + load<u16>(cells, 8), amount);
    addEntry(block + load<u16>(cells, 10), amount);
    addEntry(block + load<u16>(cells, 12), amount);
    addEntry(block + load<u16>(cells, 14), amount);
  }
}

function addLastBlock(
  slots: usize,
  stride: usize,
  pairs: usize,
  from: usize,
  to: usize,
  block: usize,
  width: usize,
): void {
  for (let at = from; at < to; at += 4) {
    const row = load<usize>(at);
    const amount = rowEntry(pairs, row);
    let cells = slots + row * stride;
    if (width & 4) {
      addEntry(block + load<u16>(cells, 0), amount);
      addEntry(block + load<u16>(cells, 2), amount);
      addEntry(block + load<u16>(cells, 4), amount);
      addEntry(block + load<u16>(cells, 6), amount);
      cells += 8;
    }
    if (width & 2) {
      addEntry(block + load<u16>(cells, 0), amount);
      addEntry(block + load<u16>(cells, 2), amount);
      cells += 4;
    }
    if (width & 1) addEntry(block + load<u16>(cells), amount);
  }
}

/** Sums the (gradient, hessian) `pairs` of the listed rows. Eight columns at a time fit the first-level cache. */
export function buildHistogram(
  slots: usize,
  columns: usize,
  offsets: usize,
  pairs: usize,
  rowList: usize,
  count: usize,
  histogram: usize,
): void {
  memory.fill(histogram, 0, load<usize>(offsets + columns * 4) * 16);
  const end = rowList + count * 4;
  for (let from = rowList; from < end; from += CHUNK_ROWS * 4) {
    const to = min(from + CHUNK_ROWS * 4, end);
    for (let column: usize = 0; column < columns; column += 8) {
      const block = histogram + load<usize>(offsets + column * 4) * 16;
      if (column + 8 <= columns) addFullBlock(slots + column * 2, columns * 2, pairs, from, to, block);
      else addLastBlock(slots + column * 2, columns * 2, pairs, from, to, block, columns - column);
    }
  }
}

/** Leaves in `parent` what `child` does not hold. */
export function subtractHistogram(parent: usize, child: usize, entries: usize): void {
  for (let at: usize = 0; at < entries * 16; at += 16) {
    v128.store(parent + at, i32x4.sub(v128.load(parent + at), v128.load(child + at)));
  }
}
