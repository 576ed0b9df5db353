// What has been asked of the language model outside a run. An answer outlasts a visit to another screen.

import { type Remote, toolService } from "../../../../workers/browser/client.ts";
import { messageOf } from "../../../data/input-error.ts";
import type { ModelQuestion } from "../../../ui/language-model/answer-parts.tsx";
import { syncLanguageModel } from "../../../ui/store/sync-language-model.ts";
import { type OpenTable, useWorkspace } from "../../../ui/store/workspace.ts";
import type { AdviceReply, AdviceService, AdviceTopics, SharingSettings } from "../service.ts";
import { type TopicState, type TopicStates, useAdvice } from "./store.ts";

export function useQuestion<Topic extends keyof AdviceTopics>(
  topic: Topic,
  table: OpenTable,
  subject: readonly unknown[],
  send: (service: Remote<AdviceService>) => Promise<AdviceReply<AdviceTopics[Topic]>>,
): ModelQuestion<AdviceTopics[Topic]> {
  const last: TopicState<AdviceTopics[Topic]> | undefined = useAdvice((state: TopicStates) => state[topic]);
  const current = last?.subject.every((part, at) => part === subject[at]) ? last : undefined;
  const service = toolService<AdviceService>(table.worker, "advice");
  const set = (next: TopicState<AdviceTopics[Topic]> | undefined): void =>
    useAdvice.setState({ [topic]: next });
  const ask = async (): Promise<void> => {
    const waiting = { subject, isWaiting: true };
    const isCurrent = (): boolean => useAdvice.getState()[topic] === waiting;
    set(waiting);
    try {
      await syncLanguageModel(table);
      if (!isCurrent()) return;
      const { answer, usage } = await send(service);
      if (isCurrent()) set({ subject, usage, ...answer });
    } catch (error) {
      if (isCurrent()) set({ subject, failure: messageOf(error) });
    }
  };
  const cancel = (): void => {
    set(undefined);
    // A worker that is gone has nothing left to cancel.
    service.cancel(topic).catch(() => {});
  };
  return { ...current, ask, cancel };
}

export function currentSharing(): SharingSettings {
  const { share = [], description, drop = [] } = useWorkspace.getState().workspace?.config ?? {};
  return { share, description, drop };
}
