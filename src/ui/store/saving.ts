// The setting that turns saving on and off, the experiment that this tab is on, and the locks for writing it.
import { broadcastChange, describeStorageError, openDatabase } from "../../storage/database.ts";
import { lockName } from "../../storage/experiment-list.ts";
import { useApp } from "./app.ts";
import { withStorage } from "./web-storage.ts";
import { useWorkspace, type WorkspaceState } from "./workspace.ts";

const SAVING_KEY = "tabfit.saving";
const EXPERIMENT_KEY = "tabfit.experiment";

const readSavingSetting = (): boolean =>
  withStorage("localStorage", (storage) => storage.getItem(SAVING_KEY)) !== "off";

useApp.setState({ isSavingOn: readSavingSetting() });

export const isSavingOn = (): boolean => useApp.getState().isSavingOn;

/** Kept in sessionStorage. `resumes` counts the automatic resumes since the user last acted. */
interface TabExperiment {
  id: string;
  resumes: number;
}

export function readTabExperiment(): TabExperiment | undefined {
  const [id, resumes] =
    withStorage("sessionStorage", (storage) => storage.getItem(EXPERIMENT_KEY))?.split(" ") ?? [];
  return id ? { id, resumes: Number(resumes) } : undefined;
}

export function writeTabExperiment(experiment: TabExperiment | undefined): void {
  withStorage("sessionStorage", (storage) =>
    experiment
      ? storage.setItem(EXPERIMENT_KEY, `${experiment.id} ${experiment.resumes}`)
      : storage.removeItem(EXPERIMENT_KEY),
  );
}

export function setExperiment(experiment: WorkspaceState["experiment"], resumes = 0): void {
  useWorkspace.setState({ experiment });
  writeTabExperiment(experiment && { id: experiment.id, resumes });
}

export function showStorageNotice(storageNotice: string | undefined): void {
  useWorkspace.setState({ storageNotice });
}

export function clearSaveFailure(): void {
  useWorkspace.setState({ storageNotice: undefined, hasSaveFailed: false });
}

function applySavingSetting(isOn: boolean): void {
  useApp.setState({ isSavingOn: isOn });
  clearSaveFailure();
  if (isOn) return;
  setExperiment(undefined);
  // This fails only if the worker has been closed, which also stops its saving.
  useWorkspace
    .getState()
    .workspace?.table.worker.stopSaving()
    .catch(() => {});
}

export function setSavingOn(isOn: boolean): void {
  withStorage("localStorage", (storage) =>
    isOn ? storage.removeItem(SAVING_KEY) : storage.setItem(SAVING_KEY, "off"),
  );
  applySavingSetting(isOn);
  if (readSavingSetting() !== isOn)
    showStorageNotice(
      "This browser could not remember your choice. It holds only in this tab, until you reload it.",
    );
}

addEventListener("storage", ({ key }) => key === SAVING_KEY && applySavingSetting(readSavingSetting()));

export function reportSaveFailure(cause: string): void {
  // An experiment file needs Web Crypto, which a page on plain http lacks.
  const remedy = isSecureContext ? " You can still download it from Experiments." : "";
  useWorkspace.setState({
    hasSaveFailed: true,
    storageNotice: `${cause} Your work goes on in memory, and a reload would lose it.${remedy}`,
  });
}

/** A Web Lock on an experiment or a draft, so that only one tab writes it. */
export interface WriteLock {
  id: string;
  release(): void;
}

/** Resolves to undefined if another tab still holds the lock after `timeout` milliseconds. */
export function acquireWriteLock(id: string, timeout: number): Promise<WriteLock | undefined> {
  return new Promise((resolve) => {
    const hold = (): Promise<void> =>
      new Promise((release) => {
        broadcastChange();
        resolve({ id, release: () => release() });
      });
    navigator.locks.request(lockName(id), { signal: AbortSignal.timeout(timeout) }, hold).then(
      () => broadcastChange(),
      () => resolve(undefined),
    );
  });
}

/** A page that is being reloaded takes a moment to release its locks. A rule of thumb. */
export const LOCK_TIMEOUT_MILLISECONDS = 2000;

/** Resolves to undefined if the experiment has finished, has been deleted or is locked by another tab. */
export async function lockUnfinishedExperiment(id: string): Promise<WriteLock | undefined> {
  const isUnfinished = async (): Promise<boolean> => {
    const stored = await openDatabase()
      .then((opened) => opened.get("experiments", id))
      .catch(() => undefined);
    return stored !== undefined && stored.status !== "finished";
  };
  if (!(await isUnfinished())) return undefined;
  const lock = await acquireWriteLock(id, LOCK_TIMEOUT_MILLISECONDS);
  if (await isUnfinished()) return lock;
  lock?.release();
  return undefined;
}

export async function lockNewExperiment(): Promise<WriteLock | undefined> {
  const lock = navigator.locks && (await acquireWriteLock(crypto.randomUUID(), 30_000));
  if (!lock) reportSaveFailure(describeStorageError(undefined));
  return lock;
}
