// The language model that is switched on. Any screen may import this, as it pulls in no provider's code.
import type { LanguageModel } from "../../llm/language-model.ts";
import { type LlmConnection, useApp } from "./app.ts";

export const useLlmConnection = (): LlmConnection | undefined => useApp((state) => state.llmConnection);

/** Undefined while switched off. */
export function useLanguageModel(): LanguageModel | undefined {
  return useLlmConnection()?.model;
}

export function currentLanguageModel(): LanguageModel | undefined {
  return useApp.getState().llmConnection?.model;
}

/** Returns the function that unsubscribes. */
export function onLanguageModelChange(listener: (model: LanguageModel | undefined) => void): () => void {
  return useApp.subscribe(({ llmConnection }, before) => {
    if (llmConnection !== before.llmConnection) listener(llmConnection?.model);
  });
}
