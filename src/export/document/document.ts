// What every report is made of. All of its strings are plain text: the renderers alone escape them.
import { counted } from "../../format/index.ts";
import type { Markup } from "./markup.ts";

export interface TableBlock {
  type: "table";
  header: string[];
  rows: string[][];
  /** The index of the highlighted row. */
  marked?: number;
}

export interface ReportFigure {
  title: string;
  about?: string;
  drawing: Markup;
}

export type Block =
  | { type: "heading" | "paragraph" | "aside"; text: string }
  | { type: "list"; items: string[] }
  // Scores are facts that are short enough to stand side by side.
  | { type: "facts" | "scores"; facts: [label: string, value: string][] }
  | TableBlock
  // Markdown leaves figures out.
  | { type: "figures"; size: "small" | "half"; figures: ReportFigure[] };

export interface Section {
  title: string;
  blocks: Block[];
}

export interface Document {
  title: string;
  lead: string;
  sections: Section[];
}

/** The value of `condition && block` when the condition is false. */
export type Absent = false | null | undefined | "";

export const present = <Item>(items: readonly (Item | Absent)[]): Item[] =>
  items.filter((item): item is Item => Boolean(item));

export const heading = (text: string): Block => ({ type: "heading", text });
export const paragraph = (text: string): Block => ({ type: "paragraph", text });
export const aside = (text: string): Block => ({ type: "aside", text });

export function list(given: readonly (string | Absent)[]): Block | undefined {
  const items = present(given);
  return items.length > 0 ? { type: "list", items } : undefined;
}

/** A fact with no value is left out. */
export function facts(given: readonly [string, string | Absent][]): Block {
  return { type: "facts", facts: given.filter((fact): fact is [string, string] => Boolean(fact[1])) };
}

/** A column that is empty in every row is left out, and so is a table with no rows. */
export function table(header: string[], rows: string[][], marked?: number): Block | undefined {
  if (rows.length === 0) return undefined;
  const filled = header.flatMap((_, at) => (rows.some((row) => row[at]) ? at : []));
  const pick = (cells: string[]): string[] => filled.map((at) => cells[at]);
  return { type: "table", header: pick(header), rows: rows.map(pick), marked };
}

export function figures(size: "small" | "half", given: (ReportFigure | Absent)[]): Block | undefined {
  const drawn = present(given);
  return drawn.length > 0 ? { type: "figures", size, figures: drawn } : undefined;
}

export function section(title: string, blocks: readonly (Block | Absent)[]): Section {
  return { title, blocks: present(blocks) };
}

const NUMBER = /^(|[–<>+-]?[\d.,]*(e[+-]\d+)?(%| ± \S+| (m?s|min \d+ s|[kMG]?B))?)$/;

/** For each column, whether it holds only numbers, and so is aligned right. */
export function numericColumns({ header, rows }: TableBlock): boolean[] {
  return header.map((_, at) => rows.every((row) => NUMBER.test(row[at])));
}

/** Cuts long tables and lists short, and says so under each. */
export function abridge(sections: readonly Section[], maxRows: number): Section[] {
  const cut = (block: Block): Block[] => {
    const rest = (length: number): Block =>
      aside(`Not shown here: ${counted(length - maxRows, "more row")}.`);
    if (block.type === "table" && block.rows.length > maxRows)
      return [{ ...block, rows: block.rows.slice(0, maxRows) }, rest(block.rows.length)];
    if (block.type === "list" && block.items.length > maxRows)
      return [{ ...block, items: block.items.slice(0, maxRows) }, rest(block.items.length)];
    return [block];
  };
  return sections.map(({ title, blocks }) => ({ title, blocks: blocks.flatMap(cut) }));
}

/** Control characters, and those that reverse the text after them, become spaces. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]+/gu, " ").trim();
}
