import { decodeLegacy } from "./plausibility.ts";

const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function decodeValidUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strict.decode(bytes);
  } catch {
    return undefined;
  }
}

const continues = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** The length of the bytes without the last character, if that may go on in the next chunk. */
export function wholeCharacters(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at > 0 && at >= bytes.length - 3; at--) {
    if (!continues(bytes[at])) return bytes[at] < 0x80 ? bytes.length : at;
  }
  return bytes.length;
}

/** The length of the valid sequence of several bytes that starts here, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = 1; next < length; next++) if (!continues(bytes[at + next] ?? 0)) return 0;
  return length;
}

/** The offsets of the invalid bytes, and the number of valid multi-byte characters. */
export function findInvalidBytes(bytes: Uint8Array): { invalid: number[]; validCount: number } {
  const invalid: number[] = [];
  let validCount = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = sequenceLength(bytes, at);
    if (length === 0) invalid.push(at);
    else {
      validCount++;
      at += length - 1;
    }
  }
  return { invalid, validCount };
}

/** Decodes UTF-8 into which single windows-1252 letters were pasted. */
export function decodeMixedUtf8(bytes: Uint8Array): string {
  const valid = decodeValidUtf8(bytes);
  if (valid !== undefined) return valid;
  const lenient = new TextDecoder("utf-8", { ignoreBOM: true });
  const western = decodeLegacy(bytes);
  let text = "";
  let from = 0;
  for (const at of findInvalidBytes(bytes).invalid) {
    text += lenient.decode(bytes.subarray(from, at)) + western[at];
    from = at + 1;
  }
  return text + lenient.decode(bytes.subarray(from));
}
