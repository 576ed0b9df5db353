import { counted, InputError, quote } from "../input-error.ts";
import { checkShape } from "../limits.ts";
import type { ReadOptions } from "../read-options.ts";
import type { Cell } from "../readers/reader.ts";
import type { Notice } from "../table.ts";
import { cellText, isBlank } from "../typing/clean-text.ts";
import type { Layout } from "./body.ts";
import { chosenHeader, findHeader, type HeaderPlace, type NumberedRow } from "./header.ts";
import { standInName } from "./names.ts";
import { commonest, rowText } from "./shapes.ts";

/** The rows of data that the header and the notes are judged against. */
export const HEAD_ROWS = 200;
/** Titles and comments may take up this many rows. */
export const MOST_TITLES = 2000;

function firstRows(grid: readonly Cell[][], most: number): NumberedRow[] {
  const rows: NumberedRow[] = [];
  let ofTable = 0;
  for (let at = 0; at < grid.length && rows.length < most + MOST_TITLES && ofTable < most; at++) {
    const cells = grid[at];
    if (cells.every(isBlank)) continue;
    rows.push({ cells, number: at + 1 });
    if (cells.length > 1 && !cellText(cells[0]).startsWith("#")) ofTable++;
  }
  return rows;
}

/** R's write.table leaves out the header's first cell, above the row names. */
function lacksIndexCell(header: Cell[], head: NumberedRow[], separator: string): boolean {
  if (head.length === 0 || head.some(({ cells }) => cells.length !== header.length + 1)) return false;
  if (head.every(({ cells }) => isBlank(cells[header.length]))) return false;
  const firsts = head.map(({ cells }) => cellText(cells[0]));
  if (separator === "\t" || separator === " ") return new Set(firsts).size === firsts.length;
  // Between commas, the likelier cause is a comma in a value; only row numbers under no "id" rule that out.
  const numbered = head.length > 1 && firsts.every((text, at) => text === String(at + 1));
  return numbered && !/(id|no|nr|index|row)$/i.test(cellText(header[0]));
}

function placeNotices(
  rows: NumberedRow[],
  { header, start, doubtful }: HeaderPlace,
  chosen: boolean,
): Notice[] {
  const messages: string[] = [];
  const titles = header ?? start;
  if (titles > 0 && !chosen) {
    const first = quote(rowText(rows[0].cells));
    messages.push(
      `Left out ${counted(titles, "row")} above the table, starting with ${first}. The table starts at row ${rows[titles].number}.`,
    );
  }
  if (header === undefined && !chosen) {
    messages.push(
      `Row ${rows[start].number} looks like data, not names, so the columns are called ${quote(standInName(0))} and so on.`,
    );
  }
  if (header !== undefined && doubtful) {
    messages.push(
      `Row ${rows[header].number} was taken for the header although it holds numbers: ${quote(rowText(rows[header].cells))}.`,
    );
  }
  const notices: Notice[] = messages.map((message) => ({ message, setting: "headerRow" }));
  if (header !== undefined && start > header + 1) {
    const { number, cells } = rows[header + 1];
    notices.push({
      message: `Left out row ${number}, which holds units or a ruled line: ${quote(rowText(cells))}.`,
    });
  }
  return notices;
}

/**
 * Finds the table in a grid's first rows. A sheet is given whole, since only all its rows tell its width.
 * The layout's `positions` are all the columns, blank ones too.
 */
export function findLayout(
  grid: readonly Cell[][],
  separator: string | undefined,
  options: ReadOptions,
  knownNames: readonly string[],
): { layout: Layout; headerRow: number; notices: Notice[] } {
  const { headerRow, footerRows } = options;
  const rows = firstRows(grid, HEAD_ROWS + (headerRow ?? 0));
  if (rows.length === 0)
    throw new InputError("The file has no cells with anything in them. Choose one that holds a table.");
  const place = headerRow === undefined ? findHeader(rows, knownNames) : chosenHeader(rows, headerRow);
  if (!place) {
    throw new InputError(
      `Row ${headerRow} cannot be the header: it is blank or past the end of the table.`,
      "headerRow",
    );
  }

  const notices = placeNotices(rows, place, headerRow !== undefined);
  const head = rows.slice(place.start, place.start + HEAD_ROWS);
  let header = place.header === undefined ? undefined : rows[place.header].cells;
  if (header && separator !== undefined && lacksIndexCell(header, head, separator)) {
    header = [null, ...header];
    notices.push({
      message:
        "The header is one cell shorter than the rows, so their first cells were read as row names, as R writes them.",
    });
  }
  const length =
    separator === undefined
      ? grid.reduce((most, row) => Math.max(most, row.findLastIndex((cell) => !isBlank(cell)) + 1), 0)
      : (header?.length ?? commonest(head.map(({ cells }) => cells.length)) ?? 1);
  checkShape(0, header ? header.filter((cell) => !isBlank(cell)).length : length);

  const top = header ? rows[place.start - 1].number : rows[place.start].number - 1;
  const positions = Array.from({ length }, (_, position) => position);
  return {
    layout: { header, top, head, length, positions, separator, footerRows },
    headerRow: place.header === undefined ? 0 : rows[place.header].number,
    notices,
  };
}
