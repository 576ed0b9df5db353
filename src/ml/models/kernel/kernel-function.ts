import { type Arena, roundUp, withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { PANEL_ROWS, type Panels, putPanels } from "../../../math/panels.ts";

export const KERNEL_NAMES = ["linear", "rbf", "poly", "sigmoid"] as const;

export interface KernelFunction {
  name: (typeof KERNEL_NAMES)[number];
  gamma: number;
  degree: number;
  coef0: number;
}

export const rbfKernel = (gamma: number): KernelFunction => ({ name: "rbf", gamma, degree: 1, coef0: 0 });

/** This many queries share one pass over the known rows. */
const QUERIES_AT_ONCE = 16;

/** Kernel values between queries and known rows, or squared distances with no kernel: `stride` f32 for each query. */
export class KernelMatrix {
  readonly stride: number;
  readonly #kernel?: KernelFunction;
  readonly #isDistance: boolean;
  readonly #panels: Panels;
  readonly #queryCount: number;

  constructor(arena: Arena, kernel: KernelFunction | undefined, known: DenseMatrix, queries = known) {
    this.stride = roundUp(known.rows, PANEL_ROWS);
    this.#kernel = kernel;
    this.#isDistance = !kernel || kernel.name === "rbf";
    this.#panels = putPanels(arena, known, queries, this.#isDistance);
    this.#queryCount = queries.rows;
  }

  write(firstQuery: number, count: number, out: number): void {
    const { known, queries, numbers, flagBytes, queryBytes } = this.#panels;
    const first = queries + firstQuery * queryBytes;
    const isDistance = Number(this.#isDistance);
    kernels.pairwiseMeasures(known, this.stride, numbers, flagBytes, first, count, isDistance, out);
    if (this.#kernel) applyKernel(this.#kernel, out, count * this.stride);
  }

  /** Calls `visit` with each query's number and the address of its results, which it may change. */
  forEachRow(visit: (query: number, address: number) => void): void {
    withArena((arena) => {
      const out = arena.reserve(QUERIES_AT_ONCE * this.stride * 4);
      for (let first = 0; first < this.#queryCount; first += QUERIES_AT_ONCE) {
        const count = Math.min(QUERIES_AT_ONCE, this.#queryCount - first);
        this.write(first, count, out);
        for (let k = 0; k < count; k++) visit(first + k, out + k * this.stride * 4);
      }
    });
  }
}

function applyKernel({ name, gamma, coef0, degree }: KernelFunction, measures: number, count: number): void {
  if (name === "rbf") kernels.exponentialKernel(measures, count, gamma, 0);
  else if (name === "poly") kernels.polynomialKernel(measures, count, gamma, coef0, degree);
  else if (name === "sigmoid") kernels.sigmoidKernel(measures, count, gamma, coef0);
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
    applyKernel(kernel, address, roundUp(rows, 4));
    return Float64Array.from(arena.f32(address, rows));
  });
}

/** The nanoseconds that one kernel value takes. */
export const kernelValueCost = (columns: number): number => 2 + 0.2 * columns;
