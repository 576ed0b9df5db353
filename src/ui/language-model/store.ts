// The model that is switched on. Every screen may import this: it brings no provider's code with it.
import { create } from "zustand";
import type { LanguageModel } from "../../llm/language-model.ts";

export interface Connection {
  model: LanguageModel;
  /** Where requests go. Undefined for a model inside this browser. */
  url?: string;
}

export const useConnection = create<{ connection?: Connection }>(() => ({}));

/** Undefined while switched off. */
export function useLanguageModel(): LanguageModel | undefined {
  return useConnection(({ connection }) => connection?.model);
}

export function currentLanguageModel(): LanguageModel | undefined {
  return useConnection.getState().connection?.model;
}

/** Returns the way to stop listening. */
export function onLanguageModelChange(listener: (model: LanguageModel | undefined) => void): () => void {
  return useConnection.subscribe(({ connection }) => listener(connection?.model));
}
