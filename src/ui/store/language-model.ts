// The model that is switched on. Every screen may import this: it brings no provider's code with it.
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

/** Returns the way to stop listening. */
export function onLanguageModelChange(listener: (model: LanguageModel | undefined) => void): () => void {
  return useApp.subscribe(({ llmConnection }, before) => {
    if (llmConnection !== before.llmConnection) listener(llmConnection?.model);
  });
}
