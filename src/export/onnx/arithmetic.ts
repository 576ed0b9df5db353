// The engine's small numeric routines, as graph nodes. They use only operators that runtimes have for doubles.
import type { Graph, Tensor } from "./graph.ts";

export function rescale(
  graph: Graph,
  x: Tensor,
  { center, scale }: { center: number; scale: number },
): Tensor {
  return center === 0 && scale === 1 ? x : graph.add(graph.mul(x, scale), center);
}

/** Each row, in doubles, less `center`. */
export function centered(graph: Graph, x: Tensor, center: ArrayLike<number>): Tensor {
  return graph.sub(graph.cast(x, "double"), graph.doubles(center));
}

/** The same values for each row of `x`. */
export function repeated(graph: Graph, values: ArrayLike<number>, x: Tensor): Tensor {
  const shape = graph.op("Concat", [graph.op("Shape", [x], { end: 1 }), graph.integers([1])], { axis: 0 });
  return graph.op("Expand", [graph.doubles(values, [1, values.length]), shape]);
}

/** Each row's dot product with each of `count` vectors, which are stored one after another. */
export function dotRows(graph: Graph, x: Tensor, vectors: Float64Array, count: number): Tensor {
  const matrix = graph.doubles(vectors, [count, vectors.length / count]);
  return graph.op("MatMul", [x, graph.op("Transpose", [matrix])]);
}

export function writeBothClasses(graph: Graph, positive: Tensor): Tensor {
  return graph.hstack([graph.sub(1, positive), positive]);
}

export function writeNormalizedRows(graph: Graph, x: Tensor, width: number): Tensor {
  const sums = graph.rowSums(x);
  return graph.where(graph.op("Greater", [sums, 0]), graph.div(x, sums), 1 / width);
}

export function writeSoftmax(graph: Graph, scores: Tensor, outputs: number): Tensor {
  return outputs === 1
    ? writeBothClasses(graph, graph.sigmoid(scores))
    : graph.op("Softmax", [scores], { axis: 1 });
}

/** Binary search in one ascending list for each column of a matrix. Indices are int64. */
export class SortedLists {
  readonly #graph: Graph;
  /** A power of two above every list's length. Shorter lists are padded with infinity. */
  readonly #stride: number;
  readonly #entries: Tensor;
  readonly #starts: Tensor;

  constructor(graph: Graph, lists: readonly Float64Array[]) {
    const longest = lists.reduce((max, list) => Math.max(max, list.length), 1);
    const stride = 1 << (32 - Math.clz32(longest));
    const entries = new Float64Array(lists.length * stride).fill(Infinity);
    for (const [column, list] of lists.entries()) entries.set(list, column * stride);
    this.#graph = graph;
    this.#stride = stride;
    this.#entries = graph.constant(entries);
    this.#starts = graph.integers(lists.map((_, column) => column * stride));
  }

  at(indices: Tensor): Tensor {
    return this.#graph.gather(this.#entries, this.#graph.add(indices, this.#starts));
  }

  /** How many entries are below each cell, as NumPy's `searchsorted`. NaN gives 0. */
  countBelow(x: Tensor, comparison: "Less" | "LessOrEqual" = "Less"): Tensor {
    const graph = this.#graph;
    let indices = this.#starts;
    for (let step = BigInt(this.#stride / 2); step > 0n; step /= 2n) {
      const entry = graph.gather(this.#entries, graph.add(indices, step - 1n));
      indices = graph.add(indices, graph.mul(graph.cast(graph.op(comparison, [entry, x]), "int64"), step));
    }
    return graph.sub(indices, this.#starts);
  }
}
