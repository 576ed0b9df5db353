import { type Block, type Document, numericColumns, oneLine } from "./document.ts";

/** An underscore inside a word means nothing to Markdown. The last two would begin a bare link. */
const INLINE_SYNTAX = /[\\`*[\]<>|~&#$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\./giu;

const inline = (text: string): string => oneLine(text).replace(INLINE_SYNTAX, "\\$&");

/** For text that begins a line, where it could open a list or a rule. */
const opening = (text: string): string => inline(text).replace(/^[-+=]|(?<=^\d+)[.)](?= |$)/, "\\$&");

const tableLine = (cells: string[]): string => `| ${cells.join(" | ")} |`;

function linesOf(block: Block): string[] {
  switch (block.type) {
    case "heading":
      return [`### ${inline(block.text)}`];
    case "paragraph":
    case "aside":
      return [opening(block.text)];
    case "list":
      return block.items.map((item) => `- ${opening(item)}`);
    case "facts":
    case "scores":
      return block.facts.map(([label, value]) => `- **${inline(label)}:** ${inline(value)}`);
    case "table":
      return [
        tableLine(block.header.map(inline)),
        tableLine(numericColumns(block).map((isNumeric) => (isNumeric ? "--:" : "---"))),
        ...block.rows.map((cells, row) =>
          tableLine(cells.map(inline).map((cell) => (row === block.marked && cell ? `**${cell}**` : cell))),
        ),
      ];
    case "figures":
      return [];
  }
}

export function toMarkdown({ title, lead, sections }: Document): string {
  const parts = sections.flatMap(({ title, blocks }) => [
    `## ${inline(title)}`,
    ...blocks.map((block) => linesOf(block).join("\n")),
  ]);
  return `${[`# ${inline(title)}`, opening(lead), ...parts].filter(Boolean).join("\n\n")}\n`;
}
