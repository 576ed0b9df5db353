import { create } from "zustand";
import type { ProviderFacts } from "../../llm/providers/provider.ts";
import { type Problem, problemFrom } from "../store/problem.ts";
import { useWorkspace } from "../store/table.ts";
import { resetConsent } from "./consent.ts";
import type { Draft } from "./draft.ts";
import { useConnection } from "./store.ts";

interface Switching {
  loading?: { step: string; share?: number };
  problem?: Problem;
}

/** Outside the screen, so that a download goes on while the user is elsewhere. */
export const useSwitching = create<Switching>(() => ({}));

let life = new AbortController();

// A yes was for the table that was shown.
useWorkspace.subscribe(({ workspace }, before) => {
  if (workspace?.table.id !== before.workspace?.table.id) resetConsent();
});

export function switchOff(): void {
  life.abort();
  resetConsent();
  useSwitching.setState({}, true);
  if (useConnection.getState().connection) useConnection.setState({ connection: undefined });
}

export async function switchOn(provider: ProviderFacts, draft: Draft): Promise<void> {
  switchOff();
  life = new AbortController();
  const { signal } = life;
  try {
    const { openConnection } = await import("./open-connection.ts");
    const connection = await openConnection(provider, draft, signal, (step, share) => {
      if (!signal.aborted) useSwitching.setState({ loading: { step, share } });
    });
    if (signal.aborted) return;
    useSwitching.setState({}, true);
    useConnection.setState({ connection });
  } catch (error) {
    if (signal.aborted) return;
    switchOff();
    useSwitching.setState({ problem: problemFrom("The model is not on", error) });
  }
}
