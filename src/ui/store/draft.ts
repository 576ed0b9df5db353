// Autosave: stores the open table and its setup as they change, so that a reload loses neither.

import type { DataFile } from "../../data/readers/reader.ts";
import { cachedHash } from "../../storage/content-hash.ts";
import {
  describeStorageError,
  openDatabase,
  STORAGE_CHANNEL,
  type StorageChange,
} from "../../storage/database.ts";
import { deleteAbandonedDrafts, deleteAllDrafts, storeDraftFiles } from "../../storage/draft-files.ts";
import { useApp } from "./app.ts";
import { draftOf, removeDraft, writeDraft } from "./draft-record.ts";
import { setupHasChanged } from "./run.ts";
import { acquireWriteLock, isSavingOn, LOCK_TIMEOUT_MILLISECONDS } from "./saving.ts";
import { dataFileOf, EXTRA_FILES, useWorkspace, type Workspace } from "./workspace.ts";

/** A quarter of the largest file that Tabfit reads. Just looking at a larger one should not fill the disk. */
export const MAX_DRAFT_FILE_BYTES = 256 * 2 ** 20;
/** One chunk of `contentHash`. A file this small is stored while its worker starts, so the wait is rarely noticed. */
const MAX_AWAITED_BYTES = 8 * 2 ** 20;
const MAX_WAIT_MILLISECONDS = 1500;

/** What the draft holds. Absent after the user has deleted it, until the next change. */
let saved: Workspace | undefined;
/** Files that are being read, and so are not in the workspace yet. */
const incoming = new Set<DataFile>();
let id: string | undefined;
let lockedId: Promise<string> | undefined;
let queue: Promise<void> = Promise.resolve();
/** The last workspace that was reported as not stored. */
let reported: Workspace | undefined;

const hasSameFiles = (a: Workspace, b?: Workspace): boolean =>
  a.table === b?.table && EXTRA_FILES.every((role) => a[role] === b[role]);

/** A duplicated tab starts with its original's id, finds it locked, and takes another. */
function lockDraftId(): Promise<string> {
  lockedId ??= (async () => {
    if (id && (await acquireWriteLock(id, LOCK_TIMEOUT_MILLISECONDS))) return id;
    id = crypto.randomUUID();
    await acquireWriteLock(id, LOCK_TIMEOUT_MILLISECONDS);
    return id;
  })();
  return lockedId;
}

function reportFailure(notice: string): void {
  // The cause may be an incoming file, which is tried again once it has been read.
  if (!saved || incoming.size > 0 || hasSameFiles(saved, reported)) return;
  reported = saved;
  // A run's own failure notice is more specific, so it stays.
  if (!useWorkspace.getState().hasSaveFailed)
    useWorkspace.setState({ hasSaveFailed: true, storageNotice: notice });
}

function writeSetup(): void {
  if (!saved) return;
  const { experiment } = useWorkspace.getState();
  const isEdited =
    experiment &&
    (setupHasChanged(experiment, saved) || experiment.workspace.config.jobs !== saved.config.jobs);
  if (!writeDraft({ ...draftOf(saved), id, editOf: isEdited ? experiment.id : undefined }))
    reportFailure("This browser refused to store the setup, so a reload would lose it.");
}

const workspaceFiles = (workspace: Workspace): DataFile[] => [
  workspace.table.file,
  ...EXTRA_FILES.flatMap((role) => workspace[role] ?? []).map(dataFileOf),
];

async function writeFiles(): Promise<void> {
  const { experiment } = useWorkspace.getState();
  const candidates = isSavingOn() ? [...(saved ? workspaceFiles(saved) : []), ...incoming] : [];
  const files = candidates.filter(({ blob }) => blob.size <= MAX_DRAFT_FILE_BYTES);
  if (files.length === 0 && !id) return;
  useApp.setState({ isStoringFiles: files.some(({ blob }) => !cachedHash(blob)) });
  try {
    await openDatabase();
    await storeDraftFiles(await lockDraftId(), files, experiment?.id);
  } catch (error) {
    reportFailure(`${describeStorageError(error)} After a reload you would have to open your files again.`);
  }
  // The files' hashes are known by now.
  writeSetup();
  useApp.setState({ isStoringFiles: false });
}

function syncFiles(): Promise<void> {
  queue = queue.then(writeFiles);
  return queue;
}

function discard(): void {
  saved = undefined;
  reported = undefined;
  removeDraft();
  void syncFiles();
}

function save(): void {
  const { workspace } = useWorkspace.getState();
  if (!workspace || !isSavingOn()) return;
  if (!hasSameFiles(workspace, saved)) void syncFiles();
  saved = workspace;
  writeSetup();
}

/** Stores a small file before `read` opens it, so that it is safe from a reload as soon as it is on screen. */
export async function storeThenRead<Result>(file: DataFile, read: () => Promise<Result>): Promise<Result> {
  if (file.blob.size > MAX_AWAITED_BYTES) return read();
  incoming.add(file);
  try {
    await Promise.race([syncFiles(), new Promise((resolve) => setTimeout(resolve, MAX_WAIT_MILLISECONDS))]);
    return await read();
  } finally {
    // By the next task it is in the workspace, or it was refused and must go.
    setTimeout(() => {
      incoming.delete(file);
      void syncFiles();
    });
  }
}

/** Unavailable storage holds no draft to delete, and the first attempt to save reports it. */
const ignoreUnavailable = (): void => {};

/** `previousId` is that of this tab's draft before the reload. */
export function startAutosave(previousId?: string): void {
  id = previousId;
  // Deferred until the action that made the change has made all of its updates.
  const saveSoon = (): void => queueMicrotask(save);
  useWorkspace.subscribe(({ workspace, experiment }, before) => {
    if (workspace !== before.workspace || experiment !== before.experiment) saveSoon();
  });
  useApp.subscribe((now, before) => {
    if (now.isSavingOn === before.isSavingOn) return;
    if (now.isSavingOn) return saveSoon();
    discard();
    queue = queue.then(deleteAllDrafts).catch(ignoreUnavailable);
  });
  new BroadcastChannel(STORAGE_CHANNEL).onmessage = ({ data }: MessageEvent<StorageChange>) => {
    const deleted = data?.deleted;
    if (deleted && (deleted === "all" || deleted === useWorkspace.getState().experiment?.id)) discard();
    // A run may have stored the same files, or a deletion made room for them.
    else if (saved) void syncFiles();
  };
  openDatabase()
    .then(() => id && lockDraftId())
    .then(deleteAbandonedDrafts)
    .catch(ignoreUnavailable);
}
