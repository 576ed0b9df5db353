// A proxy in the table's worker for the page's language model. The key and the consent stay in the page.
import type { Completion, CompletionRequest, LanguageModel, LlmFailure } from "../../llm/language-model.ts";

export type ModelIdentity = Pick<LanguageModel, "provider" | "model" | "timeoutSeconds">;

/** A signal cannot cross threads, so each call has a number by which it can be aborted. */
export type PageCalls = [
  approve: (call: number, request: CompletionRequest) => Promise<LlmFailure | undefined>,
  complete: (call: number, request: CompletionRequest) => Promise<Completion | LlmFailure>,
  abort: (call: number) => void,
];

export function languageModelProxy(
  identity: ModelIdentity,
  [approve, complete, abort]: PageCalls,
): LanguageModel {
  let calls = 0;
  const abortable =
    <Reply>(send: (call: number, request: CompletionRequest) => Promise<Reply>) =>
    async (request: CompletionRequest, signal?: AbortSignal): Promise<Reply> => {
      signal?.throwIfAborted();
      const call = calls++;
      const stop = (): void => abort(call);
      signal?.addEventListener("abort", stop);
      try {
        return await send(call, request);
      } finally {
        signal?.removeEventListener("abort", stop);
      }
    };
  return { ...identity, approve: abortable(approve), complete: abortable(complete) };
}
