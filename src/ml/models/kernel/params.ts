import { pow } from "../../../math/elementary.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { variance } from "../../../math/statistics.ts";
import { bool, choice, float, int, type ValuesOf } from "../../search/params.ts";
import type { DataShape } from "../model.ts";
import { KERNEL_NAMES, type KernelFunction, kernelValueCost } from "./kernel-function.ts";
import type { SolverLimits } from "./smo.ts";

const MEGABYTE = 1_048_576;
const MAX_STEPS_PER_ROW = 200;
const BASE_STEPS = 20_000;

export const svmParams = {
  kernel: choice({
    default: "rbf",
    values: KERNEL_NAMES,
    about: "How the likeness of two rows is measured; rbf falls away with their distance.",
  }),
  gamma: float({
    default: "scale",
    values: ["scale", "auto"],
    min: 0,
    search: [1e-4, 1],
    log: true,
    grid: ["scale", 0.01, 0.1],
    about:
      'Higher makes each row\'s reach shorter. "auto" is 1 / columns; "scale" divides that by the variance.',
  }),
  degree: int({ default: 3, min: 0, max: 20, about: "The power of the poly kernel." }),
  coef0: float({ default: 0, about: "The constant inside the poly and sigmoid kernels." }),
  tol: float({
    default: 1e-3,
    min: 1e-12,
    about: "Training stops when no pair of rows is further from its best.",
  }),
  max_iter: int({
    default: -1,
    min: -1,
    about: `The most steps of the solver; -1 allows ${BASE_STEPS} and ${MAX_STEPS_PER_ROW} for each row.`,
  }),
  shrinking: bool({ default: true, about: "Whether settled rows are set aside for a while, to save time." }),
  cache_size: float({ default: 200, min: 0, max: 1000, about: "The megabytes kept for kernel values." }),
};

export type SvmParams = ValuesOf<typeof svmParams>;

export const svmC = float({
  default: 1,
  min: 1e-12,
  search: [0.03, 100],
  log: true,
  grid: [0.3, 1, 3, 10],
  about: "How much an error costs; higher follows the training rows more closely.",
});

export const nu = float({
  default: 0.5,
  min: 1e-6,
  max: 1,
  search: [0.05, 0.8],
  grid: [0.1, 0.3, 0.5],
  about: "At most this share of rows may be errors, and at least this share become support vectors.",
});

export function kernelOf(
  { kernel, gamma, degree, coef0 }: Pick<SvmParams, "kernel" | "gamma" | "degree" | "coef0">,
  x: DenseMatrix,
): KernelFunction {
  const spread = gamma === "scale" ? variance(x.values) || 1 : 1;
  return { name: kernel, gamma: typeof gamma === "number" ? gamma : 1 / (x.columns * spread), degree, coef0 };
}

export function solverLimits(
  { tol, max_iter, cache_size, shrinking }: SvmParams,
  rows: number,
): SolverLimits {
  return {
    tolerance: tol,
    steps: max_iter < 0 ? BASE_STEPS + MAX_STEPS_PER_ROW * rows : max_iter,
    cacheBytes: cache_size * MEGABYTE,
    shrinking,
  };
}

/** The solver's steps for each row at C = 1, and the power of C that they grow by, as measured on real tables. */
const STEP_GROWTH = { rbf: [1.5, 0.7], sigmoid: [1, 0.3], poly: [5, 0.8], linear: [20, 1] };

/** Takes two thirds of the rows to be support vectors. */
export function svmCost(
  { rows, columns, task, classes }: DataShape,
  { kernel, cache_size, C = 1 }: SvmParams & { C?: number },
): number {
  const pairs = Math.max(1, (classes * (classes - 1)) / 2);
  // Most pairs of several classes are easier to tell apart than two classes are.
  const [size, difficulty] = task === "multiclass" ? [(2 * rows) / classes, 0.5] : [rows, 1];
  const [atOne, power] = STEP_GROWTH[kernel];
  const steps = size * Math.min(MAX_STEPS_PER_ROW, Math.max(0.5, atOne * pow(C, power)));
  const support = (2 / 3) * size;
  const cachedShare = Math.min(1, (cache_size * MEGABYTE) / (4 * size * support));
  const kernelRows = support + Math.min(2 * steps, 8 * size) * (1 - cachedShare);
  const solving = difficulty * (kernelRows * size * kernelValueCost(columns) + steps * (1.5 * size + 500));
  const predicting = (rows / 4) * ((2 / 3) * rows * (kernelValueCost(columns) + 0.4 * classes) + 10 * pairs);
  return pairs * (solving + size * (800 + 10 * columns) + 50_000) + predicting;
}
