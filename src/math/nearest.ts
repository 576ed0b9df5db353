import { withArena } from "./kernels/arena.ts";
import { kernels } from "./kernels/module.ts";
import type { DenseMatrix } from "./matrix.ts";
import { putPanels } from "./panels.ts";

/** `k` entries a query, nearest first. */
export interface Neighbors {
  indices: Int32Array;
  distances: Float32Array;
}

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
    const gaps = arena.put(new Float32Array(length).fill(Infinity));
    kernels.findNeighbors(
      panels.known,
      known.rows,
      panels.numbers,
      panels.flagBytes,
      panels.queries,
      queries.rows,
      k,
      Number(manhattan),
      gaps,
      found,
    );
    const distances = arena.f32(gaps, length);
    return {
      indices: arena.i32(found, length).slice(),
      distances: manhattan ? distances.slice() : distances.map(Math.sqrt),
    };
  });
}
