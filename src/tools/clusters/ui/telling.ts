// What the language model has written about an exploration. It outlasts a visit to another screen.
import { create } from "zustand";
import { partOf } from "../../../../workers/browser/client.ts";
import { messageOf } from "../../../data/input-error.ts";
import type { Usage } from "../../../llm/language-model.ts";
import type { OpenTable } from "../../../ui/store/table.ts";
import { handOverLanguageModel } from "../../advice/ui/hand-over.ts";
import type { Told } from "../engine/cluster-names.ts";
import type { StoryRequest } from "../engine/story.ts";

export interface Telling extends Told {
  request: StoryRequest;
  isWaiting?: boolean;
  usage?: Usage;
}

export const useTelling = create<{ telling?: Telling }>(() => ({}));

export async function startTelling(table: OpenTable, request: StoryRequest): Promise<void> {
  const update = (changes: Partial<Telling>): void =>
    useTelling.setState(({ telling }) =>
      telling?.request === request && telling.isWaiting ? { telling: { ...telling, ...changes } } : {},
    );
  useTelling.setState({ telling: { request, names: [], isWaiting: true } });
  try {
    await handOverLanguageModel(table);
    if (!useTelling.getState().telling?.isWaiting) return;
    const told = await partOf(table.worker, "clusters").tell(request, (names) => update({ names }));
    update({ ...told, isWaiting: false });
  } catch (error) {
    update({ failure: messageOf(error), isWaiting: false });
  }
}

/** The names so far stay. */
export function stopTelling({ worker }: OpenTable): void {
  useTelling.setState(({ telling }) => ({ telling: telling && { ...telling, isWaiting: false } }));
  // A worker that is gone has nothing left to stop.
  partOf(worker, "clusters")
    .stopTelling()
    .catch(() => {});
}
