import { KERNELS_BASE64 } from "./compiled.ts";

/** Arguments are addresses in the arena, and plain numbers. Each kernel is documented in `assembly/`. */
type Kernel = (...args: number[]) => number;

type KernelName =
  | "addToRows"
  | "addTreeValues"
  | "binValues"
  | "buildHistogram"
  | "cholesky"
  | "choleskySolve"
  | "combineRows"
  | "cos"
  | "dotRows"
  | "exp"
  | "expm1"
  | "findNeighbors"
  | "findSplit"
  | "gram"
  | "growCart"
  | "heapBase"
  | "log"
  | "log1p"
  | "logisticGradients"
  | "matrixProduct"
  | "partition"
  | "pow"
  | "quantize"
  | "softmaxGradients"
  | "sortNumbers"
  | "spreadBins"
  | "squaredGradients"
  | "subtractHistogram"
  | "transpose";

export type Kernels<Name extends string> = Record<Name, Kernel> & { memory: WebAssembly.Memory };

const bytes = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0));

export const kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Kernels<KernelName>;
