// What the embedding form holds. It lives in memory only, and apart for each provider so that no key goes to another.
import { create } from "zustand";
import { GGUF, providers, WEB_LLM } from "../../../llm/providers/index.ts";
import type { ProviderFacts } from "../../../llm/providers/provider.ts";
import type { Draft } from "../../../ui/language-model/draft.ts";

export interface EmbedderDraft extends Draft {
  /** For a million tokens, in whatever currency the user has in mind. */
  price?: number;
}

export const WEB_LLM_EMBEDDERS = [
  "snowflake-arctic-embed-s-q0f32-MLC-b4",
  "snowflake-arctic-embed-m-q0f32-MLC-b4",
];

export const EMBEDDERS: readonly ProviderFacts[] = [
  { ...providers.get("openai"), exampleModel: "text-embedding-3-small" },
  { ...providers.get("ollama"), exampleModel: "nomic-embed-text" },
  providers.get("custom"),
  GGUF,
  WEB_LLM,
];

export const useEmbedderDrafts = create<Record<string, EmbedderDraft>>(() => ({
  [WEB_LLM.name]: { model: WEB_LLM_EMBEDDERS[0] },
}));

export function editEmbedder({ name }: ProviderFacts, changes: EmbedderDraft): void {
  useEmbedderDrafts.setState((drafts) => ({ [name]: { ...drafts[name], ...changes } }));
}

/** As a column's name can hold it. */
export const modelName = (typed = ""): string => typed.trim().replace(/\s+/g, " ");
