import { useEffect, useState } from "react";
import { InputError } from "../../../data/input-error.ts";
import { counted } from "../../../format/text.ts";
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

async function gather(entry: FileSystemEntry, files: ChosenFile[]): Promise<void> {
  const path = entry.fullPath.slice(1);
  if (isSystemFile(path)) return;
  if (entry.isFile) {
    const blob = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    return checkCount(files.push({ path, blob }));
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    // It gives a hundred or so at a time.
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return;
    for (const each of batch) await gather(each, files);
  }
}

/** `entries` stand in for the files where there are folders among them. */
export async function receiveFiles(
  role: ItemRole,
  given: readonly File[],
  entries: FileSystemEntry[] = [],
): Promise<void> {
  try {
    checkCount(given.length);
    const files: ChosenFile[] =
      entries.length > 0 ? [] : given.map((blob) => ({ path: blob.webkitRelativePath || blob.name, blob }));
    for (const entry of entries) await gather(entry, files);
    addFiles(role, files);
  } catch (error) {
    reportProblem("The folders could not be read", error);
  }
}

/** Takes drops anywhere on the page before the page-wide listener does. Returns whether one is on its way. */
export function useFolderDrop(role: ItemRole): boolean {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    for (const [type, step] of [
      ["dragenter", 1],
      ["dragleave", -1],
    ] as const)
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          event.stopPropagation();
          setDepth((before) => Math.max(0, before + step));
        },
        options,
      );
    addEventListener(
      "drop",
      (event) => {
        setDepth(0);
        if (!event.dataTransfer?.files.length) return;
        const files = [...event.dataTransfer.files];
        const entries = [...event.dataTransfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
        const hasFolders = entries.some(({ isDirectory }) => isDirectory);
        // A lone table to learn from, a model or an experiment opens as on any screen.
        const opens =
          !isTableFile(files[0]) || (role === "training" && kindOfFile(files[0].name) === "table");
        if (!hasFolders && files.length === 1 && opens) return;
        event.preventDefault();
        event.stopPropagation();
        receiveFiles(role, files, hasFolders ? entries : []);
      },
      options,
    );
    return () => listening.abort();
  }, [role]);
  return depth > 0;
}
