// Turns texts, rows and tables into the text that a model reads.
import { InputError } from "../../../data/input-error.ts";
import { type Column, findColumn, isMissing, type Table } from "../../../data/table.ts";
import { asLabels, cellValue } from "../../../data/values.ts";
import { counted, quote } from "../../../format/index.ts";
import { stripInvisible } from "../../../llm/prompts/prompt-text.ts";
import { clipToTokens, estimateTokens } from "../../../llm/tokens.ts";
import {
  type Collection,
  type ItemSampling,
  MAX_ITEM_TOKENS,
  sampleIndices,
  type TextContent,
} from "./items.ts";

/** More than can fit in an item's tokens. */
export const MAX_ITEM_CHARACTERS = MAX_ITEM_TOKENS * 6;
const MIN_CELL_CHARACTERS = 100;

export function textContent(whole: string, isCut = false): TextContent {
  const start = stripInvisible(whole.slice(0, MAX_ITEM_CHARACTERS));
  const text = clipToTokens(start, MAX_ITEM_TOKENS);
  return {
    kind: "text",
    text,
    tokens: estimateTokens(text),
    isCut: isCut || text !== start || whole.length > MAX_ITEM_CHARACTERS,
  };
}

const cellText = (column: Column, row: number): string => String(cellValue(column, row) ?? "");

/** Builds only as many lines as can fit in an item. */
function contentOfLines(count: number, lineAt: (at: number) => string): TextContent {
  let text = "";
  for (let at = 0; at < count && text.length <= MAX_ITEM_CHARACTERS; at++) text += `${lineAt(at)}\n`;
  return textContent(text);
}

export function rowContent(columns: readonly Column[], row: number): TextContent {
  if (columns.length === 1) return textContent(cellText(columns[0], row));
  // One long cell must not crowd out those after it.
  const maxLength = Math.max(MIN_CELL_CHARACTERS, Math.floor(MAX_ITEM_CHARACTERS / 2 / columns.length));
  const cells = columns.map((column) => cellText(column, row));
  const lineAt = (at: number) => `${columns[at].name}: ${cells[at].slice(0, maxLength).replace(/\s+/g, " ")}`;
  const content = contentOfLines(columns.length, lineAt);
  return { ...content, isCut: content.isCut || cells.some(({ length }) => length > maxLength) };
}

export function tableContent(columns: readonly Column[], rows: number): TextContent {
  return contentOfLines(rows + 1, (at) =>
    columns
      .map((column) => (at === 0 ? column.name : cellText(column, at - 1)).replace(/\s+/g, " "))
      .join(" | "),
  );
}

export const rowItemName = (file: string, row: number): string => `${file}#${row + 1}`;

export function pickColumns(table: Table, names: readonly string[]): Column[] {
  const selected = new Set(names);
  return table.columns.filter(({ name }) => selected.has(name));
}

export interface TableItemOptions {
  shown: string[];
  /** Never shown, whatever `shown` says. */
  labelColumn?: string;
  isLabelled: boolean;
}

export function collectRows(
  table: Table,
  name: string,
  options: TableItemOptions,
  sampling: ItemSampling,
): Collection {
  const { labelColumn, isLabelled } = options;
  const all = table.columns.map((column) => column.name).filter((each) => each !== labelColumn);
  const columns = pickColumns(table, options.shown).filter((column) => column.name !== labelColumn);
  const label = isLabelled ? findColumn(table, labelColumn ?? "") : undefined;
  if (isLabelled && !label)
    throw new InputError(`There is no column called ${quote(labelColumn ?? "")}. Choose the label column.`);
  const classes = label && asLabels(label);
  const usable: number[] = [];
  for (let row = 0; row < table.rows; row++)
    if (!(label && isMissing(label, row)) && columns.some((column) => !isMissing(column, row)))
      usable.push(row);
  const items = sampleIndices(usable.length, sampling, "items")
    .sort((a, b) => a - b)
    .map((index) => usable[index])
    .map((row) => ({
      file: rowItemName(name, row),
      // A numeric label is written as parsed, as the file's spelling may have a decimal comma.
      label: label?.kind === "numeric" ? cellText(label, row) : classes?.labels[classes.codes[row]],
      content: rowContent(columns, row),
    }));
  const blank = table.rows - usable.length;
  const notices =
    blank > 0 && columns.length > 0
      ? [`Left out for having ${label ? "no label or " : ""}nothing to read: ${counted(blank, "row")}.`]
      : [];
  const shown = columns.map((column) => column.name);
  return { name, items, found: usable.length, notices, columns: { all, shown }, labelColumn };
}
