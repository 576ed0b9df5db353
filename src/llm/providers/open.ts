// Validates the user's settings and wraps a provider, so that it fails as a `LanguageModel` must and leaks no key.
import { InputError, messageOf } from "../../data/input-error.ts";
import type { Completion, LanguageModel, LlmFailure } from "../language-model.ts";
import {
  type Complete,
  DEFAULT_TIMEOUT_SECONDS,
  type Endpoint,
  type Provider,
  type ProviderInfo,
} from "./provider.ts";

const MAX_TIMEOUT_SECONDS = 86_400;
const MAX_FAILURE_LENGTH = 500;
/** A shorter key is a placeholder such as "none", which a reply may hold by chance. */
const MIN_SECRET_LENGTH = 8;

export interface ModelSettings extends Partial<Endpoint> {
  timeoutSeconds?: number;
}

/** An invalid address is never quoted, in case it holds a key. */
function addressOf(provider: ProviderInfo, given: string): string {
  if (!given && provider.needsUrl)
    throw new InputError("Give the server's address, such as http://localhost:8080/v1.", "llmUrl");
  if (!given) return provider.url ?? "";
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url?.protocol !== "https:" && url?.protocol !== "http:")
    throw new InputError("The server's address must start with https:// or http://.", "llmUrl");
  if (url.username || url.password || url.search || url.hash)
    throw new InputError(
      "The server's address cannot hold a password, a ? or a #. Give any key as the key.",
      "llmUrl",
    );
  const path = url.pathname.replace(/(\/chat\/completions|\/messages)?\/*$/, "");
  // The providers' own tools take a bare host.
  return url.origin + (path || (provider.url ? new URL(provider.url).pathname.replace(/\/$/, "") : ""));
}

export function resolveEndpoint(provider: ProviderInfo, settings: ModelSettings): Endpoint {
  const model = settings.model?.trim() ?? "";
  const key = settings.key?.trim() ?? "";
  const url = addressOf(provider, settings.url?.trim() ?? "");
  if (!model) {
    const example = provider.exampleModel ? `, such as ${provider.exampleModel}` : "";
    throw new InputError(`Name the model${example}.`, "llm");
  }
  if (!key && provider.needsKey && url === (provider.url ?? ""))
    throw new InputError(`${provider.label ?? provider.name} needs an API key.`, "llmKey");
  if (/[^!-~]/.test(key))
    throw new InputError("The API key holds a space or an unusual character. Copy it again.", "llmKey");
  return { model, url, key };
}

function checkTimeout(seconds: number): number {
  if (seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS) return seconds;
  throw new InputError("The time limit must be above 0 seconds, and at most a day.", "llmTimeout");
}

const tokenCount = (count: number): number => (Number.isSafeInteger(count) && count > 0 ? count : 0);

/** Servers echo a rejected key, whole or with its middle starred out. */
export function redactKey(outcome: Completion | LlmFailure, key: string): Completion | LlmFailure {
  const hide = (text: string): string => (key ? text.replaceAll(key, "[key]") : text);
  if ("failure" in outcome) {
    const failure = hide(outcome.failure).slice(0, MAX_FAILURE_LENGTH);
    return { ...outcome, failure: failure.replace(/[\w-]+\*{3,}[\w-]*/g, "[key]") };
  }
  return {
    ...outcome,
    text: key.length < MIN_SECRET_LENGTH ? outcome.text : hide(outcome.text),
    promptTokens: tokenCount(outcome.promptTokens),
    completionTokens: tokenCount(outcome.completionTokens),
  };
}

/** Checks the settings at once, and connects at the first request. The key lives only in this closure. */
export function openModel(provider: Provider, settings: ModelSettings): LanguageModel {
  const endpoint = resolveEndpoint(provider, settings);
  let complete: Complete | undefined;
  return {
    provider: provider.name,
    model: endpoint.model,
    continuesText: provider.continuesText,
    takesPictures: provider.takesPictures,
    timeoutSeconds: checkTimeout(
      settings.timeoutSeconds ?? provider.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS,
    ),
    async complete(request, signal) {
      // If the pictures were dropped silently, the model would invent a description of them.
      if (!provider.takesPictures && request.messages.some(({ pictures }) => pictures?.length))
        return {
          failure: "This model cannot see pictures. Choose a vision model on a server.",
          retryable: false,
        };
      try {
        complete ??= await provider.connect(endpoint);
        return redactKey(await complete(request, signal), endpoint.key);
      } catch (error) {
        signal?.throwIfAborted();
        const failure = `The provider ${provider.name} failed: ${messageOf(error)}`;
        return redactKey({ failure, retryable: false }, endpoint.key);
      }
    },
  };
}
