import type { ProviderInfo } from "../../llm/providers/provider.ts";
import { type ProviderForm, useApp } from "../store/app.ts";
import { problemFrom } from "../store/problem.ts";
import { onWorkspaceReset } from "../store/workspace.ts";
import { resetConsent } from "./consent.ts";

let life = new AbortController();

// A yes was for the table that was shown.
onWorkspaceReset(resetConsent);

export function switchOff(): void {
  life.abort();
  resetConsent();
  useApp.setState({ llmConnection: undefined, llmLoading: undefined, llmProblem: undefined });
}

export async function switchOn(provider: ProviderInfo, draft: ProviderForm): Promise<void> {
  switchOff();
  life = new AbortController();
  const { signal } = life;
  try {
    const { openConnection } = await import("./open-connection.ts");
    const connection = await openConnection(provider, draft, signal, (step, share) => {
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
