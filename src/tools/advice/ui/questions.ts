// What has been asked of the language model outside a run. An answer outlasts a visit to another screen.
import { create } from "zustand";
import { type Client, partOf } from "../../../../workers/browser/client.ts";
import { messageOf } from "../../../data/input-error.ts";
import type { Usage } from "../../../llm/language-model.ts";
import type { OpenTable } from "../../../ui/store/table.ts";
import type { AdviceService, Reply, Topics } from "../service.ts";
import { handOverLanguageModel } from "./hand-over.ts";

interface Asked<Value> {
  /** What it is about. An answer about anything else is stale. */
  subject: readonly unknown[];
  isWaiting?: boolean;
  value?: Value;
  failure?: string;
  usage?: Usage;
}

export interface Question<Value> extends Omit<Asked<Value>, "subject"> {
  ask(): void;
  cancel(): void;
}

const useAsked = create<{ [Topic in keyof Topics]?: Asked<Topics[Topic]> }>(() => ({}));

export function useQuestion<Topic extends keyof Topics>(
  topic: Topic,
  table: OpenTable,
  subject: readonly unknown[],
  put: (service: Omit<Client<AdviceService>, "close">) => Promise<Reply<Topics[Topic]>>,
): Question<Topics[Topic]> {
  const last: Asked<Topics[Topic]> | undefined = useAsked((state) => state[topic]);
  const asked = last?.subject.every((part, at) => part === subject[at]) ? last : undefined;
  const service = partOf(table.worker, "advice");
  const set = (next: Asked<Topics[Topic]> | undefined): void => useAsked.setState({ [topic]: next });
  const ask = async (): Promise<void> => {
    const waiting = { subject, isWaiting: true };
    const isCurrent = (): boolean => useAsked.getState()[topic] === waiting;
    set(waiting);
    try {
      await handOverLanguageModel(table);
      if (!isCurrent()) return;
      const { answer, usage } = await put(service);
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
  return { ...asked, ask, cancel };
}
