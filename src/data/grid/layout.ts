import { counted, quote } from "../../format/index.ts";
import type { Cell } from "../cell.ts";
import { mostFrequent } from "../frequencies.ts";
import { InputError } from "../input-error.ts";
import { checkShape } from "../limits.ts";
import type { ReadOptions } from "../read-options.ts";
import type { Notice } from "../table.ts";
import { cellText, isBlank } from "../typing/clean-text.ts";
import { type NumberedRow, rowText } from "./cell-types.ts";
import { MAX_NOTE_ROWS } from "./footer.ts";
import { chosenHeader, findHeader, type HeaderPosition } from "./header.ts";
import { placeholderName } from "./names.ts";
import { isBareNumbers, isLabelledTotal } from "./totals.ts";
import { joinHeader } from "./two-row-header.ts";

export interface Layout {
  header?: Cell[];
  /** The header's own row, or the lower of its two, as it would be if repeated further down. */
  headerLine?: Cell[];
  /** The number of the last row before the data. */
  top: number;
  head: NumberedRow[];
  /** How many cells a row has. */
  length: number;
  positions: number[];
  /** Only for delimited text, where a row of the wrong length is an error. */
  separator?: string;
  footerRows?: number;
  /** Whether to leave out a second table, and totals among the rows. */
  tidy: boolean;
  /** Adding up every row is slow, so it is done only if one of the first may be a total. */
  mayHoldTotals: boolean;
}

/** How many data rows the header and the footer are compared with. */
export const HEAD_ROWS = 200;
export const MAX_TITLE_ROWS = 2000;

function firstRows(grid: readonly Cell[][], max: number): NumberedRow[] {
  const rows: NumberedRow[] = [];
  let ofTable = 0;
  for (let at = 0; at < grid.length && rows.length < max + MAX_TITLE_ROWS && ofTable < max; at++) {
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
  // In a CSV file an unquoted comma is the likelier cause, unless the first cells are row numbers with no ID header.
  const numbered = head.length > 1 && firsts.every((text, at) => text === String(at + 1));
  return numbered && !/(id|no|nr|index|row)$/i.test(cellText(header[0]));
}

function headerNotices(
  rows: NumberedRow[],
  { header, start, ambiguity }: HeaderPosition,
  chosen: boolean,
  isJoined: boolean,
): Notice[] {
  const messages: string[] = [];
  const titles = (header ?? start) - Number(isJoined);
  if (titles > 0 && !chosen) {
    const first = quote(rowText(rows[0].cells));
    messages.push(
      `Left out ${counted(titles, "row")} above the table, starting with ${first}. The table starts at row ${rows[titles].number}.`,
    );
  }
  if (header === undefined && !chosen) {
    messages.push(
      `Row ${rows[start].number} looks like data, not names, so the columns are called ${quote(placeholderName(0))} and so on.`,
    );
  }
  if (header !== undefined && ambiguity) {
    const { number, cells } = rows[header];
    const reason = ambiguity === "numbers" ? "holds numbers" : "looks like the rows below it";
    messages.push(
      `Row ${number} was taken for the header although it ${reason}: ${quote(rowText(cells))}. If it is data, set the header row to 0.`,
    );
  }
  const notices: Notice[] = messages.map((message) => ({ message, setting: "headerRow" }));
  if (header !== undefined && isJoined) {
    const message = `Rows ${rows[header - 1].number} and ${rows[header].number} were joined into one header.`;
    notices.push({ message, setting: "tidy" });
  }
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
  const { headerRow, footerRows, tidy = true } = options;
  const rows = firstRows(grid, HEAD_ROWS + (headerRow ?? 0));
  if (rows.length === 0)
    throw new InputError("The file has no cells with anything in them. Choose one that holds a table.");
  const found = headerRow === undefined ? findHeader(rows, knownNames) : chosenHeader(rows, headerRow);
  if (!found) {
    throw new InputError(
      `Row ${headerRow} cannot be the header: it is blank or past the end of the table.`,
      "headerRow",
    );
  }

  const joined = tidy ? joinHeader(rows, found, knownNames) : undefined;
  const position = joined?.position ?? found;
  const notices = headerNotices(rows, position, headerRow !== undefined, joined !== undefined);
  const head = rows.slice(position.start, position.start + HEAD_ROWS);
  const headerLine = position.header === undefined ? undefined : rows[position.header].cells;
  let header: Cell[] | undefined = joined?.names ?? headerLine;
  if (header && separator !== undefined && lacksIndexCell(header, head, separator)) {
    header = [null, ...header];
    notices.push({
      message:
        "The header is one cell shorter than the rows, so their first cells were read as row names, as R writes them.",
    });
  }
  const length =
    separator === undefined
      ? grid.reduce((max, row) => Math.max(max, row.findLastIndex((cell) => !isBlank(cell)) + 1), 0)
      : (header?.length ?? mostFrequent(head.map(({ cells }) => cells.length)) ?? 1);
  checkShape(0, header ? header.filter((cell) => !isBlank(cell)).length : length);

  const top = header ? rows[position.start - 1].number : rows[position.start].number - 1;
  const positions = Array.from({ length }, (_, position) => position);
  const labelAt = header?.findIndex((cell) => !isBlank(cell)) ?? 0;
  // A total with no label counts only as the last row, and only under rows that all have one.
  const unlabelled = grid.slice(top).filter((row) => isBareNumbers(row, labelAt) && !row.every(isBlank));
  const endsUnlabelled =
    unlabelled.length === 1 && grid.lastIndexOf(unlabelled[0]) >= grid.length - MAX_NOTE_ROWS;
  const mayHoldTotals = tidy && (endsUnlabelled || grid.slice(top).some(isLabelledTotal));
  return {
    layout: { header, headerLine, top, head, length, positions, separator, footerRows, tidy, mayHoldTotals },
    headerRow: position.header === undefined ? 0 : rows[position.header].number,
    notices,
  };
}
