import { createAnthropic } from "@ai-sdk/anthropic";
import type { Complete, Endpoint } from "./provider.ts";
import { completeBySdk, hardenedFetch, withReasoningBudget } from "./sdk.ts";

export function connectAnthropic(endpoint: Endpoint): Complete {
  const { model, url, key } = endpoint;
  const headers = { "anthropic-dangerous-direct-browser-access": "true" };
  return completeBySdk(endpoint, {
    model: createAnthropic({ baseURL: url, apiKey: key, headers, fetch: hardenedFetch })(model),
    // It has no JSON mode. The SDK sends the schema as an output format or as a tool, to suit the model.
    formats: [(schema) => ({ responseFormat: { type: "json", schema } })],
    limit: withReasoningBudget,
  });
}
