// The feature completion test (Bordt et al., 2024): the model fills in one column, given the rest of the row.

import { counted, percent, quote } from "../../../../format/index.ts";
import { linesWithin } from "../../../../llm/prompts/prompt-text.ts";
import { estimateTokens } from "../../../../llm/tokens.ts";
import { maxBy } from "../../../../math/arrays.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import type { CheckPlan, CheckSettings } from "../checks.ts";
import type { Excerpt } from "../excerpt.ts";
import { guessableFromRow, parseColumnCells } from "../guessing/index.ts";
import { hitRate } from "../hit-rate.ts";
import { buildCheckRequest, firstTokens, MAX_PREFIX_TOKENS } from "./prompts.ts";
import { scoreTest, skippedPlan } from "./scoring.ts";

const EXAMPLES = 3;
const CANDIDATE_COLUMNS = 6;
const CELL_TOKENS = 60;
const NAME_TOKENS = 20;
const SPARE_TOKENS = 16;
/** Far more than fit on a line. */
const MAX_CONTEXT_COLUMNS = 100;

const onOneLine = (text: string, tokens: number): string =>
  firstTokens(text.replace(/\s+/g, " "), tokens).trim();

export function planCell({ names, blocks }: Excerpt, settings: CheckSettings): CheckPlan {
  if (names.length < 2) return skippedPlan("This test needs two columns or more.", "unclear");
  // A duplicate would be the same query again, and count twice.
  const rows = [...new Map(blocks.flat().map(({ text, cells }) => [text, cells])).values()];
  const parsed = new Map<number, ReturnType<typeof parseColumnCells>>();
  const columnAt = (column: number) => {
    const result =
      parsed.get(column) ?? parseColumnCells(rows.map((cells) => onOneLine(cells[column], CELL_TOKENS)));
    parsed.set(column, result);
    return result;
  };
  const distinct = names.map((_, column) => new Set(rows.map((cells) => cells[column]).filter(Boolean)).size);
  const byDistinct = [...names.keys()].sort((a, b) => distinct[b] - distinct[a]);
  const candidates =
    settings.column === undefined ? byDistinct.slice(0, CANDIDATE_COLUMNS) : [settings.column];
  const rated = candidates.map((column) => {
    const guessable = guessableFromRow(columnAt, column, names.length);
    const { cells, numbers } = columnAt(column);
    // Row counters rank low: a model that knows a row seldom knows its number.
    const isCounter = hitRate(numbers.map(({ value }, row) => value - numbers[row - 1]?.value === 1)) > 0.5;
    const unguessable = new Set(cells.filter((cell, row) => cell && !guessable[row])).size;
    return { column, guessable, difficulty: isCounter ? 0.5 : unguessable };
  });
  const { column, guessable } = maxBy(rated, ({ difficulty }) => difficulty);

  const { cells } = columnAt(column);
  const filled = [...rows.keys()].filter((row) => cells[row]);
  const shuffled = new Random(deriveSeed(settings.seed, "cell")).shuffle([...filled]);
  const examples = shuffled.slice(0, EXAMPLES);
  const asked = shuffled.slice(EXAMPLES, EXAMPLES + settings.queries);
  if (asked.length === 0)
    return skippedPlan(`Too few different rows have a value for ${quote(names[column])}.`, "unclear");

  const label = (at: number): string => `${onOneLine(names[at], NAME_TOKENS)} =`;
  const contextColumns = [...names.keys()].filter((other) => other !== column).slice(0, MAX_CONTEXT_COLUMNS);
  const lineTokens = MAX_PREFIX_TOKENS / (EXAMPLES + 1) - CELL_TOKENS - NAME_TOKENS - 10;
  const line = (row: number): string => {
    const pair = (other: number): string => `${label(other)} ${onOneLine(rows[row][other], CELL_TOKENS)},`;
    return [...linesWithin(contextColumns, pair, lineTokens), label(column)].join(" ");
  };
  const exampleLines = examples.map((row) => `${line(row)} ${cells[row]}\n`).join("");
  const isGuessable = (row: number): boolean =>
    guessable[row] || examples.some((example) => cells[example] === cells[row]);
  const queries = asked.map((row) => ({
    prefix: exampleLines + line(row),
    expected: cells[row],
    isGuessable: isGuessable(row),
    isTruncated: cells[row] !== rows[row][column].replace(/\s+/g, " "),
  }));
  const maxTokens = Math.max(...asked.map((row) => estimateTokens(cells[row]))) + SPARE_TOKENS;

  const remarks = [
    `The column is ${quote(names[column])}, in which ${percent(distinct[column] / filled.length)} of the values are distinct.`,
  ];
  if (asked.length < settings.queries)
    remarks.push(`The file has only ${counted(asked.length, "different row")} to ask about.`);
  return {
    requests: queries.map(({ prefix }) => buildCheckRequest("cell", prefix, maxTokens, settings)),
    scoreReplies(replies) {
      const answers = replies.map((reply, at) => {
        const value = reply.startsWith(label(column)) ? reply.slice(label(column).length).trim() : reply;
        return /^"/.test(queries[at].expected) ? value : value.replace(/^"(.*)"$/m, "$1");
      });
      return scoreTest(queries, answers, shuffled.slice(EXAMPLES).map(isGuessable), remarks);
    },
  };
}
