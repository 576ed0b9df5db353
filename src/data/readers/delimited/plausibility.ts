// Scores how plausible an encoding makes a few words, where chardet's letter statistics need pages of text.

type WordScorer = (word: Uint8Array, text: string) => number;

const beyondAscii = (word: Uint8Array): number => word.filter((byte) => byte >= 0x80).length;
const USUAL_CASE = /^(?:\p{Lu}+|\p{Lu}?[^\p{Lu}]+)$/u;

/** Words of one alphabet, in lower, upper or title case. */
function alphabet(letters: RegExp): WordScorer {
  return (_, text) => {
    const parts = text.split(/[«»„“”‘’…–—№[\]_|]/).filter((part) => /[^ -~]/.test(part));
    return Number(parts.every((part) => letters.test(part) && USUAL_CASE.test(part)));
  };
}

/** For double-byte encodings, whose common characters have their first byte in these ranges. */
function twoBytes(minSecond: number, ...ranges: [number, number][]): WordScorer {
  return (word) => {
    let common = 0;
    let all = 0;
    for (let at = 0; at < word.length; at++) {
      if (word[at] < 0x80) continue;
      const [first, second] = [word[at], word[++at]];
      all++;
      if (second >= minSecond && ranges.some(([from, to]) => first >= from && first <= to)) common++;
    }
    return common / all;
  };
}

const cyrillic = alphabet(/^[А-яЁёЄєІіЇїҐґЎўЈј]+$/);
const greek = alphabet(/^\p{sc=Greek}+$/u);
const hebrew = alphabet(/^\p{sc=Hebrew}+$/u);
const arabic = alphabet(/^\p{scx=Arabic}+$/u);

/** By TextDecoder's names. Where nothing else decides, the earlier is likelier. */
const SCORERS = new Map<string, WordScorer>([
  ["windows-1252", alphabet(/^(?!.*[^A-Za-z]{3})(?=.*[A-Za-z])[A-Za-zÀ-ÖØ-öø-ÿŒœŠšŽž]+$/)],
  ["windows-1250", alphabet(/^(?!.*[^A-Za-z]{4})(?=.*[A-Za-z])\p{sc=Latin}+$/u)],
  ["windows-1251", cyrillic],
  // Hangul lies within the range of everyday Chinese, so text that never leaves it is likelier Korean.
  ["euc-kr", twoBytes(0xa1, [0xa1, 0xa1], [0xa3, 0xa3], [0xb0, 0xc8])],
  ["gb18030", twoBytes(0xa1, [0xa1, 0xa1], [0xa3, 0xa3], [0xb0, 0xd7])],
  ["shift_jis", twoBytes(0x40, [0x81, 0x83], [0x88, 0x98])],
  ["big5", twoBytes(0x40, [0xa1, 0xa1], [0xa4, 0xc6])],
  ["euc-jp", twoBytes(0xa1, [0xa1, 0xa1], [0xa3, 0xa5], [0xb0, 0xcf])],
  ["koi8-r", cyrillic],
  ["iso-8859-5", cyrillic],
  ["windows-1253", greek],
  ["iso-8859-7", greek],
  ["windows-1255", hebrew],
  ["iso-8859-8", hebrew],
  ["windows-1256", arabic],
  ["iso-8859-6", arabic],
  ["windows-874", alphabet(/^(?!\p{M})\p{sc=Thai}+$/u)],
]);

export const SCORED_ENCODINGS = [...SCORERS.keys()];

/** Stream mode, because without it Node 20 decodes windows-1252 as Latin-1 and loses the euro sign. */
export function decodeLegacy(bytes: Uint8Array, encoding = "windows-1252"): string {
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/** The share of the words' non-ASCII bytes that decode to plausible words. */
export function plausibility(words: readonly Uint8Array[], encoding: string): number {
  const decoder = new TextDecoder(encoding);
  let plausible = 0;
  let all = 0;
  for (const word of words) {
    const text = decoder.decode(Uint8Array.of(...word, 0x20), { stream: true }).trim();
    const weight = beyondAscii(word);
    all += weight;
    if (!/[\uFFFD\u0080-\u009F\uE000-\uF8FF]/.test(text))
      plausible += weight * (SCORERS.get(encoding)?.(word, text) ?? 0);
  }
  return plausible / all;
}
