// The files of drafts. A draft is a tab's open table and setup; only files that no experiment holds are stored for it.
import type { DataFile } from "../data/readers/reader.ts";
import { contentHash, copyBlob } from "./content-hash.ts";
import { broadcastChange, openDatabase, ownedBy, transact, type WriteStores } from "./database.ts";
import { filesOf } from "./experiment.ts";
import { heldLocks, lockName } from "./experiment-list.ts";
import {
  copyNewFiles,
  DRAFTS_OWNER,
  type DraftFiles,
  decodeDraft,
  deleteUnusedFiles,
  encodeDraft,
  putNewFiles,
} from "./files.ts";

/**
 * A tab that the browser has put to sleep looks the same as one that was closed, so neither's draft is deleted at
 * once. A week covers the gap between two lessons, and the count bounds the space that they take.
 */
const MAX_CLOSED_MILLISECONDS = 7 * 24 * 3_600_000;
const MAX_CLOSED_DRAFTS = 3;

/** Newest first. */
export async function listDrafts(): Promise<DraftFiles[]> {
  const parts = await (await openDatabase()).getAll("parts", ownedBy(DRAFTS_OWNER));
  return parts.map(decodeDraft).sort((a, b) => b.savedAt - a.savedAt);
}

async function replaceDraft(stores: WriteStores, { id, savedAt, files }: DraftFiles): Promise<void> {
  const before = await stores.parts.get([DRAFTS_OWNER, id]);
  await (files.length > 0
    ? stores.parts.put(encodeDraft({ id, savedAt, files }))
    : stores.parts.delete([DRAFTS_OWNER, id]));
  if (before) await deleteUnusedFiles(stores, decodeDraft(before).files);
}

/** Makes these the draft's only files, except those that the stored experiment `experimentId` holds. */
export async function storeDraftFiles(
  id: string,
  dataFiles: DataFile[],
  experimentId?: string,
): Promise<void> {
  const experiment = experimentId && (await (await openDatabase()).get("experiments", experimentId));
  const inExperiment = experiment ? filesOf(experiment).map(({ hash }) => hash) : [];
  const blobs = new Map<string, Blob>();
  const files: DraftFiles["files"] = [];
  for (const { name, blob } of dataFiles) {
    const hash = await contentHash(blob);
    if (inExperiment.includes(hash) || blobs.has(hash)) continue;
    blobs.set(hash, blob);
    files.push({ name, size: blob.size, hash });
  }
  const before = (await listDrafts()).find((draft) => draft.id === id)?.files ?? [];
  if (JSON.stringify(before) === JSON.stringify(files)) return;
  // A separate transaction, so that the old files are deleted even if the new ones exceed the quota.
  const retained = before.filter(({ hash }) => blobs.has(hash));
  await transact((stores) => replaceDraft(stores, { id, savedAt: Date.now(), files: retained }));
  const copies = await copyNewFiles(blobs);
  await transact(async (stores) => {
    await replaceDraft(stores, { id, savedAt: Date.now(), files });
    await putNewFiles(stores, copies);
  });
  broadcastChange();
}

/** A copy, since not every browser lets a Blob from the database outlive its record. */
export async function readStoredFile(hash: string): Promise<Blob | undefined> {
  const data = await (await openDatabase()).get("files", hash);
  return data && (data instanceof Blob ? copyBlob(data) : new Blob([data]));
}

async function deleteDrafts(drafts: DraftFiles[]): Promise<void> {
  if (drafts.length === 0) return;
  await transact(async (stores) => {
    for (const draft of drafts) await replaceDraft(stores, { ...draft, files: [] });
  });
  broadcastChange();
}

export async function deleteAllDrafts(): Promise<void> {
  await deleteDrafts(await listDrafts());
}

/** Deletes the older drafts that no tab holds. */
export async function deleteAbandonedDrafts(): Promise<void> {
  const drafts = await listDrafts();
  const held = await heldLocks();
  await deleteDrafts(
    drafts
      .filter(({ id }) => !held.has(lockName(id)))
      .filter(
        ({ savedAt }, rank) => rank >= MAX_CLOSED_DRAFTS || Date.now() - savedAt > MAX_CLOSED_MILLISECONDS,
      ),
  );
}
