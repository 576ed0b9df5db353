// The manifest that a command keeps in its `--out`: the files that it wrote there, each with its SHA-256.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { z } from "zod";
import { unlessMissing, withFileErrors } from "../files.ts";
import { replaceFiles } from "./replace-files.ts";

/** By path within the folder. Null for a file that seems to be Tabfit's, but was never recorded. */
export type Checksums = Map<string, string | null>;

const FORMAT = { format: "tabfit-checksums", version: 1 } as const;

const recordSchema = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  files: z.record(z.string(), z.string().nullable()),
});

export function checksumOf(path: string): Promise<string> {
  return withFileErrors("read", path, async () => {
    const hash = createHash("sha256");
    for await (const piece of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(piece);
    return hash.digest("hex");
  });
}

export async function readJsonIfAny(path: string): Promise<unknown> {
  const text = await withFileErrors("read", path, () => unlessMissing(readFile(path, "utf8")));
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

/** A damaged or newer manifest counts as none, which is safe: the command then replaces less. */
export async function readChecksums(path: string): Promise<Checksums | undefined> {
  const { data } = recordSchema.safeParse(await readJsonIfAny(path));
  return data && new Map(Object.entries(data.files));
}

export function writeChecksums(path: string, checksums: Checksums): Promise<void> {
  const record = { ...FORMAT, files: Object.fromEntries(checksums) };
  return replaceFiles([{ path, content: `${JSON.stringify(record, null, 2)}\n` }]);
}
