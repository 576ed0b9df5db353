import { createAnthropic } from "@ai-sdk/anthropic";
import type { Complete, Endpoint } from "./provider.ts";
import { completeBySdk, sdkSettings, withReasoningBudget } from "./sdk.ts";

export function connectAnthropic(endpoint: Endpoint): Complete {
  const headers = { "anthropic-dangerous-direct-browser-access": "true" };
  return completeBySdk(endpoint, {
    model: createAnthropic({ ...sdkSettings(endpoint), headers })(endpoint.model),
    // It has no JSON mode. The SDK sends the schema as an output format or as a tool, to suit the model.
    formats: [(schema) => ({ responseFormat: { type: "json", schema } })],
    limit: withReasoningBudget,
  });
}
