import { createOpenAI } from "@ai-sdk/openai";
import type { Complete, Endpoint } from "./provider.ts";
import { bySchema, completeBySdk, jsonMode, REASONING_TOKENS, sdkSettings } from "./sdk.ts";

export function connectOpenAi(endpoint: Endpoint): Complete {
  return completeBySdk(endpoint, {
    model: createOpenAI(sdkSettings(endpoint)).chat(endpoint.model),
    formats: [bySchema("openai"), jsonMode],
    // Reasoning models refuse `max_tokens`, and the SDK cannot know every model's name.
    limit: (maxTokens) => ({
      providerOptions: { openai: { maxCompletionTokens: maxTokens + REASONING_TOKENS } },
    }),
  });
}
