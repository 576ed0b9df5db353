import type { Graph, Value } from "../graph.ts";

/** A model's `predict`, as graph nodes. `x` is what `writeFeatures` gives, and the result holds doubles. */
export interface ModelWriter {
  write(graph: Graph, x: Value, state: unknown): Value;
}

export function writersFor(names: readonly string[], write: ModelWriter["write"]): [string, ModelWriter][] {
  return names.map((name) => [name, { write }]);
}
