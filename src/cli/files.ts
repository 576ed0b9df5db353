import { constants } from "node:fs";
import { access, mkdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../data/input-error.ts";
import { checkBytes } from "../data/limits.ts";
import type { DataFile } from "../data/readers/reader.ts";
import { fetchDataFile } from "../data/remote/fetch-data-file.ts";
import { fetchOpenMl } from "../data/remote/openml.ts";
import { loadModel, type TrainedModel } from "../experiment/model-file/index.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "part of that path is a file, not a folder",
  EEXIST: "part of that path is a file, not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Runs file work, and turns the system's refusals into messages. */
async function attempt<Value>(verb: string, path: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (typeof code !== "string") throw error;
    throw new InputError(`Cannot ${verb} ${JSON.stringify(path)}: ${CAUSES[code] ?? messageOf(error)}.`);
  }
}

export function readBytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
  return attempt("read", path, () => readFile(path));
}

export async function readModel(path: string): Promise<TrainedModel> {
  const bytes = await readBytes(path);
  try {
    return loadModel(bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Cannot open ${JSON.stringify(path)}. ${error.message}`, error.setting);
  }
}

export interface NamedSource {
  file: DataFile;
  /** OpenML names a target, and columns that are not features. */
  target?: string;
  ignore?: string[];
}

/** A path, an http(s) URL, or `openml:ID`. */
export async function openNamed(name: string): Promise<NamedSource> {
  if (/^https?:\/\//i.test(name)) return { file: await fetchDataFile(name) };
  if (/^openml:\d+$/i.test(name)) return fetchOpenMl(Number(name.split(":")[1]));
  checkBytes((await attempt("read", name, () => stat(name))).size);
  return { file: { name: basename(name), blob: new Blob([await readBytes(name)]) } };
}

export async function readJsonObject(path: string): Promise<object> {
  const bytes = await readBytes(path);
  // PowerShell writes UTF-16 unless told otherwise. The decoder drops either byte-order mark.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  try {
    const parsed: unknown = JSON.parse(text);
    if (typeof parsed === "object" && parsed !== null && !Array.isArray(parsed)) return parsed;
    throw new TypeError("It holds a list or a single value");
  } catch (error) {
    throw new InputError(`${JSON.stringify(path)} must hold a JSON object of settings. ${messageOf(error)}.`);
  }
}

/** Makes the file's folder and checks it, so that a long run does not end with nowhere to write. */
export function prepareToWrite(path: string): Promise<void> {
  return attempt("write", path, async () => {
    await mkdir(dirname(path), { recursive: true });
    await access(dirname(path), constants.W_OK);
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
  });
}

/** The same for every path to one file. Undefined where there is no file. */
export async function identityOf(path: string): Promise<string | undefined> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  return found?.isFile() ? `${found.dev} ${found.ino}` : undefined;
}

/** Writes beside the file and then renames, so that a failure leaves an older file whole. */
export function writeWhole(
  path: string,
  content: Blob | Uint8Array | string | Iterable<Uint8Array | string>,
): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  return attempt("write", path, async () => {
    try {
      await writeFile(
        partial,
        content instanceof Blob ? new Uint8Array(await content.arrayBuffer()) : content,
      );
      await rename(partial, path);
    } finally {
      await rm(partial, { force: true });
    }
  });
}

export function pluginUrls(paths: readonly string[] = []): string[] {
  return paths.map((path) => pathToFileURL(resolve(path)).href);
}
