import { counted, formatCount } from "../../format/index.ts";
import type { Notice } from "../table.ts";
import { columnTypes } from "./cell-types.ts";
import type { Layout } from "./layout.ts";

export const rowLabel = (number: number): string => `row ${formatCount(number)}`;

/** Counts the rows with one issue, and remembers the first. */
class RowCounter {
  count = 0;
  first = 0;

  add(number: number, count = 1): void {
    if (this.count === 0) this.first = number;
    this.count += count;
  }

  describe(singular: string, plural?: string): string {
    return `${counted(this.count, singular, plural)} (${this.count > 1 ? "the first is " : ""}${rowLabel(this.first)})`;
  }
}

/** Irregular rows inside the table, collected for notices. */
export class RowIssues {
  readonly blank = new RowCounter();
  readonly short = new RowCounter();
  readonly long = new RowCounter();
  readonly repeated = new RowCounter();
  readonly titles = new RowCounter();
  readonly totals = new RowCounter();
  readonly keptTotals = new RowCounter();

  notices({ head, positions }: Layout, dataRows: number): Notice[] {
    const { blank, short, long, repeated, titles, totals, keptTotals } = this;
    const describeBlanks = (): string => {
      const rows = blank.describe("blank row");
      if (positions.length === 1) return `Read ${rows} as missing, since the table has one column.`;
      // In an all-text table, a second table's header cannot be detected.
      const isAllText = !columnTypes(head.map(({ cells }) => cells)).some(Boolean);
      return `Left out ${rows}.${isAllText ? " If another table starts there, count its rows as footer rows." : ""}`;
    };
    const messages = [
      blank.count && describeBlanks(),
      repeated.count && `Left out ${repeated.describe("repeat of the header", "repeats of the header")}.`,
      short.count &&
        `Found ${short.describe("row")} with too few cells. The last columns were read as missing there.`,
      // If every row has an extra cell, it is only a trailing separator.
      long.count &&
        long.count < dataRows &&
        `Found ${long.describe("row")} with extra, empty cells. If a value there holds an unquoted separator, the cells after it are in the wrong columns.`,
      keptTotals.count &&
        `Kept ${keptTotals.describe("row")} called a total but not the sum of the rows above. Delete such a row from the file if it is not data.`,
    ];
    const tidied = [
      titles.count && titles.describe("title over a repeated header", "titles over repeated headers"),
      totals.count && totals.describe("row of totals", "rows of totals"),
    ];
    return [
      ...messages.flatMap((message) => (message ? { message } : [])),
      ...tidied.flatMap((rows) => (rows ? { message: `Left out ${rows}.`, setting: "tidy" } : [])),
    ];
  }
}
