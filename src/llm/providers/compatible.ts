// The servers that speak OpenAI's protocol without an SDK of their own.
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import type { JSONValue } from "ai";
import type { Complete, Endpoint } from "./provider.ts";
import { bySchema, completeBySdk, type Format, jsonMode, sdkSettings, withReasoningBudget } from "./sdk.ts";

const NAME = "server";
const FORMATS = [bySchema(NAME), jsonMode];

function modelAt(endpoint: Endpoint) {
  const server = createOpenAICompatible({
    ...sdkSettings(endpoint),
    name: NAME,
    supportsStructuredOutputs: true,
  });
  return server.chatModel(endpoint.model);
}

/** The only way in which llama-cpp-python takes a schema. */
const schemaInJsonMode: Format = (schema) => ({
  providerOptions: { [NAME]: { response_format: { type: "json_object", schema: schema as JSONValue } } },
});

export function connectOpenRouter(endpoint: Endpoint): Complete {
  return completeBySdk(endpoint, { model: modelAt(endpoint), formats: FORMATS, limit: withReasoningBudget });
}

export function connectOllama(endpoint: Endpoint): Complete {
  return completeBySdk(endpoint, {
    model: modelAt(endpoint),
    formats: FORMATS,
    corsAdvice: `Start Ollama with OLLAMA_ORIGINS=${globalThis.location?.origin}, and let the browser reach your local network if it asks.`,
  });
}

export function connectCustom(endpoint: Endpoint): Complete {
  return completeBySdk(endpoint, {
    model: modelAt(endpoint),
    formats: [bySchema(NAME), schemaInJsonMode, jsonMode],
    corsAdvice: `Check the address, and that the server allows the origin ${globalThis.location?.origin} (CORS).`,
  });
}
