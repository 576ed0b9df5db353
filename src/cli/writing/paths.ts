// Whether two paths name one file, however they are spelled or linked.
import { readlink, realpath, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { unlessMissing, withFileErrors } from "../files.ts";

/** Absolute and without symbolic links, even if the file or its folder is yet to be made. */
export async function realPathOf(path: string): Promise<string> {
  const real = await unlessMissing(realpath(path));
  if (real !== undefined) return real;
  const folder = await realPathOf(dirname(path));
  const dangling = await unlessMissing(readlink(path));
  if (dangling === undefined) return join(folder, basename(path));
  return realPathOf(isAbsolute(dangling) ? dangling : folder + sep + dangling);
}

/** The same for every path to one file, hard links included. */
export function fileIdentity(path: string): Promise<string> {
  return withFileErrors("use", path, async () => {
    const real = await realPathOf(path);
    const found = await unlessMissing(stat(real, { bigint: true }));
    // Some network drives report inode 0 for every file.
    if (found?.ino) return `${found.dev} ${found.ino}`;
    // Elsewhere file names usually ignore case.
    return process.platform === "linux" ? real : real.toLowerCase();
  });
}
