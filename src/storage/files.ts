// The `files` store, which holds each file once, however many experiments and drafts use it.
import { copyBlob } from "./content-hash.ts";
import {
  createPart,
  openDatabase,
  ownedBy,
  type PartData,
  type StoredPart,
  toStorable,
  type WriteStores,
} from "./database.ts";
import { filesOf, type StoredFile } from "./experiment.ts";

/** The files that one tab needs after a reload, besides those of its experiment. */
export interface DraftFiles {
  id: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  files: StoredFile[];
}

/** Drafts are recorded in `parts`, as a store of their own would need a new version of the database. */
export const DRAFTS_OWNER = "drafts";

export const encodeDraft = (draft: DraftFiles): StoredPart =>
  createPart(DRAFTS_OWNER, draft.id, new TextEncoder().encode(JSON.stringify(draft)));

export const decodeDraft = ({ data }: StoredPart): DraftFiles =>
  JSON.parse(new TextDecoder().decode(data as Uint8Array));

/** Copies, ready for `putNewFiles`, of those files that are not stored yet. `files` are by hash. */
export async function copyNewFiles(files: Map<string, Blob>): Promise<Map<string, PartData>> {
  const stored = await (await openDatabase()).getAllKeys("files");
  const copies = new Map<string, PartData>();
  for (const [hash, content] of files)
    copies.set(hash, stored.includes(hash) ? content : await toStorable(await copyBlob(content)));
  return copies;
}

/** `files` are by hash. Those that are already stored are skipped. */
export async function putNewFiles(stores: WriteStores, files: Map<string, PartData>): Promise<void> {
  for (const [hash, content] of files)
    if (!(await stores.files.getKey(hash))) await stores.files.put(content, hash);
}

const hashesOf = (files: StoredFile[]): Set<string> => new Set(files.map(({ hash }) => hash));

/** Deletes those of the files that nothing uses. A file's scored winners are deleted with its last experiment. */
export async function deleteUnusedFiles(stores: WriteStores, files: StoredFile[]): Promise<void> {
  const inExperiments = hashesOf((await stores.experiments.getAll()).flatMap(filesOf));
  const drafts = (await stores.parts.getAll(ownedBy(DRAFTS_OWNER))).map(decodeDraft);
  const inDrafts = hashesOf(drafts.flatMap((draft) => draft.files));
  for (const { hash } of files.filter((file) => !inExperiments.has(file.hash))) {
    await stores.looks.delete(hash);
    if (!inDrafts.has(hash)) await stores.files.delete(hash);
  }
}
