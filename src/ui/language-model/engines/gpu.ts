export const NO_WEBGPU =
  "WebGPU, which a downloaded model needs, is not offered here. It takes a recent Chrome or Edge, and a page on https or localhost. Use a GGUF file or a server instead.";

/** Undefined without WebGPU. A browser may have the API and still no adapter. */
export async function findGpu(): Promise<{ hasHalfFloats: boolean } | undefined> {
  const adapter = await navigator.gpu?.requestAdapter().catch(() => null);
  return adapter ? { hasHalfFloats: adapter.features.has("shader-f16") } : undefined;
}
