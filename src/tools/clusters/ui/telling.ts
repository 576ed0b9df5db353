// What the language model has written about an exploration. It outlasts a visit to another screen.

import { messageOf } from "../../../data/input-error.ts";
import type { Usage } from "../../../llm/language-model.ts";
import { syncLanguageModel } from "../../../ui/store/sync-language-model.ts";
import type { OpenTable } from "../../../ui/store/workspace.ts";
import type { Told } from "../engine/cluster-names.ts";
import type { StoryRequest } from "../engine/story.ts";
import { clustersService } from "./client.ts";
import { useClusters } from "./store.ts";

export interface Telling extends Told {
  request: StoryRequest;
  isWaiting?: boolean;
  usage?: Usage;
}

export async function startTelling(table: OpenTable, request: StoryRequest): Promise<void> {
  const update = (changes: Partial<Telling>): void =>
    useClusters.setState(({ telling }) =>
      telling?.request === request && telling.isWaiting ? { telling: { ...telling, ...changes } } : {},
    );
  useClusters.setState({ telling: { request, names: [], isWaiting: true } });
  try {
    await syncLanguageModel(table);
    if (!useClusters.getState().telling?.isWaiting) return;
    const told = await clustersService(table.worker).tell(request, (names) => update({ names }));
    update({ ...told, isWaiting: false });
  } catch (error) {
    update({ failure: messageOf(error), isWaiting: false });
  }
}

/** The names so far stay. */
export function stopTelling({ worker }: OpenTable): void {
  useClusters.setState(({ telling }) => ({ telling: telling && { ...telling, isWaiting: false } }));
  // A worker that is gone has nothing left to stop.
  clustersService(worker)
    .stopTelling()
    .catch(() => {});
}
