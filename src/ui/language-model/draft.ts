// What the form holds. It lives in memory only, and apart for each provider so that no key goes to another.
import { create } from "zustand";
import { IS_SINGLE_FILE } from "../../browser/single-file.ts";
import { IN_BROWSER, providers, WEB_LLM } from "../../llm/providers/index.ts";
import type { ModelSettings } from "../../llm/providers/open.ts";
import type { ProviderFacts } from "../../llm/providers/provider.ts";
import { WEB_LLM_MODELS } from "./engines/web-llm-models.ts";

export interface Draft extends ModelSettings {
  file?: File;
}

export const REMOTE: readonly ProviderFacts[] = providers.all();

export const isInBrowser = (provider: ProviderFacts): boolean => IN_BROWSER.includes(provider);

/** Why this copy of Tabfit cannot use a provider, if it cannot. */
export function whyLeftOut(provider: ProviderFacts): string | undefined {
  return IS_SINGLE_FILE && isInBrowser(provider)
    ? "The single file leaves out the language models that work inside the browser. Use the full Tabfit, or a server such as Ollama."
    : undefined;
}

export const useDrafts = create<{ provider: ProviderFacts; drafts: Record<string, Draft> }>(() => ({
  provider: IS_SINGLE_FILE ? providers.get("ollama") : WEB_LLM,
  drafts: { [WEB_LLM.name]: { model: WEB_LLM_MODELS[1].name } },
}));

export function editDraft(changes: Draft): void {
  useDrafts.setState(({ provider: { name }, drafts }) => ({
    drafts: { ...drafts, [name]: { ...drafts[name], ...changes } },
  }));
}
