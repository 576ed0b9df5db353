// Listing, opening, resuming and importing experiments.
import { useQuery } from "@tanstack/react-query";
import { startExperimentsWorker, startTableWorker } from "../../../workers/browser/client.ts";
import { cacheHash } from "../../storage/content-hash.ts";
import { STORAGE_CHANNEL } from "../../storage/database.ts";
import { listExperiments } from "../../storage/experiment-list.ts";
import { hasUserStarted, runActivity } from "./activity.ts";
import { useApp } from "./app.ts";
import { logOf } from "./live-run.ts";
import { activateTrainedModel } from "./prediction.ts";
import { reportProblem } from "./problem.ts";
import { queryClient } from "./queries.ts";
import { nextTableId, resetWorkspace } from "./reset.ts";
import { navigate } from "./route.ts";
import { startRun } from "./run.ts";
import {
  isSavingOn,
  lockUnfinishedExperiment,
  readTabExperiment,
  reportSaveFailure,
  setExperiment,
  showStorageNotice,
  writeTabExperiment,
} from "./saving.ts";
import { EXTRA_FILES, useWorkspace, type Workspace } from "./workspace.ts";

/** Stops a crash loop, where resuming the run is what crashes the tab. */
const MAX_AUTO_RESUMES = 3;
/** A crashed tab broadcasts nothing, so the list is polled while an experiment is running. */
const POLL_MILLISECONDS = 2000;

const listQuery = { queryKey: ["experiments"], queryFn: listExperiments, staleTime: 0, gcTime: 0 };

new BroadcastChannel(STORAGE_CHANNEL).onmessage = () => queryClient.invalidateQueries(listQuery);

export function useExperiments() {
  return useQuery({
    ...listQuery,
    refetchInterval: ({ state }) =>
      state.data?.some(({ status }) => status === "running") ? POLL_MILLISECONDS : false,
  });
}

/** Applies the changes that were made to a setup after its run began. */
type Edit = (workspace: Workspace) => Workspace;

/** `from` is an id or an experiment file. The open table stays until the new one has been read. */
async function loadExperiment(
  from: string | File,
  resumes = 0,
  edit?: Edit,
): Promise<{ workspace: Workspace; hasEnded: boolean; wasRunning: boolean }> {
  const worker = startTableWorker();
  const writesBack = isSavingOn() && typeof from === "string";
  const reopened = await runActivity("Opening the experiment", worker, (onProgress) =>
    worker.openExperiment(from, onProgress, writesBack ? reportSaveFailure : undefined),
  );
  const { summary, file, options, credit, config, testFile, benchmarkFile, relatedFile, ended, status } =
    reopened;
  for (const role of ["file", ...EXTRA_FILES] as const) {
    const [blob, hash] = [role === "file" ? file.blob : reopened[role], reopened.hashes[role]];
    if (blob && hash) cacheHash(blob, hash);
  }
  const table = { ...summary, id: nextTableId(), file, options, credit, worker };
  const workspace = { table, config, testFile, benchmarkFile, relatedFile };
  resetWorkspace(edit?.(workspace) ?? workspace);
  if (writesBack) setExperiment({ id: from, workspace }, resumes);
  if (ended) {
    const { result, events } = ended;
    if (result.status === "finished") activateTrainedModel(table, result.rows.unlabelled);
    useWorkspace.setState({ ended: { result, log: logOf(events), workspace } });
  }
  return { workspace, hasEnded: ended !== undefined, wasRunning: status === "running" };
}

async function resume(id: string, workspace: Workspace, resumes = 0): Promise<void> {
  const shown = useWorkspace.getState().workspace;
  const lock = await lockUnfinishedExperiment(id);
  const isStillIdle =
    useWorkspace.getState().workspace === shown &&
    !useWorkspace.getState().live &&
    !useApp.getState().activity;
  if (!isStillIdle) return lock?.release();
  if (lock) return startRun("leaderboard", { lock, resumes, workspace });
  showStorageNotice(
    "Another tab has taken this experiment, so it was not resumed here. Its result will be under Experiments.",
  );
}

export async function openExperiment(from: string | File): Promise<void> {
  try {
    navigate((await loadExperiment(from)).hasEnded ? "leaderboard" : "setup");
  } catch (error) {
    reportProblem("The experiment could not be opened", error);
  }
}

export async function resumeExperiment(id: string): Promise<void> {
  try {
    await resume(id, (await loadExperiment(id)).workspace);
  } catch (error) {
    reportProblem("The experiment could not be opened", error);
  }
}

export async function importExperiment(file: File): Promise<void> {
  const worker = startExperimentsWorker();
  try {
    const { id, storageError } = await runActivity(`Importing ${file.name}`, worker, () =>
      worker.importFile(file, isSavingOn()),
    );
    worker.close();
    await openExperiment(id ?? file);
    if (storageError) reportSaveFailure(storageError);
  } catch (error) {
    reportProblem(`${file.name} could not be imported`, error);
  }
}

/** Opens the experiment that this tab was on, and resolves to whether there was one. */
export async function reopenExperiment(edit?: Edit): Promise<boolean> {
  const previous = readTabExperiment();
  if (!previous || previous.resumes > MAX_AUTO_RESUMES) return false;
  const { id, resumes } = previous;
  // Opening may itself crash the tab, so it counts as a resume until it has succeeded.
  writeTabExperiment({ id, resumes: resumes + 1 });
  try {
    const isStored = (await listExperiments()).some((each) => each.id === id);
    if (!isStored || hasUserStarted()) return false;
    const { workspace, wasRunning } = await loadExperiment(id, resumes, edit);
    if (wasRunning && resumes < MAX_AUTO_RESUMES) void resume(id, workspace, resumes + 1);
    else if (wasRunning)
      showStorageNotice(
        `This run has been interrupted ${resumes + 1} times in a row, so it was not resumed again. If the tab ran out of memory, use fewer workers or a sample of the rows. Press Run to go on.`,
      );
    return true;
  } finally {
    if (!useWorkspace.getState().experiment) writeTabExperiment(undefined);
  }
}
