import { quote } from "../../../format/index.ts";
import { InputError } from "../../input-error.ts";
import { checkBytes } from "../../limits.ts";
import type { Notice } from "../../table.ts";
import { blobBytes } from "../blob-bytes.ts";
import type { DataFile } from "../reader.ts";
import { chanceUtf8Notices, guessCodePage, readsAsChinese } from "./code-page.ts";
import { decodeMixedUtf8, decodeValidUtf8, findInvalidBytes, wholeCharacters } from "./utf8.ts";

/** Small enough that a chunk's cells stay in the CPU cache, and are freed by the young-generation collector. */
const CHUNK_BYTES = 1 << 15;
const READ_BYTES = 1 << 22;
const HEAD_BYTES = 4096;

export interface TextChunk {
  text: string;
  progress: number;
}

/** `detected` and `notices` are final once the chunks have been read: the first accent may be on the last line. */
interface DecodedText {
  detected: { encoding: string };
  notices: Notice[];
  chunks: AsyncIterable<TextChunk>;
}

/** Chunks that never split a UTF-8 character, so that each decodes without the much slower stream mode. */
async function* byteChunks(blob: Blob): AsyncGenerator<{ bytes: Uint8Array; end: number }> {
  let end = 0;
  let next = blobBytes(blob, 0, READ_BYTES);
  while (end < blob.size) {
    const read = await next;
    const whole = (bytes: Uint8Array, from: number) =>
      from + bytes.length < blob.size ? bytes.subarray(0, wholeCharacters(bytes)) : bytes;
    let rest = whole(read, end);
    // The disk works on the next part while this one is parsed. A failure surfaces when it is awaited.
    next = blobBytes(blob, end + rest.length, end + rest.length + READ_BYTES);
    next.catch(() => {});
    while (rest.length > 0) {
      const bytes = rest.length > CHUNK_BYTES ? whole(rest.subarray(0, CHUNK_BYTES), end) : rest;
      end += bytes.length;
      rest = rest.subarray(bytes.length);
      yield { bytes, end };
    }
  }
}

function encodingFromBom([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  const mark = [first, second, third, fourth].join();
  if (mark === "255,254,0,0" || mark === "0,0,254,255") {
    throw new InputError("The file is in UTF-32, which Tabfit does not read. Save it as UTF-8.");
  }
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return undefined;
}

/** In UTF-16, digits and separators leave a zero in every other byte. */
function detectBomlessUtf16(head: Uint8Array): string | undefined {
  const zeros = [0, 0];
  for (let at = 0; at < head.length; at++) if (head[at] === 0) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (odd > head.length / 8 && even <= odd / 10) return "utf-16le";
  if (even > head.length / 8 && odd <= even / 10) return "utf-16be";
  return undefined;
}

function namedEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InputError(
      `There is no encoding called ${quote(label)}. Usual ones are utf-8, utf-16le, windows-1252, windows-1251, shift_jis and gbk.`,
      "encoding",
    );
  }
}

/** Chooses an encoding at the first bytes that are not UTF-8. `start` is the offset of their chunk. */
async function diagnoseInvalidBytes(
  blob: Blob,
  bytes: Uint8Array,
  start: number,
  isUtf8: boolean,
): Promise<{ encoding: string; message: string }> {
  const { invalid, validCount } = findInvalidBytes(bytes);
  if (isUtf8 || (validCount >= invalid.length && !readsAsChinese(bytes))) {
    const at = invalid[0] ?? 0;
    const around = decodeMixedUtf8(bytes.subarray(Math.max(0, at - 12), at + 12));
    return {
      encoding: "utf-8",
      message: `The file is read as UTF-8, but some of its bytes are not. Those were read as windows-1252, as in ${quote(around)}.`,
    };
  }
  const [{ encoding, example }, ...alternatives] = await guessCodePage(
    await blobBytes(blob, start, start + CHUNK_BYTES * 4),
  );
  const others = alternatives.map((other) => `${other.encoding} gives ${quote(other.example)}`).join(", ");
  return {
    encoding,
    message: `The file is not UTF-8 and does not name its encoding. It was read as ${encoding}, which gives ${quote(example)}. If that looks wrong, choose another encoding${others && `: ${others}`}.`,
  };
}

/** Assumes UTF-8 until a byte is invalid. Switching then is safe after ASCII, which every code page shares. */
async function* textChunks(
  blob: Blob,
  isDeclared: boolean,
  { detected, notices }: Omit<DecodedText, "chunks">,
): AsyncGenerator<TextChunk> {
  const decoderFor = (encoding: string) => (encoding === "utf-8" ? undefined : new TextDecoder(encoding));
  let decoder = decoderFor(detected.encoding);
  let isUtf8 = isDeclared;
  let isDecided = decoder !== undefined;
  for await (const { bytes, end } of byteChunks(blob)) {
    let text = isDecided ? undefined : decodeValidUtf8(bytes);
    if (text !== undefined && !isUtf8 && text.length < bytes.length) {
      isUtf8 = true;
      notices.push(...chanceUtf8Notices(bytes));
    } else if (text === undefined && !isDecided) {
      const { encoding, message } = await diagnoseInvalidBytes(blob, bytes, end - bytes.length, isUtf8);
      notices.push({ message, setting: "encoding" });
      detected.encoding = encoding;
      decoder = decoderFor(encoding);
      isDecided = true;
    }
    text ??= decoder ? decoder.decode(bytes, { stream: true }) : decodeMixedUtf8(bytes);
    if (end === bytes.length) text = text.replace(/^\uFEFF+/, "");
    if (decoder && end === blob.size) text += decoder.decode();
    yield { text, progress: end / blob.size };
  }
}

/** A file's text in chunks, without its byte-order mark. The mark outranks `encoding`: it cannot be wrong. */
export async function decodeFile({ blob }: DataFile, encoding?: string): Promise<DecodedText> {
  checkBytes(blob.size);
  const head = await blobBytes(blob, 0, HEAD_BYTES);
  const named = encoding === undefined ? undefined : namedEncoding(encoding);
  const known = encodingFromBom(head) ?? named ?? detectBomlessUtf16(head);
  const state = { detected: { encoding: known ?? "utf-8" }, notices: [] };
  return { ...state, chunks: textChunks(blob, known !== undefined, state) };
}
