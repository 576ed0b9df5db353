import { strToU8, Zip, ZipDeflate } from "fflate";
import { messageOf } from "../data/input-error.ts";
import { yieldToEventLoop } from "../data/yielding.ts";
import type { Artefact, Subject } from "./artefact.ts";

/** A zip with no 64-bit extension counts bytes in 32 bits. */
const MAX_BYTES = 2 ** 32 - 2 ** 20;
const PIECE_BYTES = 2 ** 22;

/** A browser keeps a large Blob on disk. */
export async function blobOf(artefact: Artefact, subject: Subject): Promise<Blob> {
  const parts: Blob[] = [];
  for (const piece of await artefact.write(subject)) {
    if (parts.push(new Blob([piece])) % 8 === 0) await yieldToEventLoop();
  }
  return new Blob(parts, { type: "application/octet-stream" });
}

export const notWritten = ({ fileName }: Artefact, why: unknown): string =>
  `${fileName} was not written. ${messageOf(why)}`;

export const noticesOf = (artefact: Artefact, subject: Subject): string[] =>
  artefact.notices?.(subject).map((message) => `${artefact.fileName}: ${message}`) ?? [];

/** One that fails is left out, and named in `warnings` and in the zip's warnings.txt. */
export async function zipArtefacts(
  chosen: readonly Artefact[],
  subject: Subject,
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
    const blob = await blobOf(artefact, subject).catch(
      (error) => void warnings.push(notWritten(artefact, error)),
    );
    if (!blob) continue;
    if (bytes + blob.size > MAX_BYTES) {
      warnings.push(notWritten(artefact, "It is too large for a zip. Download it by itself."));
      continue;
    }
    bytes += blob.size;
    warnings.push(...noticesOf(artefact, subject));
    const member = start(artefact.fileName);
    for (let at = 0; at < blob.size; at += PIECE_BYTES)
      member.push(new Uint8Array(await blob.slice(at, at + PIECE_BYTES).arrayBuffer()));
    member.push(new Uint8Array(0), true);
  }
  if (warnings.length > 0) start("warnings.txt").push(strToU8(`${warnings.join("\n")}\n`), true);
  zip.end();
  return { zip: new Blob(parts, { type: "application/zip" }), warnings };
}
