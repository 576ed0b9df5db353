function stepPast(edges: usize, position: usize, step: usize, value: f64): usize {
  return position + usize(load<f64>(edges + (position + step - 1) * 8) < value) * step;
}

/** Bin 0 is for NaN; any other value gets 1 + the number of edges below it. `edges` is padded to 255 with infinity. */
export function binValues(values: usize, length: usize, edges: usize, bins: usize): void {
  for (let i: usize = 0; i < length; i++) {
    const value = load<f64>(values + i * 8);
    let below = stepPast(edges, 0, 128, value);
    below = stepPast(edges, below, 64, value);
    below = stepPast(edges, below, 32, value);
    below = stepPast(edges, below, 16, value);
    below = stepPast(edges, below, 8, value);
    below = stepPast(edges, below, 4, value);
    below = stepPast(edges, below, 2, value);
    below = stepPast(edges, below, 1, value);
    store<u8>(bins + i, below + usize(value <= Infinity));
  }
}

/**
 * Turns column-major bins into the row-major `slots` that `buildHistogram` reads: for each cell, the
 * u16 byte offset of its histogram entry from the first entry of its block of eight columns.
 */
export function histogramSlots(bins: usize, rows: usize, columns: usize, offsets: usize, slots: usize): void {
  const chunk: usize = 512;
  for (let first: usize = 0; first < rows; first += chunk) {
    const last = min(first + chunk, rows);
    for (let column: usize = 0; column < columns; column++) {
      const base = load<u32>(offsets + column * 4) - load<u32>(offsets + (column & ~7) * 4);
      for (let row = first; row < last; row++) {
        const bin = u32(load<u8>(bins + column * rows + row));
        store<u16>(slots + (row * columns + column) * 2, (base + bin) * 16);
      }
    }
  }
}
