import { hashKey } from "@tanstack/react-query";
import { create } from "zustand";
import type { DataFile } from "../../data/readers/reader.ts";
import type { Config } from "../../experiment/config.ts";
import type { RunResult } from "../../experiment/result.ts";
import type { Workbench } from "../../experiment/workbench.ts";
import { applyEvents, beginLiveRun, type LiveRun, type LogLine } from "./live-run.ts";
import { offerTrainedModel } from "./prediction.ts";
import { clearProblem, reportProblem } from "./problem.ts";
import { navigate, type Screen } from "./route.ts";
import { runFilesOf, useWorkspace, type Workspace } from "./table.ts";

export interface EndedRun {
  result: RunResult;
  log: LogLine[];
  /** The set-up that gave it. */
  workspace: Workspace;
}

interface RunState {
  live?: LiveRun;
  /** Outlasts a later run that is refused or fails. */
  ended?: EndedRun;
  lastFailed?: boolean;
  isCancelling?: boolean;
}

export const useRun = create<RunState>(() => ({}));

/** Reading a file again does not make its holdout unseen. */
export const holdoutLooks = new WeakMap<DataFile, Workbench["looks"]>();

export async function startRun(screen: Screen = "leaderboard"): Promise<void> {
  const { workspace } = useWorkspace.getState();
  if (!workspace || useRun.getState().live) return;
  const { table, config } = workspace;
  const isOpen = (): boolean => useWorkspace.getState().workspace?.table === table;
  let live = beginLiveRun();
  clearProblem();
  useRun.setState({ live, lastFailed: false, isCancelling: false });
  navigate(screen);
  try {
    const result = await table.worker.run(config, runFilesOf(workspace), (events) => {
      live = applyEvents(live, events);
      if (isOpen()) useRun.setState({ live });
    });
    holdoutLooks.set(table.file, await table.worker.looks());
    if (result.status === "finished") offerTrainedModel(table, result.rows.unlabelled);
    useRun.setState({ live: undefined, ended: { result, log: live.log, workspace } });
  } catch (error) {
    if (!isOpen()) return;
    useRun.setState({ live: undefined, lastFailed: true });
    reportProblem(live.plan ? "The run stopped" : "The run could not start", error);
  }
}

export function cancelRun(): void {
  useRun.setState({ isCancelling: true });
  useWorkspace
    .getState()
    .workspace?.table.worker.cancel()
    .catch((error) => reportProblem("The run could not be cancelled", error));
}

export function forgetRuns(): void {
  useRun.setState({}, true);
}

/** The number of workers never changes a result. */
const fingerprint = ({ jobs: _jobs, ...config }: Config): string => hashKey([config]);

export function setupHasChanged({ workspace: then }: EndedRun, now: Workspace): boolean {
  return (
    then.testFile !== now.testFile ||
    then.benchmarkFile !== now.benchmarkFile ||
    fingerprint(then.config) !== fingerprint(now.config)
  );
}
