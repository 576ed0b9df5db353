import { createOpenAI } from "@ai-sdk/openai";
import type { Complete, Endpoint } from "./provider.ts";
import { bySchema, completeBySdk, hardenedFetch, jsonMode, REASONING_TOKENS } from "./sdk.ts";

export function connectOpenAi(endpoint: Endpoint): Complete {
  const { model, url, key } = endpoint;
  return completeBySdk(endpoint, {
    model: createOpenAI({ baseURL: url, apiKey: key, fetch: hardenedFetch }).chat(model),
    formats: [bySchema("openai"), jsonMode],
    // Reasoning models refuse `max_tokens`, and the SDK cannot know every model's name.
    limit: (maxTokens) => ({
      providerOptions: { openai: { maxCompletionTokens: maxTokens + REASONING_TOKENS } },
    }),
  });
}
