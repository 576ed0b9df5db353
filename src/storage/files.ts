// The `files` store, which holds each file once, however many experiments and drafts use it.
import { copyOf } from "./content.ts";
import { type Change, database, ownedBy, type Part, partOf, storable } from "./database.ts";
import { filesOf, type StoredFile } from "./experiment.ts";

/** The files that one tab needs after a reload, besides those of its experiment. */
export interface DraftFiles {
  id: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  files: StoredFile[];
}

/** The owner of their records in `parts`. A store of their own would take a new version of the database. */
export const DRAFTS = "drafts";

export const draftPart = (draft: DraftFiles): Part =>
  partOf(DRAFTS, draft.id, new TextEncoder().encode(JSON.stringify(draft)));

export const draftIn = ({ data }: Part): DraftFiles =>
  JSON.parse(new TextDecoder().decode(data as Uint8Array));

/** Copies, ready for `addFile`, of those files that are not stored yet. `files` are by hash. */
export async function copyNewFiles(files: Map<string, Blob>): Promise<Map<string, Part["data"]>> {
  const stored = await (await database()).getAllKeys("files");
  const copies = new Map<string, Part["data"]>();
  for (const [hash, content] of files)
    copies.set(hash, stored.includes(hash) ? content : await storable(await copyOf(content)));
  return copies;
}

export async function addFile(stores: Change, hash: string, content: Part["data"]): Promise<void> {
  const files = stores.objectStore("files");
  if (!(await files.getKey(hash))) await files.put(content, hash);
}

const hashesOf = (files: StoredFile[]): Set<string> => new Set(files.map(({ hash }) => hash));

/** Deletes those of the files that nothing uses. The looks at a file's holdouts go with its last experiment. */
export async function deleteUnusedFiles(stores: Change, files: StoredFile[]): Promise<void> {
  const inExperiments = hashesOf((await stores.objectStore("experiments").getAll()).flatMap(filesOf));
  const drafts = (await stores.objectStore("parts").getAll(ownedBy(DRAFTS))).map(draftIn);
  const inDrafts = hashesOf(drafts.flatMap((draft) => draft.files));
  for (const { hash } of files.filter((file) => !inExperiments.has(file.hash))) {
    await stores.objectStore("looks").delete(hash);
    if (!inDrafts.has(hash)) await stores.objectStore("files").delete(hash);
  }
}
