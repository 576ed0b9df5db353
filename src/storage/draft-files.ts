// The files of drafts. A draft is a tab's open table and setup, as far as no experiment holds them.
import type { DataFile } from "../data/readers/reader.ts";
import { contentHash, copyOf } from "./content.ts";
import { announce, type Change, change, database, ownedBy } from "./database.ts";
import { filesOf } from "./experiment.ts";
import {
  addFile,
  copyNewFiles,
  DRAFTS,
  type DraftFiles,
  deleteUnusedFiles,
  draftIn,
  draftPart,
} from "./files.ts";
import { heldLocks, lockOf } from "./shelf.ts";

/**
 * A tab that the browser has put to sleep looks the same as one that was closed, so neither's draft is deleted at
 * once. A week covers the gap between two lessons, and the count bounds the space that they take.
 */
const MAX_CLOSED_MILLISECONDS = 7 * 24 * 3_600_000;
const MAX_CLOSED_DRAFTS = 3;

/** Newest first. */
export async function listDrafts(): Promise<DraftFiles[]> {
  const parts = await (await database()).getAll("parts", ownedBy(DRAFTS));
  return parts.map(draftIn).sort((a, b) => b.savedAt - a.savedAt);
}

async function replaceDraft(stores: Change, { id, savedAt, files }: DraftFiles): Promise<void> {
  const parts = stores.objectStore("parts");
  const before = await parts.get([DRAFTS, id]);
  await (files.length > 0 ? parts.put(draftPart({ id, savedAt, files })) : parts.delete([DRAFTS, id]));
  if (before) await deleteUnusedFiles(stores, draftIn(before).files);
}

/** Makes these the draft's only files, less those that the stored experiment `experimentId` holds. */
export async function storeDraftFiles(id: string, given: DataFile[], experimentId?: string): Promise<void> {
  const experiment = experimentId && (await (await database()).get("experiments", experimentId));
  const inExperiment = experiment ? filesOf(experiment).map(({ hash }) => hash) : [];
  const blobs = new Map<string, Blob>();
  const files: DraftFiles["files"] = [];
  for (const { name, blob } of given) {
    const hash = await contentHash(blob);
    if (inExperiment.includes(hash) || blobs.has(hash)) continue;
    blobs.set(hash, blob);
    files.push({ name, size: blob.size, hash });
  }
  const before = (await listDrafts()).find((draft) => draft.id === id)?.files ?? [];
  if (JSON.stringify(before) === JSON.stringify(files)) return;
  // On their own, so that the old files go even if the new ones do not fit.
  const staying = before.filter(({ hash }) => blobs.has(hash));
  await change((stores) => replaceDraft(stores, { id, savedAt: Date.now(), files: staying }));
  const copies = await copyNewFiles(blobs);
  await change(async (stores) => {
    await replaceDraft(stores, { id, savedAt: Date.now(), files });
    for (const [hash, content] of copies) await addFile(stores, hash, content);
  });
  announce();
}

/** A copy, since not every browser lets a Blob from the database outlive its record. */
export async function readStoredFile(hash: string): Promise<Blob | undefined> {
  const data = await (await database()).get("files", hash);
  return data && (data instanceof Blob ? copyOf(data) : new Blob([data]));
}

async function deleteDrafts(drafts: DraftFiles[]): Promise<void> {
  if (drafts.length === 0) return;
  await change(async (stores) => {
    for (const draft of drafts) await replaceDraft(stores, { ...draft, files: [] });
  });
  announce();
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
      .filter(({ id }) => !held.has(lockOf(id)))
      .filter(
        ({ savedAt }, rank) => rank >= MAX_CLOSED_DRAFTS || Date.now() - savedAt > MAX_CLOSED_MILLISECONDS,
      ),
  );
}
