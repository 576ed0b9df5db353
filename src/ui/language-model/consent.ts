// Nothing goes to a server until the user has seen it and said yes.
import type { CompletionRequest, LanguageModel, LlmFailure } from "../../llm/language-model.ts";
import { useApp } from "../store/app.ts";

const DECLINED: LlmFailure = { failure: "You chose not to send the request.", retryable: false };
const agreed = new Set<string>();
let asked = 0;

/** For when what may be sent has changed. A request that is waiting was written before that, so it is declined. */
export function resetConsent(): void {
  agreed.clear();
  for (const { answer } of useApp.getState().consentRequests) answer(false);
}

export function requestConsent(
  url: string,
  model: string,
  request: CompletionRequest,
  signal?: AbortSignal,
): Promise<LlmFailure | undefined> {
  const subject = JSON.stringify([url, model, request.purpose]);
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    if (agreed.has(subject)) return resolve(undefined);
    const id = asked++;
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
    const answer = (isYes: boolean): void => {
      withdraw();
      if (isYes) agreed.add(subject);
      resolve(isYes ? undefined : DECLINED);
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
