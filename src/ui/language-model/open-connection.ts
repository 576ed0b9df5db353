// Loaded when a model is first switched on.
import { InputError } from "../../data/input-error.ts";
import { combineSignals } from "../../llm/abortable.ts";
import type { LanguageModel, LlmFailure } from "../../llm/language-model.ts";
import { GGUF, providers } from "../../llm/providers/index.ts";
import { openModel, resolveEndpoint } from "../../llm/providers/open.ts";
import type { ProviderInfo } from "../../llm/providers/provider.ts";
import type { LlmConnection, ProviderForm } from "../store/app.ts";
import { withConsent } from "./consent.ts";
import { isInBrowser } from "./provider-form.ts";

const SWITCHED_OFF: LlmFailure = { failure: "The language model was switched off.", retryable: false };

/** A run may outlive its model. Once that is switched off, calls return a failure and do not throw. */
function withAbort(switchedOff: AbortSignal, model: LanguageModel): LanguageModel {
  const abortable =
    <Request, Result>(call: (request: Request, signal: AbortSignal) => Promise<Result>) =>
    async (request: Request, signal?: AbortSignal): Promise<Result | LlmFailure> => {
      try {
        switchedOff.throwIfAborted();
        return await call(request, combineSignals(switchedOff, signal));
      } catch (error) {
        if (signal?.aborted || !switchedOff.aborted) throw error;
        return SWITCHED_OFF;
      }
    };
  return {
    ...model,
    complete: abortable(model.complete),
    approve: model.approve && abortable(model.approve),
  };
}

/** The content security policy would block such a URL without a useful message. */
export function checkUrlAllowed(url: string): void {
  if (url.startsWith("http:") && !["localhost", "127.0.0.1"].includes(new URL(url).hostname))
    throw new InputError(
      "This page can use http:// only with localhost or 127.0.0.1. Use https://.",
      "llmUrl",
    );
}

export async function openConnection(
  provider: ProviderInfo,
  form: ProviderForm,
  switchedOff: AbortSignal,
  onProgress: (step: string, share?: number) => void,
): Promise<LlmConnection> {
  const { file } = form;
  if (provider === GGUF && !file) throw new InputError("Choose a GGUF file first.");
  const endpoint = resolveEndpoint(provider, form);
  checkUrlAllowed(endpoint.url);
  if (!isInBrowser(provider)) {
    const model = withConsent(openModel(providers.get(provider.name), form), endpoint.url);
    return { model: withAbort(switchedOff, model), url: endpoint.url };
  }
  // Opened first, so that a bad setting is refused before gigabytes are fetched.
  const model = openModel({ ...provider, connect: () => complete }, form);
  onProgress("Loading the model");
  const complete = file
    ? await (await import("./engines/gguf.ts")).loadGguf(file, switchedOff)
    : await (await import("./engines/web-llm.ts")).loadWebLlm(endpoint, switchedOff, onProgress);
  return { model: withAbort(switchedOff, model) };
}
