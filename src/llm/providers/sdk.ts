// Sends a request through the AI SDK, falling back to less strict JSON modes until the server accepts one.
import { type LanguageModel as AnySdkModel, APICallError } from "ai";
import type { Completion, CompletionRequest, LlmFailure } from "../language-model.ts";
import { continueText } from "./continuation.ts";
import { hardenedFetch } from "./hardened-fetch.ts";
import type { Complete, Endpoint } from "./provider.ts";
import {
  connectionFailure,
  errorIn,
  httpFailure,
  mayBeFormatError,
  type ServerError,
} from "./server-errors.ts";

type SdkModel = Extract<AnySdkModel, { specificationVersion: "v3" }>;
type CallOptions = Parameters<SdkModel["doGenerate"]>[0];
type Schema = Record<string, unknown>;
export type Format = (schema: Schema) => Pick<CallOptions, "responseFormat" | "providerOptions">;

/** Hosted reasoning models count their hidden thoughts against the limit. */
export const REASONING_TOKENS = 3000;

/** Strict mode takes only closed objects with every property required, and no `oneOf`. */
function canBeStrict(node: unknown): boolean {
  if (typeof node !== "object" || node === null) return true;
  const { type, properties = {}, required = [], additionalProperties, oneOf } = node as Schema;
  const isClosed =
    additionalProperties === false && Object.keys(properties as Schema).length === (required as []).length;
  return !oneOf && (type !== "object" || isClosed) && Object.values(node).every(canBeStrict);
}

export const bySchema =
  (optionsName: string): Format =>
  (schema) => ({
    responseFormat: { type: "json", schema },
    providerOptions: { [optionsName]: { strictJsonSchema: canBeStrict(schema) } },
  });
export const jsonMode: Format = () => ({ responseFormat: { type: "json" } });
const plainText: Format = () => ({});

export const sdkSettings = ({ url, key }: Endpoint) => ({ baseURL: url, apiKey: key, fetch: hardenedFetch });

interface SdkAdapter {
  model: SdkModel;
  /** From the strictest down. Plain text comes after the last. */
  formats: readonly Format[];
  /** How this provider expresses the limit on the reply's length. */
  limit?(maxTokens: number): Pick<CallOptions, "maxOutputTokens" | "providerOptions">;
  corsAdvice?: string;
}

function callOptions({ limit }: SdkAdapter, request: CompletionRequest, format: Format): CallOptions {
  const limited = limit?.(request.maxTokens) ?? { maxOutputTokens: request.maxTokens };
  const formatted = format(request.schema ?? {});
  const providerOptions = { ...limited.providerOptions };
  for (const [name, options] of Object.entries(formatted.providerOptions ?? {}))
    providerOptions[name] = { ...providerOptions[name], ...options };
  const prompt = request.messages.map(({ role, text, pictures = [] }) =>
    role === "system"
      ? { role, content: text }
      : {
          role,
          content: [
            { type: "text" as const, text },
            ...pictures.map(({ mediaType, base64 }) => ({ type: "file" as const, mediaType, data: base64 })),
          ],
        },
  );
  return { ...request.sampling, ...limited, ...formatted, providerOptions, prompt };
}

export function fromSdkError(error: unknown, host: string, corsAdvice?: string): LlmFailure | ServerError {
  if (!APICallError.isInstance(error))
    return error instanceof TypeError
      ? connectionFailure(host, corsAdvice)
      : { status: 200, body: "", headers: {} };
  const { statusCode, responseBody: body = "", responseHeaders: headers = {} } = error;
  if (statusCode === undefined) return connectionFailure(host, corsAdvice);
  // A browser shows a redirect that it did not follow as status 0.
  return { status: statusCode || 302, body, headers };
}

async function send(
  adapter: SdkAdapter,
  host: string,
  options: CallOptions,
): Promise<Completion | LlmFailure | ServerError> {
  try {
    const { content, finishReason, usage, response } = await adapter.model.doGenerate(options);
    if (errorIn(response?.body))
      return { status: 200, body: JSON.stringify(response?.body), headers: response?.headers ?? {} };
    if (finishReason.unified === "content-filter")
      return { failure: "The model declined to answer. Try another model.", retryable: false };
    return {
      text: content.map((part) => (part.type === "text" ? part.text : "")).join(""),
      promptTokens: usage.inputTokens.total ?? 0,
      completionTokens: usage.outputTokens.total ?? 0,
      isCutOff: finishReason.unified === "length",
    };
  } catch (error) {
    options.abortSignal?.throwIfAborted();
    return fromSdkError(error, host, adapter.corsAdvice);
  }
}

export function completeBySdk(endpoint: Endpoint, adapter: SdkAdapter): Complete {
  const { host } = new URL(endpoint.url);
  const formats = [...adapter.formats, plainText];
  const last = formats.length - 1;
  let acceptedStep = 0;
  return async (request, abortSignal) => {
    if (request.isRaw) return continueText(endpoint, request, adapter.corsAdvice, abortSignal);
    // Every JSON mode wants an object at the root.
    const wantsObject = request.schema?.type === "object";
    for (let step = wantsObject ? acceptedStep : last; ; step++) {
      const outcome = await send(adapter, host, {
        ...callOptions(adapter, request, formats[step]),
        abortSignal,
      });
      if ("text" in outcome && wantsObject) acceptedStep = step;
      if (!("status" in outcome)) return outcome;
      if (step === last || !mayBeFormatError(outcome)) return httpFailure(outcome, host);
    }
  };
}

export const withReasoningBudget = (maxTokens: number) => ({ maxOutputTokens: maxTokens + REASONING_TOKENS });
