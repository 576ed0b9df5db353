// Rows of delimited text that keep their own spelling, which the table's readers do not.

export interface Dialect {
  separator: string;
  quote: string;
}

export interface RawRow {
  /** As the file has it, without its line end. */
  text: string;
  /** Unquoted and trimmed. */
  cells: string[];
  /** Where each cell ends in `text`. */
  ends: number[];
}

export const CSV: Dialect = { separator: ",", quote: '"' };

/** Where the quoted cell that opens at `start` has closed, if it ever does. */
function afterQuotes(text: string, start: number, quote: string): number | undefined {
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 2))
    if (text[at + 1] !== quote) return at + 1;
  return undefined;
}

/** The row that begins at `start`. Lines end in LF. */
export function parseRawRow(text: string, start: number, { separator, quote }: Dialect): RawRow {
  const row: RawRow = { text: "", cells: [], ends: [] };
  const isEnd = (at: number): boolean => at >= text.length || text[at] === "\n";
  for (let at = start; ; at += separator.length) {
    while (text[at] === " ") at++;
    if (separator === " " && isEnd(at) && row.cells.length > 0)
      return { ...row, text: text.slice(start, at) };
    const from = at;
    const closed = text[at] === quote ? afterQuotes(text, at, quote) : undefined;
    at = closed ?? at;
    while (!isEnd(at) && !text.startsWith(separator, at)) at++;
    const cell = closed
      ? text.slice(from + 1, closed - 1).replaceAll(quote + quote, quote)
      : text.slice(from, at);
    row.cells.push(cell.trim());
    row.ends.push(at - start);
    if (isEnd(at)) return { ...row, text: text.slice(start, at) };
  }
}

export function csvLine(cells: readonly string[]): string {
  return cells.map((cell) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(",");
}

/**
 * Stretches of consecutive rows of the given width. A line of another width ends a stretch, which is also how a
 * slice that begins inside a quoted cell finds its feet.
 */
export function parseBlocks(text: string, dialect: Dialect, width: number, mostRows: number): RawRow[][] {
  const stretches: RawRow[][] = [[]];
  for (let at = 0, rows = 0; at < text.length && rows < mostRows; ) {
    const row = parseRawRow(text, at, dialect);
    if (row.cells.length === width && row.text.trim()) {
      stretches[stretches.length - 1].push(row);
      at += row.text.length + 1;
      rows++;
    } else {
      if (row.text.trim()) stretches.push([]);
      at = text.indexOf("\n", at) + 1 || text.length;
    }
  }
  return stretches.filter((stretch) => stretch.length > 0);
}
