import type { ProviderInfo } from "../../llm/providers/provider.ts";
import { type ProviderForm, useApp } from "../store/app.ts";
import { problemFrom } from "../store/problem.ts";
import { onWorkspaceReset } from "../store/workspace.ts";
import { resetConsent } from "./consent.ts";

let controller = new AbortController();

// Consent applies only to the table for which it was given.
onWorkspaceReset(resetConsent);

export function switchOff(): void {
  controller.abort();
  resetConsent();
  useApp.setState({ llmConnection: undefined, llmLoading: undefined, llmProblem: undefined });
}

export async function switchOn(provider: ProviderInfo, form: ProviderForm): Promise<void> {
  switchOff();
  controller = new AbortController();
  const { signal } = controller;
  try {
    const { openConnection } = await import("./open-connection.ts");
    const connection = await openConnection(provider, form, signal, (step, share) => {
      if (!signal.aborted) useApp.setState({ llmLoading: { step, share } });
    });
    if (signal.aborted) return;
    useApp.setState({ llmConnection: connection, llmLoading: undefined });
  } catch (error) {
    if (signal.aborted) return;
    switchOff();
    useApp.setState({ llmProblem: problemFrom("The model is not on", error) });
  }
}
