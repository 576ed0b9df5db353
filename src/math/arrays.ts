import { type Numbers, withArena } from "./kernels/arena.ts";
import { kernels } from "./kernels/module.ts";

/** 0, 1, … up to `length`. */
export function sequence(length: number): Int32Array {
  const indices = new Int32Array(length);
  for (let at = 0; at < length; at++) indices[at] = at;
  return indices;
}

/** The listed rows of a row-major array whose rows are `width` long. */
export function take<List extends Numbers>(values: List, rows: Int32Array, width = 1): List {
  const taken = new (values.constructor as new (length: number) => List)(rows.length * width);
  if (width === 1) {
    for (let at = 0; at < rows.length; at++) taken[at] = values[rows[at]];
    return taken;
  }
  for (let at = 0; at < rows.length; at++) {
    for (let k = 0; k < width; k++) taken[at * width + k] = values[rows[at] * width + k];
  }
  return taken;
}

/** Transposes a row-major array of `rows` × `columns`. */
export function transpose<List extends Numbers>(values: List, rows: number, columns: number): List {
  const transposed = values.slice() as List;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      transposed[column * rows + row] = values[row * columns + column];
  }
  return transposed;
}

/** The indices below `length` that pass the test. */
export function indicesWhere(length: number, passes: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(length);
  let count = 0;
  for (let at = 0; at < length; at++) if (passes(at)) indices[count++] = at;
  return indices.slice(0, count);
}

/** The values that are not NaN, ascending. */
export function sortedPresent(values: ArrayLike<number>): Float64Array {
  return withArena((arena) => {
    const address = arena.reserve(values.length * 8);
    const scratch = arena.reserve(values.length * 8);
    const present = arena.f64(address, values.length);
    let count = 0;
    for (let at = 0; at < values.length; at++) if (!Number.isNaN(values[at])) present[count++] = values[at];
    if (count < 200) return present.slice(0, count).sort();
    kernels.sortNumbers(address, scratch, count);
    return present.slice(0, count);
  });
}

/** The indices that put the values in ascending order; ties keep their order. */
export function ascendingOrder(values: ArrayLike<number>): Int32Array {
  return sequence(values.length).sort((a, b) => values[a] - values[b] || a - b);
}

/** Ties keep their order here too. */
export function descendingOrder(values: ArrayLike<number>): Int32Array {
  return sequence(values.length).sort((a, b) => values[b] - values[a] || a - b);
}

/** How many of the sorted values are below `value`. */
export function countBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where, counted from `start`, the first highest of `width` values lies. */
export function indexOfMax(values: ArrayLike<number>, start = 0, width = values.length): number {
  let best = 0;
  for (let k = 1; k < width; k++) if (values[start + k] > values[start + best]) best = k;
  return best;
}

/** The first item with the highest score. */
export function maxBy<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item {
  return items[indexOfMax(items.map(scoreOf))];
}

/** How often each code from 0 up to `size` occurs, or its total weight. Negative codes are passed over. */
export function tally(codes: ArrayLike<number>, size: number, weights?: ArrayLike<number>): Float64Array {
  const counts = new Float64Array(size);
  for (let at = 0; at < codes.length; at++)
    if (codes[at] >= 0) counts[codes[at]] += weights ? weights[at] : 1;
  return counts;
}
