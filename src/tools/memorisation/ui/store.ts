// Outside the screen, so that a check goes on while the user is elsewhere.

import { create } from "zustand";
import { toolService } from "../../../../workers/browser/client.ts";
import { holdUpdates } from "../../../browser/work-lock.ts";
import type { CompletionRequest, LanguageModel } from "../../../llm/language-model.ts";
import { onLanguageModelChange } from "../../../ui/store/language-model.ts";
import { clearProblem, reportProblem } from "../../../ui/store/problem.ts";
import { type OpenTable, onWorkspaceReset } from "../../../ui/store/workspace.ts";
import type { CheckName, CheckSettings } from "../engine/checks.ts";
import type { Wording } from "../engine/copies/wording.ts";
import type { ReportSubject } from "../engine/report.ts";
import type { FileReading, MemorisationService } from "../service.ts";

interface Memorisation {
  options: Omit<CheckSettings, "seed">;
  /** The results so far, all from one model and one set of settings. */
  report?: ReportSubject;
  progress?: { check?: CheckName; done: number; total: number };
  /** Why the last checks ended early, where that was the user's choice. */
  stopped?: string;
  wording?: Wording[];
}

export const useMemorisation = create<Memorisation>(() => ({ options: { style: "chat", queries: 25 } }));

export const memorisationService = ({ worker }: OpenTable) =>
  toolService<MemorisationService>(worker, "memorisation");
export function fileReadingOf({ file, options, detected }: OpenTable): FileReading {
  return { file, options, detected };
}

let running: AbortController | undefined;

export function cancelChecks(): void {
  if (!running) return;
  running.abort();
  running = undefined;
  useMemorisation.setState({ progress: undefined, stopped: "Cancelled. Checks that had ended are kept." });
}

export function setCheckOptions(changes: Partial<Memorisation["options"]>): void {
  useMemorisation.setState(({ options }) => ({ options: { ...options, ...changes } }));
}

onWorkspaceReset(() => {
  cancelChecks();
  useMemorisation.setState(({ options }) => ({ options: { ...options, column: undefined } }), true);
});

onLanguageModelChange(() => {
  cancelChecks();
  useMemorisation.setState({ report: undefined, stopped: undefined });
});

interface CheckRun {
  table: OpenTable;
  model: LanguageModel;
  checks: CheckName[];
  settings: CheckSettings;
}

async function runChecks({ table, model, checks, settings }: CheckRun, signal: AbortSignal): Promise<void> {
  const service = memorisationService(table);
  const update = (changes: Partial<Memorisation>): void => {
    signal.throwIfAborted();
    useMemorisation.setState(changes);
  };
  const plans: { check: CheckName; requests: CompletionRequest[] }[] = [];
  for (const check of checks) {
    plans.push({ check, requests: await service.requests(fileReadingOf(table), check, settings) });
    signal.throwIfAborted();
  }
  // Consent is asked for up front, so that a long check never stops to wait for it.
  for (const [request] of plans.map(({ requests }) => requests))
    if (request && (await model.approve?.(request, signal))) return update({ stopped: "Nothing was sent." });

  const client = (await import("../../../llm/ask.ts")).createLlmClient(model);
  const total = plans.flatMap(({ requests }) => requests).length;
  let done = 0;
  for (const { check, requests } of plans) {
    const replies: string[] = [];
    for (const request of requests) {
      update({ progress: { check, done: done++, total } });
      const answer = await client.askText(request, signal);
      if ("failure" in answer) throw new Error(answer.failure);
      replies.push(answer.value);
    }
    const result = await service.scoreReplies(check, replies);
    const { report } = useMemorisation.getState();
    // A report states one set of settings, so other results are dropped. The column is exempt: only one test uses it,
    // and names it.
    const hasSameSettings = (["style", "seed", "queries"] as const).every(
      (key) => report?.settings[key] === settings[key],
    );
    const results = { ...(hasSameSettings && report?.results), [check]: result };
    update({ report: { model: model.model, settings, results } });
  }
}

export async function startChecks(run: CheckRun): Promise<void> {
  if (running) return;
  running = new AbortController();
  const { signal } = running;
  clearProblem();
  useMemorisation.setState({ progress: { done: 0, total: 0 }, stopped: undefined });
  try {
    await holdUpdates(runChecks(run, signal));
  } catch (error) {
    if (!signal.aborted) reportProblem("The memorisation check stopped", error);
  }
  if (signal.aborted) return;
  running = undefined;
  useMemorisation.setState({ progress: undefined });
}
