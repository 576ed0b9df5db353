// What the embedding form holds. It is never stored, and each provider has its own so that no key goes to another.
import { useShallow } from "zustand/react/shallow";
import { GGUF, providers, WEB_LLM } from "../../../llm/providers/index.ts";
import type { ProviderInfo } from "../../../llm/providers/provider.ts";
import type { ProviderForm } from "../../../ui/store/app.ts";
import { useClusters } from "./store.ts";

export interface EmbedderDraft extends ProviderForm {
  /** For a million tokens, in whatever currency the user has in mind. */
  price?: number;
}

export const WEB_LLM_EMBEDDERS = [
  "snowflake-arctic-embed-s-q0f32-MLC-b4",
  "snowflake-arctic-embed-m-q0f32-MLC-b4",
];

export const EMBEDDERS: readonly ProviderInfo[] = [
  { ...providers.get("openai"), exampleModel: "text-embedding-3-small" },
  { ...providers.get("ollama"), exampleModel: "nomic-embed-text" },
  providers.get("custom"),
  GGUF,
  WEB_LLM,
];

const DEFAULT_DRAFTS: Record<string, EmbedderDraft> = { [WEB_LLM.name]: { model: WEB_LLM_EMBEDDERS[0] } };

export function embedderDraftOf(
  { name }: ProviderInfo,
  { embedderDrafts } = useClusters.getState(),
): EmbedderDraft {
  return embedderDrafts[name] ?? DEFAULT_DRAFTS[name] ?? {};
}

export function useEmbedderDraft(provider: ProviderInfo): EmbedderDraft {
  return useClusters(useShallow((state) => embedderDraftOf(provider, state)));
}

export function editEmbedder(provider: ProviderInfo, changes: EmbedderDraft): void {
  const edited = { ...embedderDraftOf(provider), ...changes };
  useClusters.setState(({ embedderDrafts }) => ({
    embedderDrafts: { ...embedderDrafts, [provider.name]: edited },
  }));
}

/** Normalised, as it becomes part of the columns' names. */
export const modelName = (typed = ""): string => typed.trim().replace(/\s+/g, " ");
