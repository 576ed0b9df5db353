import { create } from "zustand";
import type { AnswerStatus } from "../../../ui/language-model/answer-parts.tsx";
import { onWorkspaceReset } from "../../../ui/store/workspace.ts";
import type { SetupChange } from "../engine/setup-changes.ts";
import type { AdviceTopics } from "../service.ts";

export interface TopicState<Value> extends AnswerStatus<Value> {
  /** What it is about. An answer about anything else is stale. */
  subject: readonly unknown[];
}

export type Decision = "Accepted" | "Rejected";

export type TopicStates = { [Topic in keyof AdviceTopics]?: TopicState<AdviceTopics[Topic]> };

interface AdviceState extends TopicStates {
  decisions?: ReadonlyMap<SetupChange, Decision>;
}

export const useAdvice = create<AdviceState>(() => ({}));

// Accepting a column's kind reads the file again, and the other suggestions must stay on screen.
onWorkspaceReset(({ isSameFile }) => isSameFile || useAdvice.setState({}, true));
