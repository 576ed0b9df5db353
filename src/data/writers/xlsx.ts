import { counted, DAY_MS, quote } from "../../format/index.ts";
import type { Cell } from "../cell.ts";
import { InputError } from "../input-error.ts";
import { rowsPerBatch } from "../readers/batches.ts";
import { MAX_WHOLE_DIGITS } from "./numerals.ts";
import { type OutputColumn, outputColumns } from "./output-columns.ts";
import { serializeCell } from "./serialize-cell.ts";
import type { WriteFile } from "./writer.ts";
import { xlsxPackage } from "./xlsx-package.ts";
import { columnLetters, columnWidth, EXCEL, FROZEN_HEADER, textCell } from "./xlsx-sheet.ts";
import { STYLES } from "./xlsx-styles.ts";

// Excel's calendar is wrong before March 1900, and ends with the year 9999.
const FIRST_DATE = Date.UTC(1900, 2, 1);
const LAST_DATE = Date.UTC(10_000, 0, 1) - 1;
const SERIAL_ZERO = Date.UTC(1899, 11, 30);

const tooLarge = (cause: string) => new InputError(`${cause} Write CSV or Parquet instead.`);

function checkSize(rows: number, columns: number): void {
  if (columns > EXCEL.columns) {
    throw tooLarge(
      `The table has ${counted(columns, "column")}; an Excel sheet holds ${counted(EXCEL.columns, "column")}.`,
    );
  }
  if (rows >= EXCEL.rows)
    throw tooLarge(`An Excel sheet holds at most ${counted(EXCEL.rows - 1, "row")} under its header.`);
}

function textXml(address: string, text: string, column: string, style: number): string {
  if (text.length > EXCEL.characters) {
    throw tooLarge(
      `Column ${quote(column)} has a text of ${counted(text.length, "character")}; an Excel cell holds ${counted(EXCEL.characters, "character")}.`,
    );
  }
  return textCell(address, text, style);
}

/** Excel would show its last digit as 0, and store it so on saving. */
const hasTooManyDigits = (cell: Cell): boolean =>
  Number.isSafeInteger(cell) && Math.abs(Number(cell)) >= 10 ** MAX_WHOLE_DIGITS;

function cellXml(address: string, cell: Cell, column: string): string {
  if (cell === null) return "";
  if (Number.isFinite(cell) && !hasTooManyDigits(cell)) return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  if (cell instanceof Date && cell.getTime() >= FIRST_DATE && cell.getTime() <= LAST_DATE) {
    const serial = (cell.getTime() - SERIAL_ZERO) / DAY_MS;
    return `<c r="${address}" s="${Number.isInteger(serial) ? STYLES.date : STYLES.dateTime}"><v>${serial}</v></c>`;
  }
  return textXml(address, serializeCell(cell), column, STYLES.plain);
}

function widthXml({ name, type }: OutputColumn, position: number): string {
  // A date in too narrow a column shows as #####.
  const width = Math.min(Math.max(name.length + 2, type === "date" ? 20 : 12), 40);
  return columnWidth(position, width);
}

function* sheetContent(columns: OutputColumn[], rows: number): Iterable<Uint8Array> {
  const encoder = new TextEncoder();
  const letters = columns.map((_, position) => columnLetters(position));
  const header = columns.map(({ name }, at) => textXml(`${letters[at]}1`, name, name, STYLES.header));
  const range = `<dimension ref="A1:${letters.at(-1)}${rows + 1}"/>`;
  yield encoder.encode(`${range}${FROZEN_HEADER}<cols>${columns.map(widthXml).join("")}</cols>`);
  yield encoder.encode(`<sheetData><row r="1">${header.join("")}</row>`);
  const size = rowsPerBatch(columns.length);
  let bytes = 0;
  for (let start = 0; start < rows; start += size) {
    const lines: string[] = [];
    for (let row = start; row < Math.min(start + size, rows); row++) {
      const xml = columns.map(({ name, cells }, at) => cellXml(letters[at] + (row + 2), cells[row], name));
      lines.push(`<row r="${row + 2}">${xml.join("")}</row>`);
    }
    const piece = encoder.encode(lines.join(""));
    bytes += piece.length;
    if (bytes > EXCEL.sheetBytes)
      throw tooLarge("The sheet would be larger than 2 GB, too much for a workbook.");
    yield piece;
  }
  yield encoder.encode("</sheetData>");
}

export const writeXlsx: WriteFile = async (names, batches, options) => {
  checkSize(0, names.length);
  const { columns, rows } = await outputColumns(names, batches, options, (soFar) =>
    checkSize(soFar, names.length),
  );
  return xlsxPackage([{ name: "Data", content: sheetContent(columns, rows) }]);
};
