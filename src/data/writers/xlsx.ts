import writeExcelFile, { type Cell as SheetCell } from "write-excel-file/universal";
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
function sheetCell(cell: Cell, column: string): SheetCell {
  if (cell === null || typeof cell === "boolean" || Number.isFinite(cell)) return cell;
  if (cell instanceof Date && cell.getTime() >= FIRST_DATE && cell.getTime() <= LAST_DATE) {
    return {
      value: cell,
      type: Date,
      format: cell.getTime() % DAY === 0 ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss",
    };
  }
  const text = cellText(cell);
  if (text.length > EXCEL.characters) {
    throw tooLarge(
      `Column ${quote(column)} has a text of ${counted(text.length, "character")}; an Excel cell holds ${counted(EXCEL.characters, "character")}.`,
    );
  }
  return text;
}

export const writeXlsx: WriteFile = async (names, batches) => {
  checkSize(0, names.length);
  const { columns, rows } = await typedColumns(names, batches, (soFar) => checkSize(soFar, names.length));
  const header = names.map((name): SheetCell => ({ value: name, type: String, fontWeight: "bold" }));
  const body = Array.from({ length: rows }, (_, row) =>
    columns.map(({ name, cells }) => sheetCell(cells[row], name)),
  );
  // A date in too narrow a column shows as #####.
  const widths = columns.map(({ name, type }) => ({
    width: Math.min(Math.max(name.length + 2, type === "date" ? 20 : 12), 40),
  }));
  return [await writeExcelFile([header, ...body], { columns: widths, stickyRowsCount: 1 }).toBlob()];
};
