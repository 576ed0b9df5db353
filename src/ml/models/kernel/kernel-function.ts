import { type Arena, roundUp, withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { type DenseMatrix, PANEL_ROWS, putPanels } from "../../../math/matrix.ts";

export const KERNEL_NAMES = ["linear", "rbf", "poly", "sigmoid"] as const;

/** How alike two rows are. */
export interface KernelFunction {
  name: (typeof KERNEL_NAMES)[number];
  gamma: number;
  degree: number;
  coef0: number;
}

export const rbfKernel = (gamma: number): KernelFunction => ({ name: "rbf", gamma, degree: 1, coef0: 0 });

/** This many queries share one pass over the known rows. */
const QUERIES_AT_ONCE = 16;

/** Rows held in the arena, to be compared with many others. Results are f32, `stride` for each query. */
export class KnownRows {
  readonly stride: number;
  readonly #columns: number;
  readonly #panels: number;

  constructor(arena: Arena, known: DenseMatrix) {
    this.stride = roundUp(known.rows, PANEL_ROWS);
    this.#columns = known.columns;
    this.#panels = putPanels(arena, known);
  }

  /** Writes the kernel's values, or with no kernel the squared distances, for `count` row-major queries. */
  compare(kernel: KernelFunction | undefined, queries: number, count: number, out: number): void {
    const isDistance = !kernel || kernel.name === "rbf";
    kernels.measureRows(this.#panels, this.stride, this.#columns, queries, count, Number(isDistance), out);
    if (kernel) bend(kernel, out, count * this.stride);
  }

  /** Calls `visit` with each query's number and the address of its comparison, which it may change. */
  compareEach(
    kernel: KernelFunction | undefined,
    { rows, columns, values }: DenseMatrix,
    visit: (query: number, address: number) => void,
  ): void {
    withArena((arena) => {
      const cells = arena.reserve(QUERIES_AT_ONCE * columns * 4);
      // A visitor may read a whole vector from its last row on.
      const out = arena.reserve(QUERIES_AT_ONCE * this.stride * 4 + 16);
      for (let first = 0; first < rows; first += QUERIES_AT_ONCE) {
        const count = Math.min(QUERIES_AT_ONCE, rows - first);
        arena.f32(cells, count * columns).set(values.subarray(first * columns, (first + count) * columns));
        this.compare(kernel, cells, count, out);
        for (let k = 0; k < count; k++) visit(first + k, out + k * this.stride * 4);
      }
    });
  }
}

function bend({ name, gamma, coef0, degree }: KernelFunction, measures: number, count: number): void {
  if (name === "rbf") kernels.bendExponential(measures, count, gamma, 0);
  else if (name === "poly") kernels.bendPolynomial(measures, count, gamma, coef0, degree);
  else if (name === "sigmoid") kernels.bendSigmoid(measures, count, gamma, coef0);
}

/** Each row's kernel value with itself. */
export function kernelDiagonal(kernel: KernelFunction, { rows, columns, values }: DenseMatrix): Float64Array {
  if (kernel.name === "rbf") return new Float64Array(rows).fill(1);
  const squares = new Float32Array(rows);
  // Rounded as the kernel's own sums are, so that identical rows have no curvature between them.
  for (let at = 0; at < values.length; at++) {
    squares[Math.floor(at / columns)] += Math.fround(values[at] * values[at]);
  }
  return withArena((arena) => {
    const address = arena.put(squares, roundUp(rows, 4));
    bend(kernel, address, roundUp(rows, 4));
    return Float64Array.from(arena.f32(address, rows));
  });
}

/** The nanoseconds that one kernel value takes. */
export const comparisonCost = (columns: number): number => 2 + 0.2 * columns;
