import { quote } from "../../../format/index.ts";
import { InputError } from "../../input-error.ts";
import { blobBytes } from "../blob-bytes.ts";
import { damagedFile, encryptedFile } from "../file-errors.ts";
import type { DataFile } from "../reader.ts";
import { inflate } from "./inflate.ts";

export interface ZipMember {
  name: string;
  /** The uncompressed size that the directory declares. `memberBytes` enforces it. */
  size: number;
  packedSize: number;
  offset: number;
  method: number;
  checksum: number;
  encrypted: boolean;
}

const END_RECORD = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

const viewOf = async (blob: Blob, start: number, length: number) =>
  new DataView((await blobBytes(blob, start, start + length)).buffer);
const uint64 = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

async function readDirectory(blob: Blob): Promise<DataView> {
  // The end record is followed by a comment of up to 64 KiB.
  const tail = await viewOf(blob, Math.max(blob.size - 66_000, 0), 66_000);
  let at = tail.byteLength - 22;
  while (tail.getUint32(at, true) !== END_RECORD) at--;
  if (at < 20 || tail.getUint32(at - 20, true) !== ZIP64_LOCATOR) {
    return viewOf(blob, tail.getUint32(at + 16, true), tail.getUint32(at + 12, true));
  }
  const record = await viewOf(blob, uint64(tail, at - 12), 56);
  return viewOf(blob, uint64(record, 48), uint64(record, 40));
}

function applyZip64Sizes(member: ZipMember, extra: DataView): void {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== 1) continue;
    const wide = (["size", "packedSize", "offset"] as const).filter((key) => member[key] === IN_ZIP64_FIELD);
    for (const [index, key] of wide.entries()) member[key] = uint64(extra, at + 4 + 8 * index);
  }
}

/** Reads the directory alone, where a zip library would want the whole archive in memory. */
export async function listZip({ name, blob }: DataFile): Promise<ZipMember[]> {
  try {
    const directory = await readDirectory(blob);
    const members: ZipMember[] = [];
    for (let at = 0; at < directory.byteLength; ) {
      if (directory.getUint32(at, true) !== DIRECTORY_ENTRY) throw new RangeError("Not a directory entry");
      const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) =>
        directory.getUint16(at + field, true),
      );
      const member = {
        name: new TextDecoder().decode(new Uint8Array(directory.buffer, at + 46, nameLength)),
        encrypted: (directory.getUint16(at + 8, true) & 1) === 1,
        method: directory.getUint16(at + 10, true),
        checksum: directory.getUint32(at + 16, true),
        packedSize: directory.getUint32(at + 20, true),
        size: directory.getUint32(at + 24, true),
        offset: directory.getUint32(at + 42, true),
      };
      applyZip64Sizes(member, new DataView(directory.buffer, at + 46 + nameLength, extraLength));
      members.push(member);
      at += 46 + nameLength + extraLength + commentLength;
    }
    return members;
  } catch (error) {
    throw error instanceof RangeError ? damagedFile(name, "a workbook or zip archive") : error;
  }
}

/** Deflate's framing for bytes that are not compressed. */
function storedBlocks(data: Blob): BlobPart[] {
  const parts: BlobPart[] = [];
  for (let start = 0; start === 0 || start < data.size; start += 0xffff) {
    const { size } = data.slice(start, start + 0xffff);
    const isLast = start + size === data.size;
    parts.push(
      Uint8Array.of(Number(isLast), size, size >> 8, ~size, ~size >> 8),
      data.slice(start, start + size),
    );
  }
  return parts;
}

export async function* memberBytes(
  file: DataFile,
  member: ZipMember,
): AsyncIterable<Uint8Array<ArrayBuffer>> {
  if (member.encrypted) throw encryptedFile(file.name);
  if (member.method !== STORED && member.method !== DEFLATED) {
    throw new InputError(
      `${quote(file.name)} is packed by a method that Tabfit cannot unpack. Unpack it first.`,
    );
  }
  try {
    const header = await viewOf(file.blob, member.offset, 30);
    const start = member.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
    const data = file.blob.slice(start, start + member.packedSize);
    // Framed as gzip, the member has its checksum and size verified by the inflater.
    const body = member.method === STORED ? storedBlocks(data) : [data];
    let size = 0;
    for await (const chunk of inflate(
      new Blob([GZIP_HEADER, ...body, Uint32Array.of(member.checksum, member.size)]),
    )) {
      size += chunk.length;
      if (size > member.size) throw new RangeError("Larger than declared");
      yield chunk;
    }
  } catch {
    throw damagedFile(file.name, "a workbook or zip archive");
  }
}
