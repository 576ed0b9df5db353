import type { Cell } from "../readers/reader.ts";
import { cellText } from "./cell-text.ts";
import { guardFormula } from "./formula-guard.ts";
import type { WriteFile } from "./writer.ts";

// Every usual separator is quoted, since a spreadsheet splits on the one its locale prefers.
const NEEDS_QUOTES = /[",;\t\r\n]/;

export function delimitedField(cell: Cell | undefined): string {
  const text = guardFormula(cellText(cell));
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function delimitedWriter(separator: string): WriteFile {
  return async (names, batches) => {
    // An empty line would be skipped by whatever reads the file, and the row lost.
    const line = (row: Cell[]) =>
      `${names.map((_, column) => delimitedField(row[column])).join(separator) || '""'}\n`;
    const parts: BlobPart[] = [line(names)];
    for await (const rows of batches) parts.push(new Blob([rows.map(line).join("")]));
    return parts;
  };
}
