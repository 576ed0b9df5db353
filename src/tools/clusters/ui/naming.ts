// What the language model has written about an exploration. It outlasts a visit to another screen.

import { messageOf } from "../../../data/input-error.ts";
import type { Usage } from "../../../llm/language-model.ts";
import { syncLanguageModel } from "../../../ui/store/sync-language-model.ts";
import type { OpenTable } from "../../../ui/store/workspace.ts";
import type { ClusterNames } from "../engine/cluster-names.ts";
import type { NamingRequest } from "../engine/naming-input.ts";
import { clustersService } from "./client.ts";
import { useClusters } from "./store.ts";

export interface NamingState extends ClusterNames {
  request: NamingRequest;
  isWaiting?: boolean;
  usage?: Usage;
}

export async function startNaming(table: OpenTable, request: NamingRequest): Promise<void> {
  const update = (changes: Partial<NamingState>): void =>
    useClusters.setState(({ naming }) =>
      naming?.request === request && naming.isWaiting ? { naming: { ...naming, ...changes } } : {},
    );
  useClusters.setState({ naming: { request, names: [], isWaiting: true } });
  try {
    await syncLanguageModel(table);
    if (!useClusters.getState().naming?.isWaiting) return;
    const named = await clustersService(table.worker).nameClusters(request, (names) => update({ names }));
    update({ ...named, isWaiting: false });
  } catch (error) {
    update({ failure: messageOf(error), isWaiting: false });
  }
}

/** The names so far stay. */
export function cancelNaming({ worker }: OpenTable): void {
  useClusters.setState(({ naming }) => ({ naming: naming && { ...naming, isWaiting: false } }));
  // A worker that is gone has nothing left to stop.
  clustersService(worker)
    .cancel()
    .catch(() => {});
}
