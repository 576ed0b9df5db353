import type { CellObject } from "@e965/xlsx";
import { counted, quote } from "../../../format/index.ts";
import type { DeclaredFormat } from "../../cell.ts";
import { mostFrequent } from "../../frequencies.ts";
import { InputError } from "../../input-error.ts";
import { checkShape } from "../../limits.ts";
import type { Notice } from "../../table.ts";
import { batchesOf } from "../batches.ts";
import { defaultSheetNotices, findSheet } from "../choose-sheet.ts";
import { damagedFile } from "../file-errors.ts";
import type { MergedDown, OpenFile } from "../reader.ts";
import { parseWorkbook, workbookBytes } from "./parse-workbook.ts";
import { calendarOf, sheetCellReader, unitOfFormat } from "./sheet-cells.ts";

type Grid = ((CellObject | undefined)[] | undefined)[];

const hasValue = (cell: CellObject | undefined) =>
  cell !== undefined && (cell.t === "e" || (cell.t !== "z" && cell.v !== undefined && cell.v !== ""));

/** Measured from the values, because formatting often stretches a sheet's declared range to its very edge. */
function extentOf(grid: Grid): { rows: number; columns: number } {
  const extent = { rows: 0, columns: 0 };
  grid.forEach((cells, row) => {
    const width = (cells?.findLastIndex(hasValue) ?? -1) + 1;
    if (width > 0) extent.rows = row + 1;
    extent.columns = Math.max(extent.columns, width);
  });
  return extent;
}

/** Scripts write formulas without their results; only a spreadsheet program works them out. */
function uncalculatedNotices(grid: Grid): Notice[] {
  let count = 0;
  grid.forEach((cells) => {
    count += cells?.filter((cell) => cell?.t === "z" && cell.f).length ?? 0;
  });
  if (count === 0) return [];
  const message = `The sheet has ${counted(count, "formula")} with no saved result, read as missing. Open the workbook in a spreadsheet program and save it again.`;
  return [{ message }];
}

/** A column's number format is judged on this many rows, spread evenly. */
const FORMAT_SAMPLE_ROWS = 200;

function declaredFormatAt(grid: Grid, rows: number, column: number): DeclaredFormat {
  const formats: string[] = [];
  for (let row = rows - 1; row >= 0; row -= Math.ceil(rows / FORMAT_SAMPLE_ROWS)) {
    const cell = grid[row]?.[column];
    if (cell?.t === "n") formats.push(String(cell.z ?? ""));
  }
  return { unit: unitOfFormat(mostFrequent(formats) ?? "") || undefined };
}

interface Sheet {
  name: string;
  grid: Grid;
  rows: number;
  columns: number;
  mergedDown: MergedDown[];
}

/** A title or a few lines of notes, on a sheet before the table's. */
const isCover = ({ rows, columns }: Sheet) => rows === 1 || (columns === 1 && rows < 10);

/** A few key-value lines, such as "Author, Finance". They could be a small table, so only a larger one is preferred. */
const mayBeMetadata = ({ rows, columns }: Sheet) => columns === 2 && rows < 10;

/** The first sheet that holds a table, or else anything at all. */
function likeliestSheet(names: string[], load: (name: string) => Sheet, tidy = true): Sheet | undefined {
  let cover: Sheet | undefined;
  let metadata: Sheet | undefined;
  for (const name of names) {
    const sheet = load(name);
    if (sheet.rows === 0) continue;
    if (isCover(sheet)) cover ??= sheet;
    else if (tidy && mayBeMetadata(sheet)) metadata ??= sheet;
    else if (!metadata || sheet.rows > metadata.rows) return sheet;
  }
  return metadata ?? cover;
}

export const openWorkbook: OpenFile = async (file, options) => {
  const bytes = await workbookBytes(file);
  let book = parseWorkbook(file.name, bytes, options.sheet ?? 0);
  const sheets = book.SheetNames;

  function load(name: string): Sheet {
    if (!Object.hasOwn(book.Sheets, name)) book = parseWorkbook(file.name, bytes, name);
    const parsed = book.Sheets[name];
    if (!parsed) throw damagedFile(file.name, "a workbook");
    const grid: Grid = parsed["!type"] === "chart" ? [] : (parsed["!data"] ?? []);
    const mergedDown = (parsed["!merges"] ?? [])
      .filter(({ s, e }) => s.c === e.c)
      .map(({ s, e }) => ({ column: s.c, first: s.r, last: e.r }));
    return { name, grid, mergedDown, ...extentOf(grid) };
  }

  const hidden = sheets.filter((_, at) => book.Workbook?.Sheets?.[at]?.Hidden);
  const visible = sheets.filter((name) => !hidden.includes(name));
  const sheet =
    options.sheet === undefined
      ? (likeliestSheet(visible, load, options.tidy) ?? likeliestSheet(hidden, load, options.tidy))
      : load(findSheet(sheets, options.sheet, "sheet"));
  if (!sheet)
    throw new InputError(
      `Every sheet of ${quote(file.name)} is empty. Choose a workbook that holds a table.`,
    );
  const { name, grid, rows, columns, mergedDown } = sheet;
  if (rows === 0) throw new InputError(`The sheet ${quote(name)} is empty. Choose another.`, "sheet");
  checkShape(rows, columns);
  const cellOf = sheetCellReader(calendarOf(book));
  const positions = [...Array(columns).keys()];
  return {
    batches: batchesOf(rows, columns, (row) => positions.map((column) => cellOf(grid[row]?.[column]))),
    declaredFormats: positions.map((column) => declaredFormatAt(grid, rows, column)),
    mergedDown,
    detected: { sheet: name, sheets },
    notices: [
      ...(options.sheet === undefined ? defaultSheetNotices(sheets, name, "sheet") : []),
      ...uncalculatedNotices(grid),
    ],
  };
};
