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

/** Letter statistics from fewer bytes than this say nothing about which Latin code page it is. */
const ENOUGH_ACCENTS = 30;
const ENOUGH_BYTES = 400;

/** Stream mode, because without it Node 20 decodes windows-1252 as Latin-1 and loses the euro sign. */
export function decodeLegacy(bytes: Uint8Array, encoding = WESTERN): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/** The words that hold a byte beyond ASCII. Digits and separators would only drown the letter statistics. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const kept: number[] = [];
  let start = 0;
  let foreign = false;
  for (let at = 0; at <= bytes.length && kept.length < 16_384; at++) {
    if (at < bytes.length && bytes[at] >= 0x40) {
      foreign ||= bytes[at] >= 0x80;
      continue;
    }
    if (foreign) kept.push(...bytes.subarray(start, Math.min(at, start + 4096)), 0x20);
    start = at + 1;
    foreign = false;
  }
  return Uint8Array.from(kept);
}

function decodesCleanly(bytes: Uint8Array, encoding: string): boolean {
  try {
    return !/[\uFFFD\u0080-\u009F\uE000-\uF8FF]/.test(decodeLegacy(bytes, encoding));
  } catch {
    // chardet knows some encodings that TextDecoder does not.
    return false;
  }
}

/** The likeliest legacy encoding of bytes that are not UTF-8, and a word by which the user can judge it. */
export async function guessCodePage(bytes: Uint8Array): Promise<{ encoding: string; example: string }> {
  const { analyse } = await import("chardet");
  const words = foreignWords(bytes);
  const high = words.filter((byte) => byte >= 0x80).length;
  const paired = words.filter((byte, at) => byte >= 0x80 && words[at + 1] >= 0x80).length;
  const isLatin = paired < 2 || paired < high * 0.3;

  let encoding = WESTERN;
  if (isLatin && high >= ENOUGH_ACCENTS) {
    const matches = analyse(bytes).filter(({ name }) => LATIN.has(name));
    const western = matches.find(({ name }) => LATIN.get(name) === WESTERN)?.confidence ?? 0;
    if (matches[0]?.confidence > western * 1.25) encoding = LATIN.get(matches[0].name) ?? WESTERN;
  } else if (!isLatin) {
    // chardet has no opinion on fewer than a dozen Chinese, Japanese or Korean characters.
    const copies = Math.ceil(ENOUGH_BYTES / words.length);
    const sample = Uint8Array.from({ length: words.length * copies }, (_, at) => words[at % words.length]);
    const names = analyse(sample).map(({ name }) => name);
    const others = [...names, "windows-1251"].filter(
      (name) => !LATIN.has(name) && !/^(UTF|ASCII)/.test(name),
    );
    encoding = others.find((name) => decodesCleanly(words, name)) ?? WESTERN;
  }
  const example = decodeLegacy(words, encoding).split(" ", 1)[0];
  return { encoding: new TextDecoder(encoding).encoding, example };
}
