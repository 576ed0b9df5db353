import { formatCount, quote } from "../../../format/index.ts";
import { unguardRows } from "../../formula-guard.ts";
import { InputError } from "../../input-error.ts";
import type { Notice } from "../../table.ts";
import type { OpenFile, RowBatch } from "../reader.ts";
import { decodeFile, type TextChunk } from "./decode.ts";
import { detectSeparator } from "./separator.ts";
import { chosenSeparator } from "./separator-names.ts";
import { endLinesInLf, splitRows } from "./split-rows.ts";

/** Past this, a row is far likelier to be a quote left open than data, and reading on would be quadratic. */
const MAX_ROW_LENGTH = 1 << 23;
const SAMPLE_LINES = 20;
const EXCEL_HINT = /^"?sep=([^\r\n"])"?[,;\t]*\r?\n/i;

interface Lines extends TextChunk {
  final: boolean;
}

/** The text's length without trailing line ends, or the NUL or Ctrl-Z with which old exports end. */
function contentEnd(text: string): number {
  let end = text.length;
  while (end > 0 && "\r\n\0\u001a".includes(text[end - 1])) end--;
  return end;
}

/** Regroups text into whole lines that end in LF, without the file's closing empty lines. */
async function* wholeLines(chunks: AsyncIterable<TextChunk>): AsyncGenerator<Lines> {
  let rest = "";
  let minLines = SAMPLE_LINES;
  for await (const chunk of chunks) {
    const joined = rest + chunk.text;
    const end = contentEnd(joined);
    const text = endLinesInLf(joined.slice(0, end));
    const enough =
      minLines === 0 || text.split("\n", minLines + 1).length > minLines || text.length > MAX_ROW_LENGTH / 2;
    const cut = enough && chunk.progress < 1 ? text.lastIndexOf("\n") + 1 : 0;
    rest = text.slice(cut) + joined.slice(end);
    if (rest.length > MAX_ROW_LENGTH) {
      throw new InputError(
        "The file has a line of more than 8 million characters, so it is not a table of rows.",
      );
    }
    if (cut === 0) continue;
    minLines = 0;
    yield { text: text.slice(0, cut), progress: chunk.progress, final: false };
  }
  const text = rest.slice(0, contentEnd(rest));
  yield { text: text === "" ? "" : `${text}\n`, progress: 1, final: true };
}

/** Two stray quotes on different lines make one well-formed cell of all the rows between them. */
function holdsWholeRows(row: string[], separator: string): boolean {
  if (row.length < 2 || !row.some((cell) => cell.includes("\n"))) return false;
  const lines = row.join(separator).split("\n");
  // Two lines with a comma and a space in them are far likelier prose or an address.
  if (lines.length === 2 && lines[0].includes(`${separator} `)) return false;
  return lines.every((line) => line.split(separator).length === row.length);
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

async function* rowBatches(
  first: Lines,
  later: AsyncIterator<Lines>,
  separator: string,
  notices: Notice[],
  keepApostrophes = false,
): AsyncGenerator<RowBatch> {
  let rest = "";
  let rowsBefore = 0;
  const reported = { unclosed: false, swallowed: false };
  const rowName = (index: number) => `Row ${formatCount(rowsBefore + index + 1)}`;
  for (let lines = first; ; lines = (await later.next()).value) {
    const text = rest + lines.text;
    const split = splitRows(text, separator, lines.final || rest.length > MAX_ROW_LENGTH);
    if (split.unclosedRow !== undefined && !reported.unclosed) {
      const problem = `${rowName(split.unclosedRow)} opens a quote that is never closed`;
      // Tab-separated files are often written with no quoting at all.
      if (separator !== "\t") {
        const start = split.rows[split.unclosedRow].find((cell) => cell.startsWith('"')) ?? "";
        throw new InputError(
          `${problem}, before ${quote(start.slice(1))}. Close or remove it; or the file may have been cut short.`,
        );
      }
      notices.push({ message: `${problem}. It was read as an ordinary character.` });
      reported.unclosed = true;
    }
    if (!reported.swallowed && text.includes('"') && countLines(text) > split.rows.length) {
      const index = split.rows.findIndex((row) => holdsWholeRows(row, separator));
      reported.swallowed = index >= 0;
      if (reported.swallowed) {
        notices.push({
          message: `${rowName(index)} has a quoted cell whose lines look like rows of their own. If they are, remove the stray quotes around them.`,
        });
      }
    }
    rest = split.rest;
    rowsBefore += split.rows.length;
    yield { rows: keepApostrophes ? split.rows : unguardRows(split.rows, text), progress: lines.progress };
    if (lines.final) return;
  }
}

export const openDelimited: OpenFile = async (file, options) => {
  const { detected, notices, chunks } = await decodeFile(file, options.encoding);
  const lines = wholeLines(chunks);
  const first: Lines = (await lines.next()).value;
  const hint = EXCEL_HINT.exec(first.text);
  if (hint) first.text = first.text.slice(hint[0].length);

  let separator = options.separator === undefined ? hint?.[1] : chosenSeparator(options.separator);
  if (separator === undefined) {
    const found = detectSeparator(first.text, first.final);
    separator = found.separator;
    notices.push(...found.notices);
  }
  return {
    batches: rowBatches(first, lines, separator, notices, options.keepApostrophes),
    detected: Object.assign(detected, { separator }),
    notices,
  };
};
