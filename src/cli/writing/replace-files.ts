// Atomic writes: a file is written beside its place and then renamed, so a failure leaves the older one whole.
import { randomUUID } from "node:crypto";
import { constants, rmSync, type Stats } from "node:fs";
import { access, mkdir, open, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../../data/input-error.ts";
import { unlessMissing, withFileErrors } from "../files.ts";
import { realPathOf } from "./paths.ts";

export type FileContent = Blob | Uint8Array | string | Iterable<Uint8Array | string>;

interface Replacement {
  path: string;
  content: FileContent;
  /** The file that it replaces, whose permissions and owner it takes. */
  earlier?: Stats;
}

const PERMISSION_BITS = 0o777;
const OWNER_WRITE = 0o200;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Checks the mode bits, since `access` lets root write anything. */
export const isReadOnly = ({ mode }: Stats): boolean => (mode & OWNER_WRITE) === 0;

/** Makes the file's folder and checks both, so that a long run does not end with nowhere to write. */
export function prepareToWrite(path: string): Promise<void> {
  return withFileErrors("write", path, async () => {
    await mkdir(dirname(path), { recursive: true });
    await access(dirname(path), constants.W_OK);
    const existing = await unlessMissing(stat(path));
    if (!existing) return;
    if (existing.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
    if (isReadOnly(existing))
      throw new InputError(
        `Cannot write ${JSON.stringify(path)}: it is read-only. Make it writable, or write somewhere else.`,
      );
    // Renaming over a file needs no right to the file itself.
    await access(path, constants.W_OK);
  });
}

async function writePartial(partial: string, { content, earlier }: Replacement): Promise<void> {
  const mode = earlier && earlier.mode & PERMISSION_BITS;
  // With its mode from the start, so that a private file is never readable by others.
  const file = await open(partial, "wx", mode);
  try {
    await writeFile(file, content instanceof Blob ? content.stream() : content);
    if (!earlier || mode === undefined) return;
    // Only root may give a file away, and some file systems have neither owners nor modes.
    await file.chown(earlier.uid, earlier.gid).catch(() => file.chown(-1, earlier.gid).catch(() => {}));
    await file.chmod(mode).catch(() => {});
    // Without fsync, a power cut could leave an empty file in place of the old one.
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Removes the files if a signal ends the process. Returns a function that removes the handlers. */
function removeOnSignal(paths: readonly string[]): () => void {
  const stop = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  function onSignal(signal: NodeJS.Signals): void {
    // Another listener handles it, so the process goes on.
    if (process.listenerCount(signal) > 1) return;
    for (const path of paths) rmSync(path, { force: true });
    stop();
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  return stop;
}

/** None is replaced until all are written. `beforeRenaming` is given their temporary paths. */
export async function replaceFiles(
  files: readonly Replacement[],
  beforeRenaming?: (partials: string[]) => Promise<void>,
): Promise<void> {
  const partials = files.map(({ path }) => join(dirname(path), `.tabfit-${randomUUID()}.partial`));
  const stopWatching = removeOnSignal(partials);
  try {
    for (const [at, file] of files.entries())
      await withFileErrors("write", file.path, () => writePartial(partials[at], file));
    await beforeRenaming?.(partials);
    for (const [at, { path }] of files.entries())
      await withFileErrors("write", path, () => rename(partials[at], path));
  } finally {
    stopWatching();
    await Promise.all(partials.map((partial) => rm(partial, { force: true })));
  }
}

/** Writes a file that the user named. A symbolic link stays, and its target is written. */
export async function writeAtomically(path: string, content: FileContent): Promise<void> {
  await prepareToWrite(path);
  await withFileErrors("write", path, async () => {
    const earlier = await unlessMissing(stat(path));
    // A pipe or a device cannot be replaced.
    if (earlier && !earlier.isFile())
      await writeFile(path, content instanceof Blob ? content.stream() : content);
    else await replaceFiles([{ path: await realPathOf(path), content, earlier }]);
  });
}
