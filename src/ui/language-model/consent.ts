// Nothing is sent to a server until the user has seen the request and approved it.
import type { CompletionRequest, LanguageModel, LlmFailure } from "../../llm/language-model.ts";
import { useApp } from "../store/app.ts";

const DECLINED: LlmFailure = { failure: "You chose not to send the request.", retryable: false };
const approved = new Set<string>();
let nextId = 0;

/** Call it when what may be sent has changed. Pending requests predate the change, so they are declined. */
export function resetConsent(): void {
  approved.clear();
  for (const { answer } of useApp.getState().consentRequests) answer(false);
}

export function requestConsent(
  url: string,
  model: string,
  request: CompletionRequest,
  signal?: AbortSignal,
): Promise<LlmFailure | undefined> {
  const scope = JSON.stringify([url, model, request.purpose]);
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    if (approved.has(scope)) return resolve(undefined);
    const id = nextId++;
    const withdraw = (): void => {
      signal?.removeEventListener("abort", abort);
      useApp.setState(({ consentRequests }) => ({
        consentRequests: consentRequests.filter((each) => each.id !== id),
      }));
    };
    const abort = (): void => {
      withdraw();
      reject(signal?.reason);
    };
    const answer = (isApproved: boolean): void => {
      withdraw();
      if (isApproved) approved.add(scope);
      resolve(isApproved ? undefined : DECLINED);
    };
    signal?.addEventListener("abort", abort);
    useApp.setState(({ consentRequests }) => ({
      consentRequests: [...consentRequests, { id, url, model, request, answer }],
    }));
  });
}

/** `complete` asks too, so a caller that skips `approve` still sends nothing unseen. */
export function withConsent(model: LanguageModel, url: string): LanguageModel {
  const approve = (request: CompletionRequest, signal?: AbortSignal) =>
    requestConsent(url, model.model, request, signal);
  return {
    ...model,
    approve,
    complete: async (request, signal) => (await approve(request, signal)) ?? model.complete(request, signal),
  };
}
