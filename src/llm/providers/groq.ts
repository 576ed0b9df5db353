import { createGroq } from "@ai-sdk/groq";
import type { Complete, Endpoint } from "./provider.ts";
import { bySchema, completeBySdk, hardenedFetch, jsonMode, withReasoningBudget } from "./sdk.ts";

export function connectGroq(endpoint: Endpoint): Complete {
  const { model, url, key } = endpoint;
  return completeBySdk(endpoint, {
    model: createGroq({ baseURL: url, apiKey: key, fetch: hardenedFetch })(model),
    formats: [bySchema("groq"), jsonMode],
    limit: withReasoningBudget,
  });
}
