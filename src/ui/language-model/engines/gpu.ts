export const NO_WEBGPU =
  "This browser offers no WebGPU, which a downloaded model needs. Use a GGUF file or a server instead, or try a recent Chrome or Edge.";

/** Undefined without WebGPU. A browser may have the API and still no adapter. */
export async function findGpu(): Promise<{ hasHalfFloats: boolean } | undefined> {
  const adapter = await navigator.gpu?.requestAdapter().catch(() => null);
  return adapter ? { hasHalfFloats: adapter.features.has("shader-f16") } : undefined;
}
