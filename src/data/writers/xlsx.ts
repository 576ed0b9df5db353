import { type CellObject, utils, write } from "@e965/xlsx";
import { counted, InputError, quote } from "../input-error.ts";
import type { Cell } from "../readers/reader.ts";
import { cellText } from "./cell-text.ts";
import { typedColumns } from "./typed-columns.ts";
import type { WriteFile } from "./writer.ts";

const EXCEL = { rows: 1_048_576, columns: 16_384, characters: 32_767 };
/** The sheet is built in memory as one string. */
const MOST_CELLS = 5_000_000;
// Excel's calendar is wrong before March 1900, and ends with the year 9999.
const FIRST_DATE = Date.UTC(1900, 2, 1);
const LAST_DATE = Date.UTC(10_000, 0, 1) - 1;
const SERIAL_ZERO = Date.UTC(1899, 11, 30);
const DAY = 86_400_000;

const tooLarge = (cause: string) => new InputError(`${cause} Write CSV or Parquet instead.`);

function checkSize(rows: number, columns: number): void {
  if (columns > EXCEL.columns) {
    throw tooLarge(
      `The table has ${counted(columns, "column")}; an Excel sheet holds ${counted(EXCEL.columns, "column")}.`,
    );
  }
  if (rows >= EXCEL.rows)
    throw tooLarge(`An Excel sheet holds at most ${counted(EXCEL.rows - 1, "row")} under its header.`);
  if (rows * columns > MOST_CELLS)
    throw tooLarge(`Tabfit writes at most ${counted(MOST_CELLS, "cell")} to a workbook.`);
}

/** Text goes into a text cell, which a spreadsheet never evaluates, so it needs no apostrophe. */
function sheetCell(cell: Cell, column: string): CellObject {
  if (cell === null) return { t: "z" };
  if (typeof cell === "boolean") return { t: "b", v: cell };
  if (Number.isFinite(cell)) return { t: "n", v: cell };
  if (cell instanceof Date && cell.getTime() >= FIRST_DATE && cell.getTime() <= LAST_DATE) {
    const serial = (cell.getTime() - SERIAL_ZERO) / DAY;
    return { t: "n", v: serial, z: Number.isInteger(serial) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss" };
  }
  const text = cellText(cell);
  if (text.length > EXCEL.characters) {
    throw tooLarge(
      `Column ${quote(column)} has a text of ${counted(text.length, "character")}; an Excel cell holds ${counted(EXCEL.characters, "character")}.`,
    );
  }
  // In a workbook, _x0041_ would be an escape for "A".
  return { t: "s", v: text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_") };
}

export const writeXlsx: WriteFile = async (names, batches) => {
  checkSize(0, names.length);
  const { columns, rows } = await typedColumns(names, batches, (soFar) => checkSize(soFar, names.length));
  const header = names.map((name) => sheetCell(name, name));
  const body = Array.from({ length: rows }, (_, row) =>
    columns.map(({ name, cells }) => sheetCell(cells[row], name)),
  );
  // A date in too narrow a column shows as #####.
  const widths = columns.map(({ name, type }) => ({
    wch: Math.min(Math.max(name.length + 2, type === "date" ? 20 : 12), 40),
  }));
  const range = utils.encode_range({ r: 0, c: 0 }, { r: rows, c: names.length - 1 });
  const book = utils.book_new({ "!ref": range, "!data": [header, ...body], "!cols": widths }, "Data");
  return [write(book, { type: "array", bookType: "xlsx", bookSST: true, compression: true })];
};
