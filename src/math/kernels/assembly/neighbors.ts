import { addProduct } from "./lanes";

/** Known rows come in panels of this many, each panel column-major. */
const PANEL: usize = 16;
/** This many bytes of panels stay in cache while every query passes over them. */
const TILE_BYTES: usize = 32768;
const panelDistances = memory.data(64, 16);

function addSquare(sum: v128, a: v128, b: v128): v128 {
  const gap = f32x4.sub(a, b);
  return addProduct(sum, gap, gap);
}

function addSize(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.abs(f32x4.sub(a, b)));
}

/** Writes the query's distances to a panel, and says whether any is below the limit. */
function measurePanel(query: usize, panel: usize, columns: usize, manhattan: bool, limit: f32): bool {
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  const end = query + columns * 4;
  if (manhattan) {
    for (let at = query, known = panel; at < end; at += 4, known += 64) {
      const value = v128.load32_splat(at);
      a = addSize(a, value, v128.load(known));
      b = addSize(b, value, v128.load(known, 16));
      c = addSize(c, value, v128.load(known, 32));
      d = addSize(d, value, v128.load(known, 48));
    }
  } else {
    for (let at = query, known = panel; at < end; at += 4, known += 64) {
      const value = v128.load32_splat(at);
      a = addSquare(a, value, v128.load(known));
      b = addSquare(b, value, v128.load(known, 16));
      c = addSquare(c, value, v128.load(known, 32));
      d = addSquare(d, value, v128.load(known, 48));
    }
  }
  const nearest = f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d));
  if (!v128.any_true(f32x4.lt(nearest, f32x4.splat(limit)))) return false;
  v128.store(panelDistances, a);
  v128.store(panelDistances, b, 16);
  v128.store(panelDistances, c, 32);
  v128.store(panelDistances, d, 48);
  return true;
}

function insertSorted(distances: usize, indices: usize, last: usize, distance: f32, index: usize): void {
  let at = last;
  for (; at > 0 && load<f32>(distances + at - 4) > distance; at -= 4) {
    store<f32>(distances + at, load<f32>(distances + at - 4));
    store<u32>(indices + at, load<u32>(indices + at - 4));
  }
  store<f32>(distances + at, distance);
  store<u32>(indices + at, index);
}

/**
 * For each row-major query, the `k` nearest known rows, nearest first; the earlier row wins a tie.
 * `distances` starts at infinity, and ends squared unless `manhattan`.
 */
export function findNeighbors(
  panels: usize,
  known: usize,
  columns: usize,
  queries: usize,
  queryCount: usize,
  k: usize,
  manhattan: bool,
  distances: usize,
  indices: usize,
): void {
  const tileRows = max<usize>(TILE_BYTES / (columns * 4 * PANEL), 1) * PANEL;
  const last = (k - 1) * 4;
  for (let tile: usize = 0; tile < known; tile += tileRows) {
    const tileEnd = min(tile + tileRows, known);
    for (let query: usize = 0; query < queryCount; query++) {
      const cells = queries + query * columns * 4;
      const best = distances + query * k * 4;
      for (let first = tile; first < tileEnd; first += PANEL) {
        const panel = panels + first * columns * 4;
        if (!inline.always(measurePanel(cells, panel, columns, manhattan, load<f32>(best + last)))) continue;
        for (let lane: usize = 0; lane < min(PANEL, known - first); lane++) {
          const distance = load<f32>(panelDistances + lane * 4);
          if (distance < load<f32>(best + last)) {
            insertSorted(best, indices + query * k * 4, last, distance, first + lane);
          }
        }
      }
    }
  }
}
