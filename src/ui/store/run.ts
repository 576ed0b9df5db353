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
import { runFilesOf, useWorkspace, type Workspace } from "./workspace.ts";

export interface EndedRun {
  result: RunResult;
  log: LogLine[];
  /** The setup that gave it. */
  workspace: Workspace;
}

/** Reading a file again does not make its holdout unseen. */
export const scoredWinnersByFile = new WeakMap<DataFile, Workbench["looks"]>();

/** "Finished" waits this long for the result to be stored, so that a reload straight after finds it. */
const SAVING_MILLISECONDS = 400;

/** The same setup carries on with an experiment that has not finished. Any other begins a new one. */
async function claimFor(workspace: Workspace): Promise<WriteLock | undefined> {
  if (!isSavingOn()) return undefined;
  const { experiment } = useWorkspace.getState();
  requestPersistenceOnce();
  const isSame = experiment !== undefined && !setupHasChanged(experiment, workspace);
  return (isSame ? await lockUnfinishedExperiment(experiment.id) : undefined) ?? lockNewExperiment();
}

interface Resumed {
  claim: WriteLock;
  resumes: number;
  /** As it was when the run began. It may have been edited since. */
  workspace: Workspace;
}

/** Goes to `screen`, or with null stays on the current one. */
export function startRun(screen: Screen | null = "leaderboard", resumed?: Resumed): Promise<void> {
  return holdUpdates(run(screen, resumed));
}

async function run(screen: Screen | null, resumed?: Resumed): Promise<void> {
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
  const claim = resumed?.claim ?? (await claimFor(workspace));
  const keptAs = (): string | undefined => (isSavingOn() ? claim?.id : undefined);
  const onEvents = (events: RunEvent[]): void => {
    // Fits that were under way when a run failed may still report.
    if (!isOpen() || useWorkspace.getState().live !== live) return;
    const hadPlan = live.plan !== undefined;
    live = applyEvents(live, events);
    useWorkspace.setState({ live });
    const id = keptAs();
    if (live.plan && !hadPlan) setExperiment(id ? { id, workspace } : undefined, resumed?.resumes);
  };
  const settle = (): Promise<void> => {
    const saving = worker
      .saved()
      // The worker of a table that has been replaced was closed on purpose. Any other has crashed.
      .catch(
        (error) => isOpen() && claim && reportSaveFailure(`The run could not be saved. ${messageOf(error)}`),
      )
      .then(() => claim?.release());
    if (isOpen()) useWorkspace.setState({ pendingSave: saving });
    return Promise.race([saving, new Promise<void>((resolve) => setTimeout(resolve, SAVING_MILLISECONDS))]);
  };
  try {
    await syncLanguageModel(table);
    const id = keptAs();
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
    await settle();
    if (!isOpen()) return;
    if (result.status === "finished") activateTrainedModel(table, result.rows.unlabelled);
    useWorkspace.setState({ live: undefined, ended: { result, log: live.log, workspace } });
  } catch (error) {
    void settle();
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

export function setupHasChanged({ workspace: then }: Pick<EndedRun, "workspace">, now: Workspace): boolean {
  return (
    then.testFile !== now.testFile ||
    then.benchmarkFile !== now.benchmarkFile ||
    then.relatedFile !== now.relatedFile ||
    fingerprint(then.config) !== fingerprint(now.config)
  );
}
