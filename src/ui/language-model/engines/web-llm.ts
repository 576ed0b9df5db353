import { type Client, connect } from "../../../../workers/browser/client.ts";
import { InputError } from "../../../data/input-error.ts";
import { serializeRequests } from "../../../llm/providers/local-engine.ts";
import type { Complete, Endpoint } from "../../../llm/providers/provider.ts";
import { findGpu, NO_WEBGPU } from "./gpu.ts";
import type { WebLlmService } from "./web-llm-service.ts";

/** The engine lives until `switchedOff` fires, which also ends a download. */
export async function startWebLlm(
  { model, url }: Endpoint,
  switchedOff: AbortSignal,
  onProgress: (step: string, share: number) => void,
): Promise<Client<WebLlmService>> {
  const gpu = await findGpu();
  if (!gpu) throw new InputError(NO_WEBGPU);
  switchedOff.throwIfAborted();
  const worker = connect<WebLlmService>(
    new Worker(new URL("../../../../workers/browser/web-llm.worker.ts", import.meta.url), { type: "module" }),
  );
  switchedOff.addEventListener("abort", () => worker.close());
  await worker.load(model, url, gpu.hasHalfFloats, onProgress);
  return worker;
}

export async function loadWebLlm(...settings: Parameters<typeof startWebLlm>): Promise<Complete> {
  const worker = await startWebLlm(...settings);
  return serializeRequests((request, signal) => {
    // It fails only if the worker has been closed, which stops the model too.
    const interrupt = () => worker.interrupt().catch(() => {});
    signal?.addEventListener("abort", interrupt);
    return worker.complete(request).finally(() => signal?.removeEventListener("abort", interrupt));
  });
}
