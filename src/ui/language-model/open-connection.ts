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

/** A run may outlive the model that it began with. */
function until(switchedOff: AbortSignal, model: LanguageModel): LanguageModel {
  const bounded =
    <Request, Outcome>(call: (request: Request, signal: AbortSignal) => Promise<Outcome>) =>
    async (request: Request, signal?: AbortSignal): Promise<Outcome | LlmFailure> => {
      try {
        switchedOff.throwIfAborted();
        return await call(request, combineSignals(switchedOff, signal));
      } catch (error) {
        if (signal?.aborted || !switchedOff.aborted) throw error;
        return SWITCHED_OFF;
      }
    };
  return { ...model, complete: bounded(model.complete), approve: model.approve && bounded(model.approve) };
}

/** The content security policy would refuse it without saying why. */
export function checkUrlAllowed(url: string): void {
  if (url.startsWith("http:") && !["localhost", "127.0.0.1"].includes(new URL(url).hostname))
    throw new InputError(
      "This page can use http:// only with localhost or 127.0.0.1. Use https://.",
      "llmUrl",
    );
}

export async function openConnection(
  facts: ProviderInfo,
  draft: ProviderForm,
  switchedOff: AbortSignal,
  onProgress: (step: string, share?: number) => void,
): Promise<LlmConnection> {
  const { file } = draft;
  if (facts === GGUF && !file) throw new InputError("Choose a GGUF file first.");
  const endpoint = resolveEndpoint(facts, draft);
  checkUrlAllowed(endpoint.url);
  if (!isInBrowser(facts)) {
    const model = withConsent(openModel(providers.get(facts.name), draft), endpoint.url);
    return { model: until(switchedOff, model), url: endpoint.url };
  }
  // Opened first, so that a bad setting is refused before gigabytes are fetched.
  const model = openModel({ ...facts, connect: () => complete }, draft);
  onProgress("Loading the model");
  const complete = file
    ? await (await import("./engines/gguf.ts")).loadGguf(file, switchedOff)
    : await (await import("./engines/web-llm.ts")).loadWebLlm(endpoint, switchedOff, onProgress);
  return { model: until(switchedOff, model) };
}
