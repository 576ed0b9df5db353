import { xlsxPackage } from "./xlsx-package.ts";
import { columnLetters, columnWidth, EXCEL, FROZEN_HEADER, textCell } from "./xlsx-sheet.ts";
import { STYLES } from "./xlsx-styles.ts";

export type SheetCell = string | number | null | undefined;

/** A small table for people to read. */
export interface StyledSheet {
  name: string;
  header: string[];
  rows: SheetCell[][];
  /** The index of the highlighted row. */
  marked?: number;
}

/** Four decimals would show a tiny number as zero, and a huge one as #####. */
const suitsDecimals = (value: number): boolean =>
  value === 0 || (Math.abs(value) >= 0.001 && Math.abs(value) < 1e7);

function cellXml(address: string, cell: SheetCell, isMarked: boolean, isFractional: boolean): string {
  const [plain, decimals] = isMarked
    ? [STYLES.marked, STYLES.markedDecimals]
    : [STYLES.ruled, STYLES.ruledDecimals];
  if (typeof cell === "string" && cell !== "")
    return textCell(address, cell.slice(0, EXCEL.characters), plain);
  if (typeof cell !== "number" || !Number.isFinite(cell)) return `<c r="${address}" s="${plain}"/>`;
  return `<c r="${address}" s="${isFractional && suitsDecimals(cell) ? decimals : plain}"><v>${cell}</v></c>`;
}

function sheetXml({ header, rows, marked }: StyledSheet): string {
  const letters = header.map((_, at) => columnLetters(at));
  const areFractional = header.map((_, at) =>
    rows.some((row) => typeof row[at] === "number" && !Number.isInteger(row[at])),
  );
  const widths = header.map((name, at) => {
    const lengths = rows.map(({ [at]: cell }) => (typeof cell === "string" ? cell.length : 0));
    // The header shares its cell with the filter's button.
    return columnWidth(
      at,
      Math.min(80, Math.max(name.length + 3, areFractional[at] ? 13 : 0, ...lengths) + 2),
    );
  });
  const lines = [
    header.map((name, at) => textCell(`${letters[at]}1`, name, STYLES.banner)),
    ...rows.map((cells, row) =>
      letters.map((letter, at) => cellXml(letter + (row + 2), cells[at], row === marked, areFractional[at])),
    ),
  ].map((cells, row) => `<row r="${row + 1}">${cells.join("")}</row>`);
  const range = `A1:${letters.at(-1)}${lines.length}`;
  return `<dimension ref="${range}"/>${FROZEN_HEADER}<cols>${widths.join("")}</cols><sheetData>${lines.join("")}</sheetData><autoFilter ref="${range}"/>`;
}

export function styledWorkbook(sheets: readonly StyledSheet[]): Blob {
  const encoder = new TextEncoder();
  return new Blob(
    xlsxPackage(sheets.map((sheet) => ({ name: sheet.name, content: [encoder.encode(sheetXml(sheet))] }))),
  );
}
