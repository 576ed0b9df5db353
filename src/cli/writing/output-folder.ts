// A command's `--out`. Checksums tell the files that it wrote earlier from edited ones, and from the user's own.
import type { Stats } from "node:fs";
import { lstat, mkdir, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../../data/input-error.ts";
import { quoteSome } from "../../format/index.ts";
import { unlessMissing, withFileErrors } from "../files.ts";
import { type Checksums, checksumOf, readChecksums, writeChecksums } from "./checksums.ts";
import { findInput, type InputFile, refuseToOverwrite } from "./inputs.ts";
import { type FileContent, isReadOnly, prepareToWrite, replaceFiles } from "./replace-files.ts";

interface FolderOptions {
  /** Each command has its own manifest, so that two can share a folder. */
  command: string;
  /** Never replaced or removed. */
  inputs: readonly InputFile[];
  /** Inputs of which the command writes a newer version. Each is backed up first. */
  superseded?: readonly InputFile[];
  /** The files that count as the command's although no manifest lists them. */
  unrecorded(hasRecord: boolean): Promise<string[]>;
}

const MAX_NAMES_SHOWN = 40;
const listed = (names: readonly string[]): string => quoteSome(names, MAX_NAMES_SHOWN);

export class OutputFolder {
  readonly path: string;
  readonly #options: FolderOptions;
  readonly #checksums: Checksums = new Map();
  readonly #written = new Set<string>();
  /** The removed files' stats, so that a file that is written again keeps its permissions. */
  readonly #removed = new Map<string, Stats>();
  readonly #backedUp = { edited: [] as string[], unrecorded: [] as string[], inputs: [] as string[] };
  #backupFolder?: string;

  private constructor(path: string, options: FolderOptions) {
    this.path = path;
    this.#options = options;
  }

  /** Makes the folder, and writes nothing in it. */
  static async open(path: string, options: FolderOptions): Promise<OutputFolder> {
    const folder = new OutputFolder(path, options);
    await withFileErrors("write", path, () => mkdir(path, { recursive: true }));
    const recorded = await readChecksums(folder.#recordPath);
    for (const name of await options.unrecorded(recorded !== undefined)) folder.#checksums.set(name, null);
    for (const [name, checksum] of recorded ?? []) folder.#checksums.set(name, checksum);
    for (const name of folder.#checksums.keys())
      if (!(await folder.#find(name))) folder.#checksums.delete(name);
    return folder;
  }

  get #recordPath(): string {
    return join(this.path, `.tabfit-${this.#options.command}.json`);
  }

  #find(name: string): Promise<Stats | undefined> {
    const path = join(this.path, name);
    return withFileErrors("read", path, () => unlessMissing(lstat(path)));
  }

  /** Counts a file as the command's, because the user named it as an output. */
  claim(name: string): void {
    if (!this.#checksums.has(name)) this.#checksums.set(name, null);
  }

  /** Refuses a name that is taken by an input, a folder, a read-only file or a file of the user's. */
  async check(name: string): Promise<void> {
    const path = join(this.path, name);
    await refuseToOverwrite(this.#options.inputs, path, "out");
    await prepareToWrite(path);
    const found = await this.#find(name);
    // An empty file holds nothing to lose, and `> DIR/result.json` makes one.
    if (found && found.size > 0 && !this.#checksums.has(name))
      throw new InputError(
        `Tabfit did not write ${JSON.stringify(path)}, so it will not replace it. Move that file, or choose another folder.`,
        "out",
      );
  }

  /** Writes all of the files or, if one is refused or fails, none. */
  async write(...files: { name: string; content: FileContent }[]): Promise<void> {
    const replacements = [];
    for (const { name, content } of files) {
      await this.check(name);
      const found = await this.#find(name);
      const earlier = found?.isFile() ? found : this.#removed.get(name);
      replacements.push({ path: join(this.path, name), content, earlier });
    }
    await replaceFiles(replacements, async (partials) => {
      for (const [at, { name }] of files.entries()) {
        const checksum = await checksumOf(partials[at]);
        await this.#backUpIfNeeded(name, checksum);
        this.#checksums.set(name, checksum);
      }
      // Written before the renames, so that an interruption leaves no file that looks like the user's.
      await writeChecksums(this.#recordPath, this.#checksums);
    });
    for (const { name } of files) this.#written.add(name);
  }

  async #backUpIfNeeded(name: string, newChecksum: string): Promise<void> {
    const path = join(this.path, name);
    const found = await this.#find(name);
    if (!found || found.size === 0) return;
    const checksum = found.isFile() ? await checksumOf(path) : undefined;
    const recorded = this.#checksums.get(name);
    const isInput = await findInput(this.#options.superseded ?? [], path);
    if (checksum === newChecksum || (checksum !== undefined && checksum === recorded && !isInput)) return;
    await withFileErrors("back up", path, async () => {
      this.#backupFolder ??= await this.#freeBackupPath();
      const backup = join(this.#backupFolder, name);
      await mkdir(dirname(backup), { recursive: true });
      await rename(path, backup);
    });
    this.#backedUp[isInput ? "inputs" : recorded ? "edited" : "unrecorded"].push(name);
  }

  async #freeBackupPath(): Promise<string> {
    let number = 1;
    while (await this.#find(`backup-${number}`)) number++;
    return join(this.path, `backup-${number}`);
  }

  /** Removes an earlier run's files, except those that are edited, read-only or inputs. */
  async removeUnedited(names: readonly string[]): Promise<void> {
    const { inputs, superseded = [] } = this.#options;
    for (const name of names) {
      const path = join(this.path, name);
      const [found, recorded] = [await this.#find(name), this.#checksums.get(name)];
      if (!recorded || !found?.isFile() || isReadOnly(found) || this.#written.has(name)) continue;
      if ((await findInput([...inputs, ...superseded], path)) || (await checksumOf(path)) !== recorded)
        continue;
      await withFileErrors("remove", path, () => rm(path));
      this.#removed.set(name, found);
      this.#checksums.delete(name);
    }
    if (this.#removed.size > 0) await writeChecksums(this.#recordPath, this.#checksums);
  }

  /** An earlier run's files that this one has neither replaced nor removed. */
  get leftovers(): string[] {
    return [...this.#checksums.keys()].filter((name) => !this.#written.has(name)).sort();
  }

  /** Reports the earlier files that were backed up or removed. */
  get warnings(): string[] {
    const { edited, unrecorded, inputs } = this.#backedUp;
    const removed = [...this.#removed.keys()].filter((name) => !this.#written.has(name));
    const moved = `were moved to ${JSON.stringify(this.#backupFolder)} before being replaced`;
    const kinds: [string[], string][] = [
      [edited, `Files that someone had edited ${moved}`],
      [unrecorded, `Files that may have been edited, as the folder has no record of them, ${moved}`],
      [inputs, `Files that this command read ${moved}`],
      [removed, "Files that described the earlier run were removed"],
    ];
    return kinds.flatMap(([names, what]) => (names.length > 0 ? `${what}: ${listed(names)}.` : []));
  }
}
