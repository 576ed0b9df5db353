import { quote } from "../../../format/index.ts";
import { mostFrequent } from "../../frequencies.ts";
import type { Notice } from "../../table.ts";
import { splitRows } from "./split-rows.ts";

/** In order of preference. The comma is last because it is the likeliest to occur inside values. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_ROWS = 500;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const NUMBER_WITH_COMMAS =
  /^[-+(]?\p{Sc}? ?(\d+(,\d+)?|\d{1,3}(\.\d{3})+(,\d+)?|\d{1,3}(,\d{3})+(\.\d+)?) ?[\p{Sc}%)]?$/u;

interface SeparatorScore {
  separator: string;
  rows: string[][];
  /** The most frequent number of cells among the rows that split, and the number of rows that have it. */
  width: number;
  agreeing: number;
  score: number;
}

function scoreSeparator(sample: string, separator: string, final: boolean): SeparatorScore {
  const split = splitRows(sample, separator, final);
  const filled = split.rows.filter((row) => row.length > 1 || row[0].trim() !== "");
  const uncommented = filled.filter((row) => !row[0].startsWith("#"));
  const rows = (uncommented.length > 1 ? uncommented : filled).slice(0, SAMPLE_ROWS);
  const widths = rows.map(({ length }) => length).filter((length) => length > 1);
  const width = mostFrequent(widths) ?? 1;
  const agreeing = widths.filter((each) => each === width).length;
  // Rows that split to another width count half. Those that do not split, such as titles, count nothing.
  const support = (agreeing + widths.length) / 2 / Math.max(1, rows.length);
  const headed = rows[0]?.length > 1 ? 1 : 0.8;
  const misquoted = Math.min(1, split.repaired / Math.max(1, filled.length));
  return { separator, rows, width, agreeing, score: support * headed * (1 - misquoted / 2) };
}

/** Tells a table under a title from a single column whose values happen to hold the separator. */
function splitsIntoTable({ separator, rows, width, agreeing }: SeparatorScore): boolean {
  if (width === 1) return false;
  if (rows[0].length > 1) return true;
  const first = rows.findIndex((row) => row.length === width);
  const last = rows.findLastIndex((row) => row.length === width);
  if (agreeing < 2 || rows.length - 1 - last > agreeing + 2) return false;
  const body = rows.slice(first, last + 1);
  if (body.filter((row) => row.length > 1).length < body.length * 0.8) return false;
  if (separator !== ",") return true;
  if (rows.slice(1).every((row) => NUMBER_WITH_COMMAS.test(row.join(",").trim()))) return false;
  const isProse = body.every((row) => row.slice(1).every((cell) => /^ \D/.test(cell)));
  return !isProse || (width > 2 && agreeing === body.length);
}

/** Prose has spaces too, so this requires rows of equal width that are largely numbers, or a quoted header. */
function splitsAtSpaces({ rows, width, agreeing }: SeparatorScore, sample: string): boolean {
  if (width === 1 || agreeing < Math.max(1, rows.length - 1) || rows.length < 2) return false;
  if (/^"[^"\n]*" "/.test(sample)) return true;
  if (rows[0].length === 1) return false;
  const cells = rows.slice(1).flat();
  const numbers = cells.filter((cell) => NUMBER.test(cell)).length;
  return numbers > cells.length * (width > 2 ? 0.3 : 0.5);
}

/** The sample is whole lines, each ending in LF. `final` says that it is the whole file. */
export function detectSeparator(sample: string, final: boolean): { separator: string; notices: Notice[] } {
  const candidates = SEPARATORS.map((separator) => scoreSeparator(sample, separator, final));
  const [best] = candidates.filter(splitsIntoTable).sort((a, b) => b.score - a.score);
  if (best) return { separator: best.separator, notices: [] };
  if (splitsAtSpaces(scoreSeparator(sample, " ", final), sample)) return { separator: " ", notices: [] };

  // One column, for which any separator that splits nothing will do.
  const separator = candidates.findLast(({ width }) => width === 1)?.separator ?? "\u001f";
  const split = candidates.findLast(({ width }) => width > 1);
  if (!split) return { separator, notices: [] };
  const example = split.rows.find((row) => row.length > 1)?.join(split.separator) ?? "";
  const message = `The file was read as a single column, so the ${quote(split.separator)} in ${quote(example)} is part of the value.`;
  return { separator, notices: [{ message, setting: "separator" }] };
}
