import { blobBytes } from "./blob-bytes.ts";

/** Whether the bytes at `offset` spell `signature`, one byte a character. */
export function hasSignature(bytes: Uint8Array, signature: string, offset = 0): boolean {
  return [...signature].every((character, index) => bytes[offset + index] === character.charCodeAt(0));
}

export async function endsWith(blob: Blob, signature: string): Promise<boolean> {
  return hasSignature(await blobBytes(blob, Math.max(blob.size - signature.length, 0)), signature);
}

/** The ASCII at the start of a text file, whether it is in UTF-8, UTF-16 or a code page. */
export function leadingText(head: Uint8Array): string {
  const text = new TextDecoder().decode(head.filter((byte) => byte !== 0));
  return text.replace(/^\ufffd\ufffd/, "").trimStart();
}

export const isGzip = (head: Uint8Array): boolean => hasSignature(head, "\x1f\x8b\x08");

export const isZip = (head: Uint8Array): boolean =>
  hasSignature(head, "PK\x03\x04") || hasSignature(head, "PK\x05\x06");

/** The standard puts `mimetype` first, but not every program does. */
export const isOpenDocument = (head: Uint8Array): boolean =>
  isZip(head) &&
  /^(mimetype|META-INF|Configurations2|(content|styles|meta|settings)\.xml)/.test(
    leadingText(head.subarray(30, 60)),
  );

/** The container of Office files before 2007, and of encrypted ones since. */
export const isCompoundFile = (head: Uint8Array): boolean =>
  hasSignature(head, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1");

export const isWebPage = (head: Uint8Array): boolean =>
  /^(?:<\?xml[^>]*>\s*|<!--(?:(?!-->).)*-->\s*)*<(?:!doctype html|html[\s>]|head>|table[\s>])/is.test(
    leadingText(head),
  );

/** The start of the JSON itself, after any comment lines or Markdown fence that it was copied with. */
export function jsonOpening(head: Uint8Array): string {
  return leadingText(head).replace(/^(?:(?:```|\/\/|#).*[\r\n]\s*)*/, "");
}
