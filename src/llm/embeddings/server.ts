// OpenAI's embeddings protocol, which Ollama and most other servers speak too.
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import type { LlmFailure } from "../language-model.ts";
import { redactKey } from "../providers/open.ts";
import type { Endpoint } from "../providers/provider.ts";
import { fromSdkError, sdkSettings } from "../providers/sdk.ts";
import { httpFailure } from "../providers/server-errors.ts";
import type { Embed } from "./embed-texts.ts";

const CORS_ADVICE = "Check the address, and that the server allows this origin (CORS).";

export function embedByServer({ model, url, key }: Endpoint): Embed {
  const { host } = new URL(url);
  const server = createOpenAICompatible({ ...sdkSettings({ model, url, key }), name: "server" });
  const embedding = server.embeddingModel(model);
  return async (values, abortSignal) => {
    try {
      return (await embedding.doEmbed({ values, abortSignal })).embeddings;
    } catch (error) {
      abortSignal.throwIfAborted();
      const cause = fromSdkError(error, host, CORS_ADVICE);
      return redactKey("status" in cause ? httpFailure(cause, host) : cause, key) as LlmFailure;
    }
  };
}
