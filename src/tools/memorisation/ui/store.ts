// Outside the screen, so that a check goes on while the user is elsewhere.

import { create } from "zustand";
import { toolService } from "../../../../workers/browser/client.ts";
import { holdUpdates } from "../../../browser/work-lock.ts";
import type { CompletionRequest, LanguageModel } from "../../../llm/language-model.ts";
import { onLanguageModelChange } from "../../../ui/store/language-model.ts";
import { clearProblem, reportProblem } from "../../../ui/store/problem.ts";
import { type OpenTable, onWorkspaceReset } from "../../../ui/store/workspace.ts";
import type { CheckName, CheckResults, CheckSettings } from "../engine/checks.ts";
import type { Wording } from "../engine/copies/wording.ts";
import type { MemorisationService, Reading } from "../service.ts";

interface Memorisation {
  choices: Omit<CheckSettings, "seed">;
  /** What was found, with one model and one set of settings. */
  made?: { model: string; settings: CheckSettings; findings: CheckResults };
  progress?: { check?: CheckName; done: number; total: number };
  /** Why the last checks ended early, where that was the user's choice. */
  stopped?: string;
  wording?: Wording[];
}

export const useMemorisation = create<Memorisation>(() => ({ choices: { style: "chat", queries: 25 } }));

export const memorisationService = ({ worker }: OpenTable) =>
  toolService<MemorisationService>(worker, "memorisation");
export const readingOf = ({ file, options, detected }: OpenTable): Reading => ({ file, options, detected });

let running: AbortController | undefined;

export function cancelChecks(): void {
  if (!running) return;
  running.abort();
  running = undefined;
  useMemorisation.setState({ progress: undefined, stopped: "Cancelled. Checks that had ended are kept." });
}

export function setCheckOptions(changes: Partial<Memorisation["choices"]>): void {
  useMemorisation.setState(({ choices }) => ({ choices: { ...choices, ...changes } }));
}

onWorkspaceReset(() => {
  cancelChecks();
  useMemorisation.setState(({ choices }) => ({ choices: { ...choices, column: undefined } }), true);
});

onLanguageModelChange(() => {
  cancelChecks();
  useMemorisation.setState({ made: undefined, stopped: undefined });
});

async function conduct(
  table: OpenTable,
  model: LanguageModel,
  checks: CheckName[],
  settings: CheckSettings,
  signal: AbortSignal,
): Promise<void> {
  const service = memorisationService(table);
  const show = (changes: Partial<Memorisation>): void => {
    signal.throwIfAborted();
    useMemorisation.setState(changes);
  };
  const plans: { check: CheckName; requests: CompletionRequest[] }[] = [];
  for (const check of checks) {
    plans.push({ check, requests: await service.requests(readingOf(table), check, settings) });
    signal.throwIfAborted();
  }
  // Every question comes first, so that a long check never stops to wait for one.
  for (const [request] of plans.map(({ requests }) => requests))
    if (request && (await model.approve?.(request, signal))) return show({ stopped: "Nothing was sent." });

  const asker = (await import("../../../llm/ask.ts")).createLlmClient(model);
  const total = plans.flatMap(({ requests }) => requests).length;
  let done = 0;
  for (const { check, requests } of plans) {
    const replies: string[] = [];
    for (const request of requests) {
      show({ progress: { check, done: done++, total } });
      const answer = await asker.askText(request, signal);
      if ("failure" in answer) throw new Error(answer.failure);
      replies.push(answer.value);
    }
    const finding = await service.conclude(check, replies);
    const { made } = useMemorisation.getState();
    // A report states one set of settings. The column is the affair of one test, which names it.
    const isAlike = (["style", "seed", "queries"] as const).every(
      (key) => made?.settings[key] === settings[key],
    );
    show({
      made: { model: model.model, settings, findings: { ...(isAlike && made?.findings), [check]: finding } },
    });
  }
}

export async function startChecks(
  table: OpenTable,
  model: LanguageModel,
  checks: CheckName[],
  settings: CheckSettings,
): Promise<void> {
  if (running) return;
  running = new AbortController();
  const { signal } = running;
  clearProblem();
  useMemorisation.setState({ progress: { done: 0, total: 0 }, stopped: undefined });
  try {
    await holdUpdates(conduct(table, model, checks, settings, signal));
  } catch (error) {
    if (!signal.aborted) reportProblem("The memorisation check stopped", error);
  }
  if (signal.aborted) return;
  running = undefined;
  useMemorisation.setState({ progress: undefined });
}
