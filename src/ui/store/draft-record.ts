// A tab's draft in sessionStorage. That is written synchronously, so a reload straight after an edit finds the edit.
// Every release must read what earlier ones wrote: add fields, never change one.

import type { Config } from "../../automl/config.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { cachedHash } from "../../storage/content-hash.ts";
import { withStorage } from "./web-storage.ts";
import { EXTRA_FILES, type ExtraFiles, type Workspace } from "./workspace.ts";

const KEY = "tabfit.draft";

export interface FileRecord {
  name: string;
  size: number;
  /** Its key in the database. Absent if it was never stored. */
  hash?: string;
}

export interface TabDraft extends Partial<Record<keyof ExtraFiles, FileRecord>> {
  /** The key of its `DraftFiles` record in the database. */
  id?: string;
  table: FileRecord;
  columns: string[];
  credit?: string;
  options: ReadOptions;
  /** As the user left it, so it may be invalid. */
  config: Config;
  /** The experiment whose setup this is an edit of. */
  editOf?: string;
  /** How many attempts to restore it never finished, which suggests a crash. */
  attempts?: number;
}

const recordOf = (name: string, blob: Blob): FileRecord => ({
  name,
  size: blob.size,
  hash: cachedHash(blob),
});

export function draftOf(workspace: Workspace): TabDraft {
  const { file, columns, credit, options } = workspace.table;
  const draft: TabDraft = {
    table: recordOf(file.name, file.blob),
    columns: columns.map(({ name }) => name),
    credit,
    options,
    config: workspace.config,
  };
  for (const role of EXTRA_FILES) {
    const extra = workspace[role];
    draft[role] = extra && recordOf(extra.name, extra);
  }
  return draft;
}

/** An invalid number in the form is NaN, which JSON would turn into null. */
const encode = (_key: string, value: unknown): unknown =>
  typeof value === "number" && !Number.isFinite(value) ? { $number: String(value) } : value;

const decode = (_key: string, value: unknown): unknown =>
  value instanceof Object && "$number" in value ? Number(value.$number) : value;

export function readDraft(): TabDraft | undefined {
  return (
    withStorage("sessionStorage", (storage) => JSON.parse(storage.getItem(KEY) ?? "null", decode)) ??
    undefined
  );
}

export function removeDraft(): void {
  withStorage("sessionStorage", (storage) => storage.removeItem(KEY));
}

/** Returns whether it was written. The old draft is removed first, so a failure cannot bring back stale work. */
export function writeDraft(draft: TabDraft): boolean {
  removeDraft();
  const written = withStorage("sessionStorage", (storage) => {
    storage.setItem(KEY, JSON.stringify(draft, encode));
    return true;
  });
  return written === true;
}
