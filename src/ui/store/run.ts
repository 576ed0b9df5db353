import { hashKey } from "@tanstack/react-query";
import type { Config } from "../../automl/config.ts";
import type { RunEvent } from "../../automl/events.ts";
import type { RunResult } from "../../automl/result.ts";
import { holdUpdates } from "../../browser/work-lock.ts";
import { messageOf } from "../../data/input-error.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import type { Workbench } from "../../workbench/workbench.ts";
import { applyEvents, createLiveRun, type LogLine } from "./live-run.ts";
import { requestPersistenceOnce } from "./persistence.ts";
import { activateTrainedModel } from "./prediction.ts";
import { clearProblem, reportProblem } from "./problem.ts";
import type { Screen } from "./registry.ts";
import { navigate } from "./route.ts";
import {
  clearSaveFailure,
  isSavingOn,
  lockNewExperiment,
  lockUnfinishedExperiment,
  reportSaveFailure,
  setExperiment,
  type WriteLock,
} from "./saving.ts";
import { syncLanguageModel } from "./sync-language-model.ts";
import { EXTRA_FILES, runFilesOf, useWorkspace, type Workspace } from "./workspace.ts";

export interface EndedRun {
  result: RunResult;
  log: LogLine[];
  /** The table and setup that the run used. */
  workspace: Workspace;
}

/** Outlives the workspace, as reading a file again does not make its holdout unseen. */
export const scoredWinnersByFile = new WeakMap<DataFile, Workbench["looks"]>();

/** "Finished" waits up to this long for the save, so that an immediate reload finds the result. A rule of thumb. */
const SAVE_WAIT_MILLISECONDS = 400;

/** An unchanged setup continues its unfinished experiment. Any other starts a new one. */
async function lockExperimentFor(workspace: Workspace): Promise<WriteLock | undefined> {
  if (!isSavingOn()) return undefined;
  const { experiment } = useWorkspace.getState();
  requestPersistenceOnce();
  const isSame = experiment !== undefined && !setupHasChanged(experiment, workspace);
  return (isSame ? await lockUnfinishedExperiment(experiment.id) : undefined) ?? lockNewExperiment();
}

interface ResumedRun {
  lock: WriteLock;
  resumes: number;
  /** The setup that the run began with. The open one may have been edited since. */
  workspace: Workspace;
}

/** Goes to `screen`, or with null stays on the current one. */
export function startRun(screen: Screen | null = "leaderboard", resumed?: ResumedRun): Promise<void> {
  return holdUpdates(run(screen, resumed));
}

async function run(screen: Screen | null, resumed?: ResumedRun): Promise<void> {
  const { workspace } = resumed ?? useWorkspace.getState();
  if (!workspace || useWorkspace.getState().live) return;
  const { table, config } = workspace;
  const { worker } = table;
  const isOpen = (): boolean => useWorkspace.getState().workspace?.table === table;
  let live = createLiveRun();
  clearProblem();
  useWorkspace.setState({ live, lastFailed: false, isCancelling: false });
  clearSaveFailure();
  if (screen) navigate(screen);
  const lock = resumed?.lock ?? (await lockExperimentFor(workspace));
  const experimentId = (): string | undefined => (isSavingOn() ? lock?.id : undefined);
  const onEvents = (events: RunEvent[]): void => {
    // Fits that were under way when a run failed may still report.
    if (!isOpen() || useWorkspace.getState().live !== live) return;
    const hadPlan = live.plan !== undefined;
    live = applyEvents(live, events);
    useWorkspace.setState({ live });
    const id = experimentId();
    if (live.plan && !hadPlan) setExperiment(id ? { id, workspace } : undefined, resumed?.resumes);
  };
  const waitForSave = (): Promise<void> => {
    const pendingSave = worker
      .saved()
      // The worker of a table that has been replaced was closed on purpose. Any other has crashed.
      .catch(
        (error) => isOpen() && lock && reportSaveFailure(`The run could not be saved. ${messageOf(error)}`),
      )
      .then(() => lock?.release());
    if (isOpen()) useWorkspace.setState({ pendingSave });
    return Promise.race([
      pendingSave,
      new Promise<void>((resolve) => setTimeout(resolve, SAVE_WAIT_MILLISECONDS)),
    ]);
  };
  try {
    await syncLanguageModel(table);
    const id = experimentId();
    const running = worker.run(
      config,
      runFilesOf(workspace),
      onEvents,
      id ? { id, credit: table.credit } : undefined,
      reportSaveFailure,
    );
    if (isOpen() && useWorkspace.getState().isCancelling) cancelRun();
    const { result, looks } = await running;
    scoredWinnersByFile.set(table.file, looks);
    await waitForSave();
    if (!isOpen()) return;
    if (result.status === "finished") activateTrainedModel(table, result.rows.unlabelled);
    useWorkspace.setState({ live: undefined, ended: { result, log: live.log, workspace } });
  } catch (error) {
    void waitForSave();
    if (!isOpen()) return;
    useWorkspace.setState({ live: undefined, lastFailed: true });
    reportProblem(live.plan ? "The run stopped" : "The run could not start", error);
  }
}

export function cancelRun(): void {
  useWorkspace.setState({ isCancelling: true });
  useWorkspace
    .getState()
    .workspace?.table.worker.cancel()
    .catch((error) => reportProblem("The run could not be cancelled", error));
}

/** The number of workers never changes a result. */
const fingerprint = ({ jobs: _jobs, ...config }: Config): string => hashKey([config]);

export function setupHasChanged({ workspace: before }: Pick<EndedRun, "workspace">, now: Workspace): boolean {
  return (
    EXTRA_FILES.some((role) => before[role] !== now[role]) ||
    fingerprint(before.config) !== fingerprint(now.config)
  );
}
