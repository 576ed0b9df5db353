import Papa from "papaparse";
import { repairQuotes } from "./quotes.ts";

interface SplitText {
  rows: string[][];
  /** The start of a row whose quoted cell goes on in the next chunk. */
  rest: string;
  /** How many cells had quotes out of place. */
  repaired: number;
  /** The first row with a quote that never closes. It is read as an ordinary character. */
  unclosedRow?: number;
}

function parse(text: string, separator: string): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter: separator, newline: "\n" }).parse(text, 0, true);
}

/** Text without quotes needs no parser, and cutting it into rows of known length takes half papaparse's time. */
function splitUnquoted(text: string, separator: string): string[][] {
  const rows: string[][] = [];
  let width = 1;
  let next = text.indexOf(separator);
  for (let start = 0, end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
    const row = new Array<string>(width);
    let count = 0;
    for (; next >= 0 && next < end; next = text.indexOf(separator, start)) {
      row[count++] = text.slice(start, next);
      start = next + separator.length;
    }
    row[count++] = text.slice(start, text.charCodeAt(end - 1) === 13 ? end - 1 : end);
    if (count < width) row.length = count;
    width = count;
    start = end + 1;
    rows.push(row);
  }
  return rows;
}

/** Makes every line end in LF. CRLF is left, so that one inside a quoted cell survives. */
export function endLinesInLf(text: string): string {
  return text.includes("\r") && /\r(?!\n)/.test(text)
    ? text.replace(/\r{1,2}\n|\r/g, (end) => (end === "\r" ? "\n" : "\r\n"))
    : text;
}

/** Columns lined up with spaces: a run of them is one separator. */
function collapseSpaces(text: string): string {
  return text.replace(/"[^"]*"|[ \t]+/g, (run) => (run[0] === '"' ? run : " ")).replace(/^ | $/gm, "");
}

/** Splits whole lines, each ending in LF, into cells. `final` says that no more text follows. */
export function splitRows(lines: string, separator: string, final: boolean): SplitText {
  let text = separator === " " ? collapseSpaces(lines) : lines;
  if (!text.includes('"')) return { rows: splitUnquoted(text, separator), rest: "", repaired: 0 };
  let parsed = parse(text, separator);
  let repaired = 0;
  let unclosedRow: number | undefined;
  const paddedQuotes = text.includes(' "');
  if (parsed.errors.length > 0 || paddedQuotes || (final && parsed.meta.cursor < text.length)) {
    const repair = repairQuotes(text, separator, final);
    if (repair.text !== text) parsed = parse(repair.text, separator);
    ({ text, repaired } = repair);
    if (repair.unclosedAt !== undefined) {
      unclosedRow = parse(text.slice(0, repair.unclosedAt), separator).data.length;
    }
  }
  if (text.includes("\r")) {
    for (const row of parsed.data) {
      const last = row[row.length - 1];
      if (last.endsWith("\r")) row[row.length - 1] = last.slice(0, -1);
    }
  }
  return { rows: parsed.data, rest: text.slice(parsed.meta.cursor), repaired, unclosedRow };
}
