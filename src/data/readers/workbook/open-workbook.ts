import { type CellObject, CFB, read, type WorkBook } from "@e965/xlsx";
import { counted, InputError, messageOf, quote } from "../../input-error.ts";
import { checkBytes, checkShape } from "../../limits.ts";
import type { Notice } from "../../table.ts";
import { listZip, memberBytes } from "../archive/zip.ts";
import { batchesOf } from "../batches.ts";
import { defaultSheetNotices, findSheet } from "../choose-sheet.ts";
import type { DataFile, MergedDown, OpenFile } from "../reader.ts";
import { damagedFile, documentNotTable, encryptedFile, notATable } from "../refusals.ts";
import { bytesOf, isCompoundFile, isOpenDocument, isZip } from "../signatures.ts";
import { calendarOf, sheetCellReader } from "./sheet-cells.ts";

/** A sheet is parsed whole, into an object a cell, so it exhausts a tab's memory well before the general limit. */
const MOST_SHEET_MEGABYTES = 300;

type Grid = ((CellObject | undefined)[] | undefined)[];

/** The parser neither bounds what it unpacks nor verifies checksums. */
async function checkZipParts(file: DataFile): Promise<void> {
  const members = await listZip(file);
  checkBytes(members.reduce((sum, { size }) => sum + size, 0));
  if (members.some(({ size }) => size > MOST_SHEET_MEGABYTES * 2 ** 20)) {
    throw new InputError(
      `${quote(file.name)} has a sheet of more than ${MOST_SHEET_MEGABYTES} MB (counted unpacked), the most Tabfit reads from a workbook. Save the sheet as CSV.`,
    );
  }
  if (members.some(({ name }) => name === "encrypted-package")) throw encryptedFile(file.name);
  for (const member of members) for await (const _ of memberBytes(file, member));
}

function checkCompoundFile(name: string, bytes: Uint8Array): void {
  const container = CFB.read(bytes, { type: "array" });
  const has = (stream: string) => Boolean(CFB.find(container, `/${stream}`));
  if (has("EncryptedPackage")) throw encryptedFile(name);
  if (has("WordDocument")) throw documentNotTable(name, "a Word document");
  if (!has("Workbook") && !has("Book")) throw notATable(name, "an Office file other than a workbook");
}

function parse(name: string, bytes: Uint8Array, sheet: string | number): WorkBook {
  try {
    if (isCompoundFile(bytes)) checkCompoundFile(name, bytes);
    // Stubs reveal formulas without results, but in ods they would fill in every run of a million blank rows.
    const sheetStubs = isZip(bytes) && !isOpenDocument(bytes);
    // Dates stay serial numbers, which no time zone can shift.
    return read(bytes, {
      sheets: sheet,
      sheetStubs,
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw /password|encrypt/i.test(messageOf(error)) ? encryptedFile(name) : damagedFile(name, "a workbook");
  }
}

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

interface Sheet {
  name: string;
  grid: Grid;
  rows: number;
  columns: number;
  mergedDown: MergedDown[];
}

/** A title or a few lines of notes, on a sheet before the table's. */
const isCover = ({ rows, columns }: Sheet) => rows === 1 || (columns === 1 && rows < 10);

/** A few lines such as "Author, Finance". They may be a small table too, so only a larger one displaces them. */
const mayBeDetails = ({ rows, columns }: Sheet) => columns === 2 && rows < 10;

/** The first sheet that holds a table, or else anything at all. */
function likeliestSheet(names: string[], load: (name: string) => Sheet, tidy = true): Sheet | undefined {
  let cover: Sheet | undefined;
  let details: Sheet | undefined;
  for (const name of names) {
    const sheet = load(name);
    if (sheet.rows === 0) continue;
    if (isCover(sheet)) cover ??= sheet;
    else if (tidy && mayBeDetails(sheet)) details ??= sheet;
    else if (!details || sheet.rows > details.rows) return sheet;
  }
  return details ?? cover;
}

export const openWorkbook: OpenFile = async (file, options) => {
  const bytes = await bytesOf(file.blob);
  if (isZip(bytes)) await checkZipParts(file);
  else if (!isCompoundFile(bytes)) {
    throw new InputError(`${quote(file.name)} is not a workbook. Let its format be detected.`, "format");
  }
  let book = parse(file.name, bytes, options.sheet ?? 0);
  const sheets = book.SheetNames;

  function load(name: string): Sheet {
    if (!Object.hasOwn(book.Sheets, name)) book = parse(file.name, bytes, name);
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
    mergedDown,
    detected: { sheet: name, sheets },
    notices: [
      ...(options.sheet === undefined ? defaultSheetNotices(sheets, name, "sheet") : []),
      ...uncalculatedNotices(grid),
    ],
  };
};
