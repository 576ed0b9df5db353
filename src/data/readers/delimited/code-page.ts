import type { Match } from "chardet";
import { quote } from "../../../format/index.ts";
import type { Notice } from "../../table.ts";
import { decodeLegacy, plausibility, SCORED_ENCODINGS } from "./plausibility.ts";

const WESTERN = "windows-1252";

/** chardet's names for the code pages that write letters beyond ASCII one at a time, among ASCII ones. */
const LATIN = new Map([
  ["ISO-8859-1", WESTERN],
  ["windows-1252", WESTERN],
  ["ISO-8859-2", "iso-8859-2"],
  ["windows-1250", "windows-1250"],
  ["ISO-8859-9", "windows-1254"],
  ["windows-1254", "windows-1254"],
]);

/** With fewer non-ASCII bytes, letter statistics cannot tell the Latin code pages apart. */
const MIN_ACCENTS = 30;
const MIN_SAMPLE_BYTES = 400;
const MAX_WORDS = 1000;
/** Real text has rare characters too, so a score this close to the best counts as a tie. */
const SCORE_TOLERANCE = 0.1;
/** chardet's confidence for any bytes that are merely valid in an encoding. */
const BASE_CONFIDENCE = 10;
/** The first byte of a katakana in Shift JIS, whose second is often ASCII. In the West it is the rare ƒ. */
const KATAKANA = 0x83;

interface EncodingGuess {
  encoding: string;
  /** A word by which the user can judge it. */
  example: string;
}

/** The words that hold a byte beyond ASCII. Digits and separators would only drown the letter statistics. */
function nonAsciiWords(bytes: Uint8Array): Uint8Array[] {
  const words: Uint8Array[] = [];
  let start = 0;
  let isNonAscii = false;
  for (let at = 0; at <= bytes.length && words.length < MAX_WORDS; at++) {
    if (at < bytes.length && bytes[at] >= 0x40) {
      isNonAscii ||= bytes[at] >= 0x80;
      continue;
    }
    if (isNonAscii) words.push(bytes.subarray(start, Math.min(at, start + 256)));
    start = at + 1;
    isNonAscii = false;
  }
  return words;
}

function latinEncoding(bytes: Uint8Array, matches: Match[]): string {
  const latin = matches.filter(({ name }) => LATIN.has(name));
  const western = latin.find(({ name }) => LATIN.get(name) === WESTERN)?.confidence ?? 0;
  const other = latin[0]?.confidence > western * 1.25 ? LATIN.get(latin[0].name) : undefined;
  return other && decodeLegacy(bytes, other) !== decodeLegacy(bytes) ? other : WESTERN;
}

/** The encodings with the best plausibility, in chardet's order. */
function plausibleEncodings(words: Uint8Array[], matches: Match[]): string[] {
  const favoured = matches.filter(({ confidence, name }) => confidence > BASE_CONFIDENCE && !LATIN.has(name));
  const names = favoured
    .map(({ name }) => name.toLowerCase())
    .filter((name) => SCORED_ENCODINGS.includes(name));
  const encodings = [...new Set([...names, ...SCORED_ENCODINGS])];
  const scores = encodings.map((encoding) => plausibility(words, encoding));
  const best = Math.max(...scores);
  return encodings.filter((_, at) => scores[at] >= best - SCORE_TOLERANCE);
}

/** The likeliest legacy encoding of bytes that are not UTF-8, then up to two that would do as well. */
export async function guessCodePage(bytes: Uint8Array): Promise<EncodingGuess[]> {
  const { analyse } = await import("chardet");
  const words = nonAsciiWords(bytes);
  const joined = words.flatMap((word) => [...word, 0x20]);
  const high = joined.filter((byte) => byte >= 0x80).length;
  const paired = joined.filter((byte, at) => byte === KATAKANA || (byte >= 0x80 && joined[at + 1] >= 0x80));

  let encodings = [WESTERN];
  if (paired.length >= 2 && paired.length >= high * 0.3) {
    // chardet has no opinion on fewer than a dozen Chinese, Japanese or Korean characters.
    const copies = Array(Math.ceil(MIN_SAMPLE_BYTES / joined.length)).fill(joined);
    encodings = plausibleEncodings(words, analyse(Uint8Array.from(copies.flat())));
  }
  if (encodings[0] === WESTERN && high >= MIN_ACCENTS) encodings = [latinEncoding(bytes, analyse(bytes))];

  return encodings
    .map((encoding) => ({ encoding, example: decodeLegacy(words[0], encoding) }))
    .filter(({ example }, at, all) => all.findIndex((each) => each.example === example) === at)
    .slice(0, 3);
}

/** GB 18030 characters are often valid UTF-8 by chance, and in a short text most may be. */
export function readsAsChinese(bytes: Uint8Array): boolean {
  return plausibility(nonAsciiWords(bytes), "gb18030") === 1;
}

const ONE_ALPHABET =
  /^[\p{P}\p{S}µ]*(?:\p{sc=Cyrillic}+|\p{sc=Greek}+|\p{sc=Hebrew}+|\p{scx=Arabic}+|\p{sc=Armenian}+)\p{P}*$/u;

function mixesScripts(word: string): boolean {
  if (!/^[\u0080-\u07ff]{2,}$/.test(word) || !/[\u0250-\u07ff]/.test(word)) return false;
  return !ONE_ALPHABET.test(word) || /(?!µ)\p{Ll}\p{Lu}/u.test(word);
}

/** Warns if valid UTF-8 gives mixed scripts where GB 18030 gives common Chinese. */
export function chanceUtf8Notices(bytes: Uint8Array): Notice[] {
  const words = nonAsciiWords(bytes);
  const utf8 = new TextDecoder();
  const mixed = words.filter((word) => mixesScripts(utf8.decode(word)));
  if (mixed.length === 0 || !readsAsChinese(bytes)) return [];
  const message = `The file was read as UTF-8, which gives ${quote(utf8.decode(mixed[0]))}. If that should be ${quote(decodeLegacy(mixed[0], "gb18030"))}, choose the encoding gb18030.`;
  return [{ message, setting: "encoding" }];
}
