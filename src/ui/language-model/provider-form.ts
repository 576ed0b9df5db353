import { IS_SINGLE_FILE } from "../../browser/single-file.ts";
import { BROWSER_PROVIDERS, providers, WEB_LLM } from "../../llm/providers/index.ts";
import type { ProviderInfo } from "../../llm/providers/provider.ts";
import { type ProviderForm, useApp } from "../store/app.ts";
import { WEB_LLM_MODELS } from "./engines/web-llm-models.ts";

export const REMOTE_PROVIDERS: readonly ProviderInfo[] = providers.all();

export const isInBrowser = (provider: ProviderInfo): boolean => BROWSER_PROVIDERS.includes(provider);

/** Why this copy of Tabfit cannot use a provider, if it cannot. */
export function unavailableReason(provider: ProviderInfo): string | undefined {
  return IS_SINGLE_FILE && isInBrowser(provider)
    ? "The single file leaves out the language models that work inside the browser. Use the full Tabfit, or a server such as Ollama."
    : undefined;
}

const DEFAULT_PROVIDER = IS_SINGLE_FILE ? providers.get("ollama") : WEB_LLM;

const defaultForm = (provider: ProviderInfo): ProviderForm =>
  provider === WEB_LLM ? { model: WEB_LLM_MODELS[1].name } : {};

export function useProviderForm(): { provider: ProviderInfo; form: ProviderForm } {
  const provider = useApp((state) => state.llmProvider) ?? DEFAULT_PROVIDER;
  const form = useApp((state) => state.llmForms[provider.name]) ?? defaultForm(provider);
  return { provider, form };
}

export function editProviderForm(changes: ProviderForm): void {
  useApp.setState(({ llmProvider: provider = DEFAULT_PROVIDER, llmForms }) => ({
    llmForms: {
      ...llmForms,
      [provider.name]: { ...defaultForm(provider), ...llmForms[provider.name], ...changes },
    },
  }));
}
