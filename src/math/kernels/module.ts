import { KERNELS_BASE64, type KernelName } from "./compiled.ts";

/** Arguments are addresses in the arena, and plain numbers. Each kernel is documented in `assembly/`. */
type Kernel = (...args: number[]) => number;

type Kernels = Record<KernelName, Kernel> & { memory: WebAssembly.Memory };

const bytes = Uint8Array.from(atob(KERNELS_BASE64), (character) => character.charCodeAt(0));

export const kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Kernels;
