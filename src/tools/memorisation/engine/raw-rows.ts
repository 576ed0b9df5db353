// Parses delimited text while keeping each row's exact spelling, which the table readers discard.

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

/** The index after the closing quote of the cell that opens at `start`, if it has one. */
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
 * Blocks of consecutive rows of the given width. A line of another width ends a block, which also resynchronises a
 * slice that begins inside a quoted cell.
 */
export function parseBlocks(text: string, dialect: Dialect, width: number, maxRows: number): RawRow[][] {
  const blocks: RawRow[][] = [[]];
  for (let at = 0, rows = 0; at < text.length && rows < maxRows; ) {
    const row = parseRawRow(text, at, dialect);
    if (row.cells.length === width && row.text.trim()) {
      blocks[blocks.length - 1].push(row);
      at += row.text.length + 1;
      rows++;
    } else {
      if (row.text.trim()) blocks.push([]);
      at = text.indexOf("\n", at) + 1 || text.length;
    }
  }
  return blocks.filter((block) => block.length > 0);
}
