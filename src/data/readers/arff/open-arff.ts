import { counted, quote } from "../../../format/index.ts";
import type { Cell } from "../../cell.ts";
import { InputError } from "../../input-error.ts";
import { checkShape } from "../../limits.ts";
import type { Notice } from "../../table.ts";
import { rowsPerBatch } from "../batches.ts";
import { decodeFile } from "../delimited/decode.ts";
import type { OpenFile, RowBatch } from "../reader.ts";
import { nestedColumnNotice, onlyNestedColumns } from "../unreadable-values.ts";
import { type ArffAttribute, parseAttribute } from "./arff-attribute.ts";
import { hasBareComma, splitFields, splitWords, unquote } from "./arff-values.ts";

interface Line {
  text: string;
  number: number;
}

interface Lines {
  lines: Line[];
  progress: number;
}

const ROW_WEIGHT = /,\s*\{\s*[\d.eE+-]+\s*\}$/;

/** The lines that are neither blank nor comments. */
async function* linesOf(chunks: AsyncIterable<{ text: string; progress: number }>): AsyncGenerator<Lines> {
  let unfinished = "";
  let number = 0;
  const meaningful = (texts: string[]) =>
    texts
      .map((text) => ({ text: text.trim(), number: ++number }))
      .filter(({ text }) => text !== "" && text[0] !== "%");
  for await (const { text, progress } of chunks) {
    // A carriage return at the very end may be half of a line end.
    const texts = (unfinished + text).split(/\r\n|\n|\r(?!$)/);
    unfinished = texts.pop() ?? "";
    yield { lines: meaningful(texts), progress };
  }
  yield { lines: meaningful([unfinished]), progress: 1 };
}

async function readHeader(
  source: AsyncGenerator<Lines>,
): Promise<{ attributes: ArffAttribute[]; rest: Lines }> {
  const attributes: ArffAttribute[] = [];
  let depth = 0;
  for (let next = await source.next(); !next.done; next = await source.next()) {
    const { lines, progress } = next.value;
    for (const [index, { text, number }] of lines.entries()) {
      const [, keyword = "", declaration] =
        /^@(\w+)\s*(.*)$/s.exec(text.replace(/^@\w+/, (word) => word.toLowerCase())) ?? [];
      if (keyword === "data") return { attributes, rest: { lines: lines.slice(index + 1), progress } };
      if (keyword === "relation") continue;
      if (keyword === "end") {
        depth--;
        continue;
      }
      const attribute = keyword === "attribute" ? parseAttribute(declaration) : undefined;
      if (!attribute) {
        throw new InputError(
          `Line ${number}, ${quote(text)}, does not declare an attribute of a type that ARFF has. Correct it, or add the missing @data line above it.`,
        );
      }
      if (depth === 0) checkShape(0, attributes.push(attribute));
      if (attribute.type === "relational") depth++;
    }
  }
  throw new InputError(
    "The ARFF file has no @data line, so it is probably cut short. Download or save it again.",
  );
}

const cellOf = (token: string, attribute: ArffAttribute): Cell =>
  token === "?" || token === "" ? null : attribute.parse(unquote(token));

function denseRow({ text, number }: Line, attributes: ArffAttribute[]): Cell[] {
  let tokens = splitFields(text);
  if (tokens.length === attributes.length + 1 && tokens.at(-1) === "") tokens.pop();
  if (tokens.length < attributes.length && !hasBareComma(text)) tokens = splitWords(text);
  if (tokens.length !== attributes.length) {
    const cause =
      tokens.length > attributes.length
        ? "A value there probably holds an unquoted comma."
        : "The file may be cut short; a missing value is written as a question mark.";
    throw new InputError(
      `Line ${number} has ${counted(tokens.length, "value")} but the file declares ${counted(attributes.length, "attribute")}. ${cause}`,
    );
  }
  return tokens.map((token, index) => cellOf(token, attributes[index]));
}

function sparseRow({ text, number }: Line, attributes: ArffAttribute[]): Cell[] {
  const entries = /^\{(.*)\}\s*(?:%.*)?$/s.exec(text)?.[1];
  if (entries === undefined) {
    throw new InputError(
      `Line ${number} has no closing brace, so the file is probably cut short. Download or save it again.`,
    );
  }
  const row = attributes.map(({ zero }) => zero);
  for (const entry of splitFields(entries)) {
    if (entry === "") continue;
    const [, position, token] = /^(\d+)\s+(.*)$/s.exec(entry) ?? [];
    const index = Number(position);
    if (!(index < attributes.length)) {
      throw new InputError(
        `Line ${number} has the entry ${quote(entry)}. Each must be an attribute's index, from 0 to ${attributes.length - 1}, and a value.`,
      );
    }
    row[index] = cellOf(token, attributes[index]);
  }
  return row;
}

export const openArff: OpenFile = async (file, options) => {
  const { detected, chunks, notices: decodingNotices } = await decodeFile(file, options.encoding);
  const source = linesOf(chunks);
  const { attributes, rest } = await readHeader(source);
  if (attributes.length === 0)
    throw new InputError("The ARFF file declares no attributes. Add them above @data.");
  const isKept = attributes.map(({ type }) => type !== "relational");
  const namesOf = (predicate: (attribute: ArffAttribute) => boolean) =>
    attributes.filter(predicate).map(({ name }) => name);
  const nested = namesOf(({ type }) => type === "relational");
  if (nested.length === attributes.length) throw onlyNestedColumns(nested);
  const notices: Notice[] = nested.map(nestedColumnNotice);
  let hasWeights = false;

  function parseRow({ text, number }: Line): Cell[] {
    const line = { text: text.endsWith("}") ? text.replace(ROW_WEIGHT, "") : text, number };
    hasWeights ||= line.text !== text;
    const row = text[0] === "{" ? sparseRow(line, attributes) : denseRow(line, attributes);
    return nested.length > 0 ? row.filter((_, index) => isKept[index]) : row;
  }

  // Sparse lines are short, so one chunk of text can hold a great many cells.
  function* parseLines({ lines, progress }: Lines): Iterable<RowBatch> {
    const size = rowsPerBatch(attributes.length);
    for (let start = 0; start < lines.length; start += size) {
      yield { rows: lines.slice(start, start + size).map(parseRow), progress };
    }
  }

  async function* batches(): AsyncIterable<RowBatch> {
    yield* parseLines(rest);
    for await (const lines of source) yield* parseLines(lines);
    notices.push(...decodingNotices);
    if (hasWeights)
      notices.push({ message: "The file gives weights to rows. They were not read: every row counts once." });
  }

  return {
    names: namesOf(({ type }) => type !== "relational"),
    declaredCategories: namesOf(({ type }) => type === "nominal"),
    batches: batches(),
    detected,
    notices,
  };
};
