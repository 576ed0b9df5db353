// Visual formatting of sheets (merged cells, group headings, spacer columns), which is undone or reported.
import { counted, quote, quoteSome } from "../../format/index.ts";
import type { Cell } from "../cell.ts";
import type { MergedDown } from "../readers/reader.ts";
import type { Notice } from "../table.ts";
import { isBlank } from "../typing/clean-text.ts";
import { countFilled, rowText } from "./cell-types.ts";
import type { Layout } from "./layout.ts";

/** Copies the value of a vertically merged cell into each data row that it spans. */
export function fillMerged(grid: Cell[][], merged: readonly MergedDown[], top: number): Notice[] {
  let filled = 0;
  for (const { column, first, last } of merged) {
    const value = grid[first]?.[column];
    if (first < top || isBlank(value)) continue;
    for (const row of grid.slice(first + 1, last + 1)) {
      if (!isBlank(row[column]) || row.every(isBlank)) continue;
      row[column] = value;
      filled++;
    }
  }
  if (filled === 0) return [];
  return [
    { message: `Gave ${counted(filled, "merged cell")} the value of the cell above.`, setting: "tidy" },
  ];
}

/** Headings over groups of rows cannot be told from rows with only a name, so they stay. */
export function headingNotices({ head, positions }: Layout): Notice[] {
  const lone = head.filter(({ cells }) => countFilled(cells) === 1 && !isBlank(cells[positions[0]]));
  const overRows = lone.filter((row) => countFilled(head[head.indexOf(row) + 1]?.cells ?? []) > 2);
  if (overRows.length < 2 || overRows[0] !== head[0]) return [];
  const [first, second] = overRows;
  const message = `Rows such as ${first.number} and ${second.number} hold a single cell, like ${quote(rowText(first.cells))}, and were read as data. If they are headings, delete them from the file, or make a column of them.`;
  return [{ message }];
}

/** An empty column may separate two tables or be a spacer within one, so both sides are kept. */
export function sideBySideNotices({ positions }: Layout, names: readonly string[]): Notice[] {
  const gap = positions.findIndex((position, at) => at > 1 && position > positions[at - 1] + 1);
  if (gap < 0 || gap > positions.length - 2) return [];
  const message = `An empty column sets ${quoteSome(names.slice(gap))} apart, but both sides were read as one table. If they are two, leave one's columns out of the run, or move it to a sheet of its own.`;
  return [{ message }];
}
