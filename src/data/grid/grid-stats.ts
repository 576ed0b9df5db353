import { mostFrequent } from "../frequencies.ts";
import { cellText, isBlank } from "../typing/clean-text.ts";
import {
  type ColumnTypes,
  cellType,
  columnTypes,
  countFilled,
  matchTypes,
  type NumberedRow,
} from "./cell-types.ts";

/** A space must follow the mark, because "#1" and "#FF0000" are values. */
export const COMMENT = /^(#+( |$)|\/\/ |```)/;

/** Statistics of a grid's first rows, for header detection. */
export class GridStats {
  readonly rows: readonly NumberedRow[];
  readonly filled: number[];
  /** How many cells a row of the table usually fills, and how many it has. */
  readonly usualFill: number;
  readonly usualLength: number;
  readonly types: ColumnTypes;

  constructor(rows: readonly NumberedRow[]) {
    this.rows = rows;
    this.filled = rows.map(({ cells }) => countFilled(cells));
    const uncommented = rows.filter(({ cells }) => !COMMENT.test(cellText(cells[0])));
    const several = uncommented.filter(({ cells }) => countFilled(cells) > 1);
    // A median weighted by cells, so that a few data rows outweigh many short lines of metadata.
    const fills = several.map(({ cells }) => countFilled(cells)).sort((a, b) => a - b);
    let weight = fills.reduce((sum, fill) => sum + fill, 0) / 2;
    const middle = fills.find((fill) => {
      weight -= fill;
      return weight < 0;
    });
    this.usualFill = middle ?? 1;
    const wide = uncommented
      .map(({ cells }) => cells)
      .filter((cells) => countFilled(cells) > this.usualFill / 2);
    this.usualLength = mostFrequent(wide.map(({ length }) => length).reverse()) ?? 1;
    const body = wide.length > 1 ? wide.slice(1) : rows.slice(-1).map(({ cells }) => cells);
    this.types = columnTypes(body.slice(-200));
  }

  isWide(at: number): boolean {
    return this.filled[at] > this.usualFill / 2 && this.rows[at].cells.length >= this.usualLength * 0.7;
  }

  gapBelow(at: number): boolean {
    return this.rows[at + 1]?.number > this.rows[at].number + 1;
  }

  /** As pandas writes a header: full, but for a blank above the row numbers. */
  lacksOnlyIndexName(at: number): boolean {
    return this.usualFill > 2 && this.filled[at] === this.usualFill - 1 && isBlank(this.rows[at].cells[0]);
  }

  isComment(at: number): boolean {
    const { cells } = this.rows[at];
    const first = cellText(cells[0]);
    // A header may well start with "#" or "# of rooms".
    const namesColumns = cells.length === this.usualLength && this.filled[at] >= Math.max(2, this.usualFill);
    return !namesColumns && (COMMENT.test(first) || first.endsWith(":"));
  }

  isData(at: number): boolean {
    const { matching, mismatching } = matchTypes(this.rows[at].cells, this.types);
    if (matching === 0 || matching < mismatching || this.isComment(at)) return false;
    if (this.isWide(at)) return true;
    const next = this.rows[at + 1];
    const goesOn =
      next !== undefined && !this.gapBelow(at) && matchTypes(next.cells, this.types).mismatching === 0;
    return mismatching === 0 && goesOn;
  }

  /** Where the table starts if "name, value" lines and a blank row come before it; otherwise 0. */
  skipMetadata(): number {
    const gap = this.rows.findIndex((_, at) => this.gapBelow(at) && this.isWide(at + 1));
    if (gap < 0 || gap >= 20 || gap + 2 >= this.rows.length) return 0;
    const areMetadata = this.rows
      .slice(0, gap + 1)
      .every(({ cells }, at) => this.filled[at] <= 2 && cellType(cells[0]) === "text");
    const typed = this.types.filter(Boolean).length;
    const { mismatching } = matchTypes(this.rows[gap + 1].cells, this.types);
    // A header followed by data rows is a table of its own, not metadata for the next one.
    const isTable =
      matchTypes(this.rows[0].cells, this.types).mismatching === typed &&
      gap > 1 &&
      this.isData(1) &&
      this.isData(gap);
    return areMetadata && typed > 0 && mismatching === typed && !isTable ? gap + 1 : 0;
  }
}
