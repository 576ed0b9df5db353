import { create } from "zustand";
import type { Usage } from "../../../llm/language-model.ts";
import { onWorkspaceReset } from "../../../ui/store/workspace.ts";
import type { SetupChange } from "../engine/setup-changes.ts";
import type { Topics } from "../service.ts";

export interface Asked<Value> {
  /** What it is about. An answer about anything else is stale. */
  subject: readonly unknown[];
  isWaiting?: boolean;
  value?: Value;
  failure?: string;
  usage?: Usage;
}

export type Decision = "Accepted" | "Rejected";

export type Answers = { [Topic in keyof Topics]?: Asked<Topics[Topic]> };

interface AdviceState extends Answers {
  decisions?: ReadonlyMap<SetupChange, Decision>;
}

export const useAdvice = create<AdviceState>(() => ({}));

// Accepting a column's kind reads the file again, and the other suggestions must stay on screen.
onWorkspaceReset(({ isSameFile }) => isSameFile || useAdvice.setState({}, true));
