import { MANHATTAN, measurePanel, PANEL_ROWS, panelBytes, queryBytes, SQUARED } from "./panel";

/** This many bytes of panels stay in cache while every query passes over them. */
const TILE_BYTES: usize = 24576;
const panelDistances = memory.data(64, 16);

function anyBelow(limit: v128): bool {
  const nearest = f32x4.pmin(
    f32x4.pmin(v128.load(panelDistances), v128.load(panelDistances, 16)),
    f32x4.pmin(v128.load(panelDistances, 32), v128.load(panelDistances, 48)),
  );
  return v128.any_true(f32x4.lt(nearest, limit));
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
 * For each query, the `k` nearest known rows, nearest first; the earlier row wins a tie.
 * `distances` starts at infinity, and ends squared unless `manhattan`.
 */
export function findNeighbors(
  panels: usize,
  known: usize,
  numbers: usize,
  flagBytes: usize,
  queries: usize,
  queryCount: usize,
  k: usize,
  manhattan: bool,
  distances: usize,
  indices: usize,
): void {
  const step = panelBytes(numbers, flagBytes);
  const tileRows = max<usize>(TILE_BYTES / step, 1) * PANEL_ROWS;
  const measure = manhattan ? MANHATTAN : SQUARED;
  const last = (k - 1) * 4;
  for (let tile: usize = 0; tile < known; tile += tileRows) {
    const tileEnd = min(tile + tileRows, known);
    for (let query: usize = 0; query < queryCount; query++) {
      const cells = queries + query * queryBytes(numbers, flagBytes);
      const best = distances + query * k * 4;
      let panel = panels + (tile / PANEL_ROWS) * step;
      for (let first = tile; first < tileEnd; first += PANEL_ROWS, panel += step) {
        inline.always(measurePanel(panel, cells, numbers, flagBytes, measure, panelDistances));
        if (!anyBelow(v128.load32_splat(best + last))) continue;
        for (let lane: usize = 0; lane < min(PANEL_ROWS, known - first); lane++) {
          const distance = load<f32>(panelDistances + lane * 4);
          if (distance < load<f32>(best + last)) {
            insertSorted(best, indices + query * k * 4, last, distance, first + lane);
          }
        }
      }
    }
  }
}
