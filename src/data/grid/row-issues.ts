import { formatCount } from "../../format/numbers.ts";
import { counted } from "../../format/text.ts";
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
    const messages: string[] = [];
    if (this.blank.count > 0) {
      const rows = this.blank.describe("blank row");
      // In an all-text table, a second table's header cannot be detected.
      const isAllText = !columnTypes(head.map(({ cells }) => cells)).some(Boolean);
      const hint = isAllText ? " If another table starts there, count its rows as footer rows." : "";
      messages.push(
        positions.length === 1
          ? `Read ${rows} as missing, since the table has one column.`
          : `Left out ${rows}.${hint}`,
      );
    }
    if (this.repeated.count > 0) {
      messages.push(`Left out ${this.repeated.describe("repeat of the header", "repeats of the header")}.`);
    }
    if (this.short.count > 0) {
      messages.push(
        `Found ${this.short.describe("row")} with too few cells. The last columns were read as missing there.`,
      );
    }
    // If every row has an extra cell, it is only a trailing separator.
    if (this.long.count > 0 && this.long.count < dataRows) {
      messages.push(
        `Found ${this.long.describe("row")} with extra, empty cells. If a value there holds an unquoted separator, the cells after it are in the wrong columns.`,
      );
    }
    if (this.keptTotals.count > 0) {
      messages.push(
        `Kept ${this.keptTotals.describe("row")} called a total but not the sum of the rows above. Delete such a row from the file if it is not data.`,
      );
    }
    const tidied = [
      this.titles.count > 0 &&
        this.titles.describe("title over a repeated header", "titles over repeated headers"),
      this.totals.count > 0 && this.totals.describe("row of totals", "rows of totals"),
    ].filter(Boolean);
    return [
      ...messages.map((message) => ({ message })),
      ...tidied.map((rows) => ({ message: `Left out ${rows}.`, setting: "tidy" })),
    ];
  }
}
