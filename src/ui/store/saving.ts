// Whether experiments are kept in this browser, and which one this tab is on.
import { broadcastChange, describeStorageError, openDatabase } from "../../storage/database.ts";
import { lockName } from "../../storage/experiment-list.ts";
import { useApp } from "./app.ts";
import { withStorage } from "./web-storage.ts";
import { useWorkspace, type WorkspaceState } from "./workspace.ts";

const SWITCH_KEY = "tabfit.saving";
const TAB_KEY = "tabfit.experiment";

const storedSwitch = (): boolean =>
  withStorage("localStorage", (storage) => storage.getItem(SWITCH_KEY)) !== "off";

useApp.setState({ isSavingOn: storedSwitch() });

export const isSavingOn = (): boolean => useApp.getState().isSavingOn;

/** What a tab remembers across a reload or a crash. `resumes` counts those since the user last acted. */
interface TabExperiment {
  id: string;
  resumes: number;
}

export function readTabExperiment(): TabExperiment | undefined {
  const [id, resumes] =
    withStorage("sessionStorage", (storage) => storage.getItem(TAB_KEY))?.split(" ") ?? [];
  return id ? { id, resumes: Number(resumes) } : undefined;
}

export function writeTabExperiment(mark: TabExperiment | undefined): void {
  withStorage("sessionStorage", (storage) =>
    mark ? storage.setItem(TAB_KEY, `${mark.id} ${mark.resumes}`) : storage.removeItem(TAB_KEY),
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

function applySwitch(isOn: boolean): void {
  useApp.setState({ isSavingOn: isOn });
  clearSaveFailure();
  if (isOn) return;
  setExperiment(undefined);
  // A worker that has gone is not saving either.
  useWorkspace
    .getState()
    .workspace?.table.worker.stopSaving()
    .catch(() => {});
}

export function setSavingOn(isOn: boolean): void {
  withStorage("localStorage", (storage) =>
    isOn ? storage.removeItem(SWITCH_KEY) : storage.setItem(SWITCH_KEY, "off"),
  );
  applySwitch(isOn);
  if (storedSwitch() !== isOn)
    showStorageNotice(
      "This browser could not remember your choice. It holds only in this tab, until you reload it.",
    );
}

addEventListener("storage", ({ key }) => key === SWITCH_KEY && applySwitch(storedSwitch()));

export function reportSaveFailure(cause: string): void {
  // An experiment file needs digests, which a page on plain http cannot make.
  const wayOut = isSecureContext ? " You can still download it from Experiments." : "";
  useWorkspace.setState({
    hasSaveFailed: true,
    storageNotice: `${cause} Your work goes on in memory, and a reload would lose it.${wayOut}`,
  });
}

/** The right to write an experiment or a draft. */
export interface WriteLock {
  id: string;
  release(): void;
}

/** Resolves to nothing if another tab still has it after `patience` milliseconds. */
export function acquireWriteLock(id: string, patience: number): Promise<WriteLock | undefined> {
  return new Promise((resolve) => {
    const hold = (): Promise<void> =>
      new Promise((release) => {
        broadcastChange();
        resolve({ id, release: () => release() });
      });
    navigator.locks.request(lockName(id), { signal: AbortSignal.timeout(patience) }, hold).then(
      () => broadcastChange(),
      () => resolve(undefined),
    );
  });
}

/** A tab that is being reloaded takes a moment to let go. */
export const LOCK_TIMEOUT_MILLISECONDS = 2000;

/** Resolves to nothing if it has finished, has been deleted or is another tab's. */
export async function lockUnfinishedExperiment(id: string): Promise<WriteLock | undefined> {
  const isUnfinished = async (): Promise<boolean> => {
    const stored = await openDatabase()
      .then((opened) => opened.get("experiments", id))
      .catch(() => undefined);
    return stored !== undefined && stored.status !== "finished";
  };
  if (!(await isUnfinished())) return undefined;
  const claimed = await acquireWriteLock(id, LOCK_TIMEOUT_MILLISECONDS);
  if (await isUnfinished()) return claimed;
  claimed?.release();
  return undefined;
}

export async function lockNewExperiment(): Promise<WriteLock | undefined> {
  const claimed = navigator.locks && (await acquireWriteLock(crypto.randomUUID(), 30_000));
  if (!claimed) reportSaveFailure(describeStorageError(undefined));
  return claimed;
}
