const utf8 = new TextDecoder();
const NOT_TEXT = /\ufffd|[^\P{Cc}\t\r\n]/u;

/** Older writers store strings as plain bytes. Bytes that are not text are spelled in hexadecimal, as 0x01ff. */
export function bytesText(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  if (!NOT_TEXT.test(text)) return text;
  return `0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}
