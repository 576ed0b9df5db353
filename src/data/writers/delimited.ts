import type { Cell } from "../cell.ts";
import { describeGuarding, guardFormula } from "../formula-guard.ts";
import { serializeCell } from "./serialize-cell.ts";
import type { WriteFile } from "./writer.ts";

// Every usual separator is quoted, since a spreadsheet splits on the one its locale prefers.
const NEEDS_QUOTES = /[",;\t\r\n]/;

const quotedIfNeeded = (text: string): string =>
  NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

export const delimitedField = (cell: Cell | undefined): string =>
  quotedIfNeeded(guardFormula(serializeCell(cell)));

export function delimitedWriter(separator: string): WriteFile {
  return async (names, batches, { notices } = {}) => {
    let guarded = 0;
    let example: string | undefined;
    const field = (cell: Cell | undefined): string => {
      const text = serializeCell(cell);
      const safe = guardFormula(text);
      if (safe !== text) {
        guarded++;
        example ??= text;
      }
      return quotedIfNeeded(safe);
    };
    // An empty line would be skipped by whatever reads the file, and the row lost.
    const line = (row: Cell[]) => `${names.map((_, column) => field(row[column])).join(separator) || '""'}\n`;
    const parts: BlobPart[] = [line(names)];
    for await (const rows of batches) parts.push(new Blob([rows.map(line).join("")]));
    if (example !== undefined) notices?.push({ message: describeGuarding(guarded, example) });
    return parts;
  };
}
