import { InputError } from "../../../data/input-error.ts";
import type { Embed, Embedder } from "../../../llm/embeddings/embed-texts.ts";
import { GGUF, WEB_LLM } from "../../../llm/providers/index.ts";
import {
  DEFAULT_TIMEOUT_SECONDS,
  type Endpoint,
  type ProviderInfo,
} from "../../../llm/providers/provider.ts";
import { unavailableReason } from "../../../ui/language-model/provider-form.ts";

export const SERVER_BATCH_TEXTS = 64;
const LOCAL_BATCH_TEXTS = 4;
/** A text must fit one batch of the engine. */
const GGUF_TOKENS = 512;

async function embedByGguf(file: File | undefined, done: AbortSignal): Promise<Embed> {
  if (!file) throw new InputError("Choose the GGUF file of the embedding model first.");
  const { startGguf } = await import("../../../ui/language-model/engines/gguf.ts");
  const engine = await startGguf(file, done, {
    embeddings: true,
    pooling_type: "LLAMA_POOLING_TYPE_MEAN",
    n_ctx: GGUF_TOKENS,
    n_batch: GGUF_TOKENS,
    n_ubatch: GGUF_TOKENS,
    n_parallel: 1,
    n_gpu_layers: 0,
  });
  return async (texts) => {
    const vectors: number[][] = [];
    for (const input of texts)
      vectors.push((await engine.createEmbedding({ input })).data[0].embedding as number[]);
    return vectors;
  };
}

/** An in-browser engine stays loaded until `done` is aborted. */
export async function openEmbedder(
  provider: ProviderInfo,
  endpoint: Endpoint,
  file: File | undefined,
  done: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Embedder> {
  const leftOut = unavailableReason(provider);
  if (leftOut) throw new InputError(leftOut);
  const { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = provider;
  const local = { batchTexts: LOCAL_BATCH_TEXTS, timeoutSeconds };
  if (provider === GGUF) return { ...local, embed: await embedByGguf(file, done) };
  if (provider === WEB_LLM) {
    const { startWebLlm } = await import("../../../ui/language-model/engines/web-llm.ts");
    const worker = await startWebLlm(endpoint, done, (_step, share) => onProgress(share));
    return { ...local, embed: (texts) => worker.embed(texts) };
  }
  const { embedByServer } = await import("../../../llm/embeddings/server.ts");
  return { batchTexts: SERVER_BATCH_TEXTS, timeoutSeconds, embed: embedByServer(endpoint) };
}
