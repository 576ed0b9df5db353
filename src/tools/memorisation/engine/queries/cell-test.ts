// The test in which the model fills in one column, given the rest of the row.

import { percent } from "../../../../format/numbers.ts";
import { counted, quote } from "../../../../format/text.ts";
import { linesWithin } from "../../../../llm/prompts/prompt-text.ts";
import { estimateTokens } from "../../../../llm/tokens.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import type { CheckPlan, CheckSettings } from "../checks.ts";
import type { Excerpt } from "../excerpt.ts";
import { guessableFromRow, parseColumnCells } from "../guessing/index.ts";
import { hitRate } from "../hit-rate.ts";
import { buildCheckRequest, firstTokens, MAX_PREFIX_TOKENS } from "./prompts.ts";
import { extractAnswer, unwrapReply } from "./replies.ts";
import { scoreTest, skippedPlan } from "./scoring.ts";

const EXAMPLES = 3;
const CANDIDATES = 6;
const CELL_TOKENS = 60;
const NAME_TOKENS = 20;
const SPARE_TOKENS = 16;
/** Far more than fit a line. */
const MAX_CLUES = 100;

const onOneLine = (text: string, tokens: number): string =>
  firstTokens(text.replace(/\s+/g, " "), tokens).trim();

export function planCell({ names, stretches }: Excerpt, settings: CheckSettings): CheckPlan {
  if (names.length < 2) return skippedPlan("This test needs two columns or more.", "unclear");
  // A duplicate would be the same query again, and count twice.
  const rows = [...new Map(stretches.flat().map(({ text, cells }) => [text, cells])).values()];
  const fields = new Map<number, ReturnType<typeof parseColumnCells>>();
  const field = (column: number) => {
    const known =
      fields.get(column) ?? parseColumnCells(rows.map((cells) => onOneLine(cells[column], CELL_TOKENS)));
    fields.set(column, known);
    return known;
  };
  const distinct = names.map((_, column) => new Set(rows.map((cells) => cells[column]).filter(Boolean)).size);
  const byVariety = [...names.keys()].sort((a, b) => distinct[b] - distinct[a]);
  const { column, guessable } = (
    settings.column === undefined ? byVariety.slice(0, CANDIDATES) : [settings.column]
  )
    .map((column) => {
      const guessable = guessableFromRow(field, column, names.length);
      const { cells, figures } = field(column);
      // A model that knows a row seldom knows its number.
      const counts = hitRate(figures.map(({ value }, row) => value - figures[row - 1]?.value === 1)) > 0.5;
      const hard = new Set(cells.filter((cell, row) => cell && !guessable[row])).size;
      return { column, guessable, merit: counts ? 0.5 : hard };
    })
    .reduce((best, each) => (each.merit > best.merit ? each : best));

  const { cells } = field(column);
  const filled = [...rows.keys()].filter((row) => cells[row]);
  const drawn = new Random(deriveSeed(settings.seed, "cell")).shuffle([...filled]);
  const [examples, asked] = [drawn.slice(0, EXAMPLES), drawn.slice(EXAMPLES, EXAMPLES + settings.queries)];
  if (asked.length === 0)
    return skippedPlan(`Too few different rows have a value for ${quote(names[column])}.`, "unclear");

  const label = (at: number): string => `${onOneLine(names[at], NAME_TOKENS)} =`;
  const clues = [...names.keys()].filter((other) => other !== column).slice(0, MAX_CLUES);
  const room = MAX_PREFIX_TOKENS / (EXAMPLES + 1) - CELL_TOKENS - NAME_TOKENS - 10;
  const line = (row: number): string =>
    [
      ...linesWithin(clues, (other) => `${label(other)} ${onOneLine(rows[row][other], CELL_TOKENS)},`, room),
      label(column),
    ].join(" ");
  const shown = examples.map((row) => `${line(row)} ${cells[row]}\n`).join("");
  const isGuessable = (row: number): boolean =>
    guessable[row] || examples.some((example) => cells[example] === cells[row]);
  const queries = asked.map((row) => ({
    cue: shown + line(row),
    expected: cells[row],
    isGuessable: isGuessable(row),
  }));
  const maxTokens = Math.max(...asked.map((row) => estimateTokens(cells[row]))) + SPARE_TOKENS;

  const remarks = [
    `The column is ${quote(names[column])}, in which ${percent(distinct[column] / filled.length)} of the values are distinct.`,
  ];
  if (asked.length < settings.queries)
    remarks.push(`The file has only ${counted(asked.length, "different row")} to ask about.`);
  return {
    requests: queries.map(({ cue }) => buildCheckRequest("cell", cue, maxTokens, settings)),
    conclude(replies) {
      const answers = asked.map((row, at) => {
        const reply = unwrapReply(replies[at], settings);
        const value = reply.startsWith(label(column)) ? reply.slice(label(column).length).trim() : reply;
        const isCutShort = cells[row] !== rows[row][column].replace(/\s+/g, " ");
        return extractAnswer(
          cells[row],
          isCutShort,
          /^"/.test(cells[row]) ? value : value.replace(/^"(.*)"$/m, "$1"),
        );
      });
      return scoreTest(queries, answers, drawn.slice(EXAMPLES).map(isGuessable), remarks);
    },
  };
}
