import { useEffect, useState } from "react";
import { InputError } from "../../../data/input-error.ts";
import { counted } from "../../../format/index.ts";
import { isTableFile } from "../../../ui/store/opening.ts";
import { reportProblem } from "../../../ui/store/problem.ts";
import { type ChosenFile, isSystemFile, kindOfFile } from "../engine/folders.ts";
import type { ItemRole } from "./database.ts";
import { addFiles } from "./item-actions.ts";

const MAX_FILES = 100_000;

function checkCount(count: number): void {
  if (count > MAX_FILES)
    throw new InputError(`There are more than ${counted(MAX_FILES, "file")}. Choose smaller folders.`);
}

async function collectEntry(entry: FileSystemEntry, files: ChosenFile[]): Promise<void> {
  const path = entry.fullPath.slice(1);
  if (isSystemFile(path)) return;
  if (entry.isFile) {
    const blob = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    return checkCount(files.push({ path, blob }));
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    // `readEntries` returns about a hundred at a time.
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return;
    for (const each of batch) await collectEntry(each, files);
  }
}

/** `entries` replace the files when the drop includes folders. */
export async function receiveFiles(
  role: ItemRole,
  given: readonly File[],
  entries: FileSystemEntry[] = [],
): Promise<void> {
  try {
    checkCount(given.length);
    const files: ChosenFile[] =
      entries.length > 0 ? [] : given.map((blob) => ({ path: blob.webkitRelativePath || blob.name, blob }));
    for (const entry of entries) await collectEntry(entry, files);
    addFiles(role, files);
  } catch (error) {
    reportProblem("The folders could not be read", error);
  }
}

/**
 * Captures drops anywhere on the page, ahead of the page-wide listener. Returns whether files are being dragged
 * over it.
 */
export function useFolderDrop(role: ItemRole): boolean {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      setDepth((before) => Math.max(0, before + (event.type === "dragenter" ? 1 : -1)));
    };
    const onDrop = (event: DragEvent): void => {
      setDepth(0);
      if (!event.dataTransfer?.files.length) return;
      const files = [...event.dataTransfer.files];
      const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
      const hasFolders = entries.some(({ isDirectory }) => isDirectory);
      // A lone table to learn from, a model or an experiment opens as on any screen.
      const opens = !isTableFile(files[0]) || (role === "training" && kindOfFile(files[0].name) === "table");
      if (!hasFolders && files.length === 1 && opens) return;
      event.preventDefault();
      event.stopPropagation();
      receiveFiles(role, files, hasFolders ? entries : []);
    };
    addEventListener("dragenter", onDrag, options);
    addEventListener("dragleave", onDrag, options);
    addEventListener("drop", onDrop, options);
    return () => listening.abort();
  }, [role]);
  return depth > 0;
}
