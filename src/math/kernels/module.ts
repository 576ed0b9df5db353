import { KERNELS_BASE64 } from "./compiled.ts";

/** Arguments are addresses in the arena, and plain numbers. Each kernel is documented in `assembly/`. */
type Kernel = (...args: number[]) => number;

type KernelName =
  | "activate"
  | "adamStep"
  | "addToRows"
  | "addTreeValues"
  | "backpropagate"
  | "bendExponential"
  | "bendPolynomial"
  | "bendSigmoid"
  | "binValues"
  | "bootstrap"
  | "buildHistogram"
  | "cholesky"
  | "choleskySolve"
  | "combineRows"
  | "cos"
  | "dotRows"
  | "exp"
  | "expm1"
  | "findExtremes"
  | "findLevelSplit"
  | "findNeighbors"
  | "findPartner"
  | "findSplit"
  | "gatherBatch"
  | "gatherCells"
  | "gram"
  | "growCart"
  | "heapBase"
  | "log"
  | "log1p"
  | "logisticGradients"
  | "lossSlopes"
  | "matrixProduct"
  | "measureRows"
  | "partition"
  | "pow"
  | "quantize"
  | "shiftResiduals"
  | "softmaxGradients"
  | "sortNumbers"
  | "sparseProduct"
  | "spreadBins"
  | "squaredGradients"
  | "subtractHistogram"
  | "sweepTree"
  | "thinRows"
  | "transpose";

export type Kernels<Name extends string> = Record<Name, Kernel> & { memory: WebAssembly.Memory };

const bytes = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0));

export const kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Kernels<KernelName>;
