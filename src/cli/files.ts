import { readFile, stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../data/input-error.ts";
import { checkBytes } from "../data/limits.ts";
import type { DataFile } from "../data/readers/reader.ts";
import { fetchDataFile } from "../data/remote/fetch-data-file.ts";
import { fetchOpenMl } from "../data/remote/openml.ts";
import { loadModel, type TrainedModel } from "../model/file/index.ts";
import { loadPlugins } from "../workbench/plugins.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "part of that path is a file, not a folder",
  EEXIST: "part of that path is a file, not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
};

/** Runs a file operation, and turns a system error into an `InputError`. */
export async function withFileErrors<Value>(
  verb: string,
  path: string,
  work: () => Promise<Value>,
): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (typeof code !== "string") throw error;
    throw new InputError(`Cannot ${verb} ${JSON.stringify(path)}: ${CAUSES[code] ?? messageOf(error)}.`);
  }
}

/** Resolves to undefined if the path does not exist. */
export function unlessMissing<Value>(work: Promise<Value>): Promise<Value | undefined> {
  return work.catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT" || error.code === "ENOTDIR") return undefined;
    throw error;
  });
}

export function readBytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
  return withFileErrors("read", path, () => readFile(path));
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

interface LoadedSource {
  file: DataFile;
  /** OpenML names a target, and columns that are not features. */
  target?: string;
  ignore?: string[];
}

const [URL_NAME, OPENML_NAME] = [/^https?:\/\//i, /^openml:\d+$/i];

export const isRemote = (name: string): boolean => URL_NAME.test(name) || OPENML_NAME.test(name);

/** A path, an http(s) URL, or `openml:ID`. */
export async function loadSource(name: string): Promise<LoadedSource> {
  if (URL_NAME.test(name)) return { file: await fetchDataFile(name) };
  if (OPENML_NAME.test(name)) return fetchOpenMl(Number(name.split(":")[1]));
  checkBytes((await withFileErrors("read", name, () => stat(name))).size);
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

export function pluginUrls(paths: readonly string[] = []): string[] {
  return paths.map((path) => pathToFileURL(resolve(path)).href);
}

export const loadPluginFiles = (paths?: readonly string[]) => loadPlugins(pluginUrls(paths));
