import { withArena } from "./kernels/arena.ts";
import { kernels } from "./kernels/module.ts";
import type { DenseMatrix } from "./matrix.ts";
import { putPanels } from "./panels.ts";

/** `k` entries a query, nearest first. */
interface Neighbors {
  indices: Int32Array;
  distances: Float32Array;
}

/** A browser swaps in optimised code only between calls, so one long call would run five times slower. */
const QUERIES_AT_ONCE = 64;

/** The `k` known rows nearest to each query, where `k` is at most their number. */
export function nearestRows(
  known: DenseMatrix,
  queries: DenseMatrix,
  k: number,
  manhattan = false,
): Neighbors {
  return withArena((arena) => {
    const panels = putPanels(arena, known, queries, true);
    const length = queries.rows * k;
    const found = arena.reserve(length * 4);
    const measures = arena.put(new Float32Array(length).fill(Infinity));
    for (let first = 0; first < queries.rows; first += QUERIES_AT_ONCE) {
      kernels.findNeighbors(
        panels.known,
        known.rows,
        panels.numbers,
        panels.flagBytes,
        panels.queries + first * panels.queryBytes,
        Math.min(QUERIES_AT_ONCE, queries.rows - first),
        k,
        Number(manhattan),
        measures + first * k * 4,
        found + first * k * 4,
      );
    }
    const distances = arena.f32(measures, length);
    return {
      indices: arena.i32(found, length).slice(),
      distances: manhattan ? distances.slice() : distances.map(Math.sqrt),
    };
  });
}
