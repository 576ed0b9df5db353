import { createGroq } from "@ai-sdk/groq";
import type { Complete, Endpoint } from "./provider.ts";
import { bySchema, completeBySdk, jsonMode, sdkSettings, withReasoningBudget } from "./sdk.ts";

export function connectGroq(endpoint: Endpoint): Complete {
  return completeBySdk(endpoint, {
    model: createGroq(sdkSettings(endpoint))(endpoint.model),
    formats: [bySchema("groq"), jsonMode],
    limit: withReasoningBudget,
  });
}
