// The engine's small numeric routines, as graph nodes. They use only operators that runtimes have for doubles.
import type { Graph, Operand, Value } from "./graph.ts";

export function isPresent(graph: Graph, x: Value): Value {
  return graph.op("Equal", [x, x]);
}

/** NaN stays NaN, which runtimes' own Min and Max do not agree on. */
export function clamp(graph: Graph, x: Value, low: Operand, high: Operand): Value {
  const raised = graph.where(graph.op("Less", [x, low]), low, x);
  return graph.where(graph.op("Greater", [raised, high]), high, raised);
}

export function rescale(graph: Graph, x: Value, { center, scale }: { center: number; scale: number }): Value {
  return center === 0 && scale === 1 ? x : graph.add(graph.mul(x, scale), center);
}

export function total(graph: Graph, parts: readonly Value[]): Value {
  return parts.reduce((sum, part) => graph.add(sum, part));
}

export function average(graph: Graph, parts: readonly Value[]): Value {
  return parts.length === 1 ? parts[0] : graph.div(total(graph, parts), parts.length);
}

/** The same values for each row of `x`. */
export function repeated(graph: Graph, values: ArrayLike<number>, x: Value): Value {
  const shape = graph.op("Concat", [graph.op("Shape", [x], { end: 1 }), graph.integers([1])], { axis: 0 });
  return graph.op("Expand", [graph.doubles(values, [1, values.length]), shape]);
}

/** Each row's dot product with each of `count` vectors, which lie end to end. */
export function dotRows(graph: Graph, x: Value, vectors: Float64Array, count: number): Value {
  const matrix = graph.doubles(vectors, [count, vectors.length / count]);
  return graph.op("MatMul", [x, graph.op("Transpose", [matrix])]);
}

export function sigmoid(graph: Graph, x: Value): Value {
  return graph.div(1, graph.add(graph.op("Exp", [graph.op("Neg", [x])]), 1));
}

export function bothClasses(graph: Graph, positive: Value): Value {
  return graph.sideBySide([graph.sub(1, positive), positive]);
}

export function normalizeRows(graph: Graph, x: Value, width: number): Value {
  const sums = graph.rowSums(x);
  return graph.where(graph.op("Greater", [sums, 0]), graph.div(x, sums), 1 / width);
}

export function scoresToProbabilities(graph: Graph, scores: Value, outputs: number): Value {
  return outputs === 1
    ? bothClasses(graph, sigmoid(graph, scores))
    : graph.op("Softmax", [scores], { axis: 1 });
}

/** An ascending list for each column of a matrix. A place in one is an int64. */
export class SortedLists {
  readonly #graph: Graph;
  /** A power of two above every list's length. The rest of each is infinity. */
  readonly #stride: number;
  readonly #entries: Value;
  readonly #starts: Value;

  constructor(graph: Graph, lists: readonly Float64Array[]) {
    const longest = lists.reduce((most, list) => Math.max(most, list.length), 1);
    const stride = 1 << (32 - Math.clz32(longest));
    const entries = new Float64Array(lists.length * stride).fill(Infinity);
    lists.forEach((list, column) => {
      entries.set(list, column * stride);
    });
    this.#graph = graph;
    this.#stride = stride;
    this.#entries = graph.constant(entries);
    this.#starts = graph.integers(lists.map((_, column) => column * stride));
  }

  at(places: Value): Value {
    return this.#graph.lookUp(this.#entries, this.#graph.add(places, this.#starts));
  }

  /** How many entries are below each cell, by bisection. None is below NaN. */
  countBelow(x: Value, comparison: "Less" | "LessOrEqual" = "Less"): Value {
    const graph = this.#graph;
    let places = this.#starts;
    for (let step = BigInt(this.#stride / 2); step > 0n; step /= 2n) {
      const entry = graph.lookUp(this.#entries, graph.add(places, step - 1n));
      places = graph.add(places, graph.mul(graph.cast(graph.op(comparison, [entry, x]), "int64"), step));
    }
    return graph.sub(places, this.#starts);
  }
}
