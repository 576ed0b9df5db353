import type { Command } from "commander";

/** Replaces control characters with spaces, so that a table's text cannot inject terminal escapes. */
export function terminalSafe(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

export function printJson(document: unknown): void {
  process.stdout.write(`${JSON.stringify(document, null, 2)}\n`);
}

const MAX_CELL_WIDTH = 60;

/** Aligns the cells in columns. The last cell of a row is never truncated. */
export function alignCells(rows: readonly (readonly string[])[]): string[] {
  const shorten = (cell: string): string =>
    cell.length > MAX_CELL_WIDTH ? `${cell.slice(0, MAX_CELL_WIDTH - 1)}…` : cell;
  const cells = rows.map((row) => row.map((cell, at) => (at === row.length - 1 ? cell : shorten(cell))));
  const widths = cells[0].map((_, at) => cells.reduce((width, row) => Math.max(width, row[at].length), 0));
  return cells.map((row) =>
    row
      .map((cell, at) => cell.padEnd(widths[at]))
      .join("  ")
      .trimEnd(),
  );
}

export function wantsJson(command: Command): boolean {
  return command.optsWithGlobals().json === true;
}

/** Prints the document under --json. Otherwise prints the lines, and the warnings to stderr. */
export function printReport<Document extends { warnings: string[] }>(
  command: Command,
  document: Document,
  lines: () => string[],
): void {
  if (wantsJson(command)) {
    printJson(document);
    return;
  }
  for (const warning of document.warnings) process.stderr.write(`Warning: ${terminalSafe(warning)}\n`);
  process.stdout.write(`${lines().map(terminalSafe).join("\n")}\n`);
}
