// How labels write yes and no, and how far they pad codes with zeros.
import { quote } from "../../format/index.ts";
import type { CellFormat } from "../table.ts";
import { arePair, parseKnownBoolean } from "./booleans.ts";
import { matchKey } from "./match-key.ts";
import type { Mismatch } from "./mismatches.ts";
import { areFew, MAX_ODD_CELLS } from "./odd-cells.ts";

export const MAX_CODE_DIGITS = 40;
/** Whole numbers, as pandas too writes them in a column with blanks. */
const CODE = new RegExp(String.raw`^\d{1,${MAX_CODE_DIGITS}}(?:\.0)?$`);
/** A column with no code among this many labels is not searched further. */
const MAX_LABELS_PEEKED = 100;
/** Beyond this many labels, "Y" and "N" are two letters among others. */
const MAX_LABELS_WITH_TRUTHS = 12;

function codeIn(text: string): string | undefined {
  if (!CODE.test(text)) return undefined;
  return text.endsWith(".0") ? text.slice(0, -2) : text;
}

type Totals = ReadonlyMap<string, number>;

const areOddCells = (count: number, filled: number): boolean =>
  count <= MAX_ODD_CELLS && areFew(count, filled);

function learnTruths(totals: Totals, filled: number): CellFormat["truths"] {
  if (totals.size > MAX_LABELS_WITH_TRUTHS) return undefined;
  const labels = [...totals.keys()].sort((a, b) => (totals.get(b) ?? 0) - (totals.get(a) ?? 0));
  const [no, yes] = [false, true].map((truth) => labels.find((label) => parseKnownBoolean(label) === truth));
  if (no === undefined || yes === undefined || !arePair(matchKey(no), matchKey(yes))) return undefined;
  const counts = { usual: 0, other: 0 };
  for (const [label, count] of totals) {
    if (parseKnownBoolean(label) === undefined) continue;
    counts[[no, yes].some((each) => matchKey(each) === matchKey(label)) ? "usual" : "other"] += count;
  }
  // Beside a third label, a rare "T" may well be a fourth.
  const isPlain =
    counts.other === 0 || (counts.usual + counts.other === filled && areOddCells(counts.other, filled));
  return isPlain && counts.usual >= filled / 2 ? [no, yes] : undefined;
}

function learnDigits(totals: Totals, filled: number): number | undefined {
  let peeked = 0;
  for (const label of totals.keys()) {
    if (CODE.test(label)) break;
    if (++peeked >= Math.min(MAX_LABELS_PEEKED, totals.size)) return undefined;
  }
  const widths = new Map<number, number>();
  const padded = new Set<number>();
  for (const [label, count] of totals) {
    const code = codeIn(label);
    if (code === undefined) continue;
    widths.set(code.length, (widths.get(code.length) ?? 0) + count);
    if (code.length > 1 && code[0] === "0") padded.add(code.length);
  }
  const cellsUpTo = (maxWidth: number): number =>
    [...widths].reduce((sum, [width, count]) => sum + (width <= maxWidth ? count : 0), 0);
  if (cellsUpTo(MAX_CODE_DIGITS) < filled / 2) return undefined;
  if (padded.size === 0) return widths.size > 1 ? 1 : undefined;
  const [digits] = padded;
  return padded.size === 1 && areOddCells(cellsUpTo(digits - 1), filled) ? digits : undefined;
}

export function learnLabelFormat(totals: Totals, filled: number): CellFormat {
  return { truths: learnTruths(totals, filled), digits: learnDigits(totals, filled) };
}

interface Respelled {
  label: string;
  /** Identifies the kind of mismatch. */
  key: string;
  describe(): Mismatch;
}

/** The label that a cell stands for, if the format writes that in another way. */
export function respell(text: string, { truths, digits }: CellFormat): Respelled | undefined {
  const truth = truths && parseKnownBoolean(text);
  if (truths && truth !== undefined) {
    const label = truths[Number(truth)];
    if (matchKey(label) === matchKey(text)) return undefined;
    const [no, yes] = truths.map(quote);
    const describe = (): Mismatch => ({
      expected: `${yes} and ${no}`,
      found: "another spelling of yes or no",
      outcome: `Such cells were read as ${yes} or ${no}.`,
      isCertain: true,
    });
    return { label, key: "truth", describe };
  }
  const code = digits === undefined ? undefined : codeIn(text);
  if (digits === undefined || code === undefined) return undefined;
  const label = digits === 1 ? code.replace(/^0+(?=\d)/, "") : code.padStart(digits, "0");
  if (label === text || matchKey(label) === matchKey(text)) return undefined;
  const describe = (): Mismatch => ({
    expected: digits === 1 ? "codes without leading zeros" : `codes of ${digits} digits`,
    found: digits === 1 ? "leading zeros" : "a code written as a number",
    outcome: `The zeros were ${digits === 1 ? "taken off" : "put back"}, so ${quote(text)} is ${quote(label)}.`,
    isCertain: true,
  });
  return { label, key: "zeros", describe };
}
