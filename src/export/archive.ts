import { strToU8, Zip, ZipDeflate } from "fflate";
import { messageOf } from "../data/input-error.ts";
import { yieldToEventLoop } from "../data/yielding.ts";
import type { Artefact, ArtefactSource } from "./artefact.ts";

/** Without ZIP64, sizes and offsets have 32 bits. */
const MAX_BYTES = 2 ** 32 - 2 ** 20;
const CHUNK_BYTES = 2 ** 22;

/** Each chunk becomes a Blob at once, which lets the browser move it to disk. */
export async function blobOf(artefact: Artefact, source: ArtefactSource): Promise<Blob> {
  const parts: Blob[] = [];
  for (const chunk of await artefact.write(source)) {
    if (parts.push(new Blob([chunk])) % 8 === 0) await yieldToEventLoop();
  }
  return new Blob(parts, { type: "application/octet-stream" });
}

export const notWritten = ({ fileName }: Artefact, why: unknown): string =>
  `${fileName} was not written. ${messageOf(why)}`;

export const noticesOf = (artefact: Artefact, source: ArtefactSource): string[] =>
  artefact.notices?.(source).map((message) => `${artefact.fileName}: ${message}`) ?? [];

/** An artefact that fails is left out, and named in `warnings` and in the zip's warnings.txt. */
export async function zipArtefacts(
  chosen: readonly Artefact[],
  source: ArtefactSource,
): Promise<{ zip: Blob; warnings: string[] }> {
  const [parts, warnings]: [Blob[], string[]] = [[], []];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  });
  const start = (fileName: string): ZipDeflate => {
    const member = new ZipDeflate(fileName, { level: 1 });
    zip.add(member);
    return member;
  };
  let bytes = 0;
  for (const artefact of chosen) {
    const blob = await blobOf(artefact, source).catch(
      (error) => void warnings.push(notWritten(artefact, error)),
    );
    if (!blob) continue;
    if (bytes + blob.size > MAX_BYTES) {
      warnings.push(notWritten(artefact, "It is too large for a zip. Download it by itself."));
      continue;
    }
    bytes += blob.size;
    warnings.push(...noticesOf(artefact, source));
    const member = start(artefact.fileName);
    for (let at = 0; at < blob.size; at += CHUNK_BYTES)
      member.push(new Uint8Array(await blob.slice(at, at + CHUNK_BYTES).arrayBuffer()));
    member.push(new Uint8Array(0), true);
  }
  if (warnings.length > 0) start("warnings.txt").push(strToU8(`${warnings.join("\n")}\n`), true);
  zip.end();
  return { zip: new Blob(parts, { type: "application/zip" }), warnings };
}
