// The header, row completion and first token tests (Bordt et al., 2024): the model continues the file's text.

import { counted, percent } from "../../../../format/index.ts";
import { estimateTokens } from "../../../../llm/tokens.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import type { CheckPlan, CheckSettings } from "../checks.ts";
import type { Excerpt } from "../excerpt.ts";
import { guessableFromAbove } from "../guessing/index.ts";
import { modeHits } from "../guessing/rules.ts";
import { hitRate } from "../hit-rate.ts";
import { parseRawRow, type RawRow } from "../raw-rows.ts";
import { buildCheckRequest, firstTokens, lastTokens, MAX_PREFIX_TOKENS, MAX_ROW_TOKENS } from "./prompts.ts";
import { scoreTest, skippedPlan } from "./scoring.ts";

const SHOWN_ROWS = 10;
const CUT_ROWS = [0, 2, 4, 6];
const REMAINDER_CHARACTERS = 40;
const OPENING_REPLY_TOKENS = 600;
const SPARE_TOKENS = 24;
const MAX_FIRST_TOKEN_CELLS = 4;
const FIRST_TOKEN_BUDGET = 40;
const TOO_FEW_ROWS = "The file has too few consecutive rows for this test.";

/** The expected answer for each row of the excerpt, and whether guessing would get it. */
function targetsOf({ blocks, dialect }: Excerpt, extract: (row: RawRow) => string, tokens: number) {
  const rows = blocks.flat();
  const depths = blocks.flatMap((block) => [...block.keys()]);
  const texts = rows.map((row) => firstTokens(extract(row), tokens));
  const cells = texts.map((text) => parseRawRow(text, 0, dialect).cells);
  const guessable = guessableFromAbove(cells, depths, SHOWN_ROWS);
  // In a short file each query shows fewer rows, so that there are enough places to ask about.
  const minDepth = depths.filter((depth) => depth >= SHOWN_ROWS).length >= 25 ? SHOWN_ROWS : 3;
  const eligible = [...rows.keys()].filter((at) => depths[at] >= minDepth);
  const byRow = texts.map((text, at) => ({
    expected: text.trim(),
    isGuessable: guessable[at],
    isTruncated: text !== extract(rows[at]),
  }));
  return { rows, depths, eligible, byRow, allGuessable: eligible.map((at) => guessable[at]) };
}

type Targets = ReturnType<typeof targetsOf>;

const wholeRows = (excerpt: Excerpt): Targets => targetsOf(excerpt, ({ text }) => text, MAX_ROW_TOKENS);

function nextRowPlan(
  purpose: string,
  { rows, depths, eligible, byRow, allGuessable }: Targets,
  settings: CheckSettings,
  remarks: string[],
  extract: (reply: string) => string = String,
): CheckPlan {
  if (eligible.length === 0) return skippedPlan(TOO_FEW_ROWS, "unclear");
  const asked = new Random(deriveSeed(settings.seed, purpose))
    .shuffle([...eligible])
    .slice(0, settings.queries);
  const queries = asked.map((at) => {
    const above = rows.slice(at - Math.min(depths[at], SHOWN_ROWS), at).map(({ text }) => `${text}\n`);
    return { ...byRow[at], prefix: lastTokens(above.join(""), MAX_PREFIX_TOKENS) };
  });
  // One limit for all queries, so that it does not reveal an answer's length.
  const maxTokens = Math.max(...queries.map((query) => estimateTokens(query.expected))) + SPARE_TOKENS;

  if (asked.length < settings.queries)
    remarks.push(`The file has only ${counted(asked.length, "place")} to ask about.`);
  if (queries.some((query) => query.isTruncated))
    remarks.push("Of a long answer, only the start is compared.");
  return {
    requests: queries.map(({ prefix }) => buildCheckRequest("row", prefix, maxTokens, settings)),
    scoreReplies: (replies) => scoreTest(queries, replies.map(extract), allGuessable, remarks),
  };
}

export function planRow(excerpt: Excerpt, settings: CheckSettings): CheckPlan {
  const targets = wholeRows(excerpt);
  const duplicates = 1 - new Set(targets.rows.map(({ text }) => text)).size / targets.rows.length;
  return nextRowPlan("row", targets, settings, [`Duplicates are ${percent(duplicates)} of the rows read.`]);
}

/** The token is the first cell, extended by the next cells while it is easy to guess (a counter, or few values). */
export function planToken(excerpt: Excerpt, settings: CheckSettings): CheckPlan {
  const maxCells = Math.min(MAX_FIRST_TOKEN_CELLS, excerpt.names.length);
  for (let cells = 1; ; cells++) {
    const token = ({ text, ends }: RawRow): string => text.slice(0, ends[cells - 1]);
    const targets = targetsOf(excerpt, token, FIRST_TOKEN_BUDGET);
    if (hitRate(targets.allGuessable) > 0.6 && cells < maxCells) continue;
    const tokens = targets.byRow.map(({ expected }) => expected);
    const extent = cells === 1 ? "the first cell" : `the first ${cells} cells, as fewer are easy to guess`;
    const remark = `The token is ${extent}. The commonest begins ${percent(hitRate(modeHits(tokens)))} of the rows read.`;
    return nextRowPlan("token", targets, settings, [remark], (reply) =>
      token(parseRawRow(reply, 0, excerpt.dialect)),
    );
  }
}

function commonPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Each cut asks for the rest of its row and all of the next, so no two ask for the same text. */
export function planOpening(excerpt: Excerpt, settings: CheckSettings): CheckPlan {
  const [first] = excerpt.blocks;
  const { byRow, allGuessable } = wholeRows(excerpt);
  const random = new Random(deriveSeed(settings.seed, "opening"));
  const cutRows = CUT_ROWS.filter((at) => at + 1 < first.length && first[at].text.trim().length > 1);
  const queries = cutRows.map((at) => {
    const letters = [...first[at].text.trimEnd()];
    const middle = Math.round((letters.length * (1 + random.uniform())) / 3);
    const cut = Math.min(Math.max(middle, letters.length - REMAINDER_CHARACTERS), letters.length - 1);
    const rowStart = letters.slice(0, cut).join("");
    const above = first.slice(0, at).map(({ text }) => `${text}\n`);
    const remainder = first[at].text.slice(rowStart.length).trimStart();
    const indent = first[at + 1].text.slice(0, first[at + 1].text.search(/\S/));
    return {
      ...byRow[at + 1],
      prefix: lastTokens(excerpt.preamble + above.join("") + rowStart, MAX_PREFIX_TOKENS),
      expected: `${remainder}\n${indent}${byRow[at + 1].expected}`,
      rowStart: rowStart.trimStart(),
      continuation: [remainder, ...first.slice(at + 1, at + 100).map(({ text }) => text)].join("\n"),
    };
  });
  if (queries.length === 0) return skippedPlan(TOO_FEW_ROWS, "unclear");
  return {
    requests: queries.map(({ prefix }) =>
      buildCheckRequest("opening", prefix, OPENING_REPLY_TOKENS, settings),
    ),
    scoreReplies(replies) {
      const continued = queries.map(({ rowStart, expected }, at) => {
        const reply = replies[at];
        // A chat model may restart the row that was cut.
        const isRestart = reply.startsWith(rowStart) && !reply.startsWith(expected);
        return isRestart ? reply.slice(rowStart.length).trimStart() : reply;
      });
      const matched = queries.map(({ continuation }, at) => commonPrefixLength(continuation, continued[at]));
      return scoreTest(queries, continued, allGuessable, [
        "An exact answer is the rest of the cut row and the row after it.",
        `The best continuation was right for ${counted(Math.max(...matched), "character")}.`,
      ]);
    },
  };
}
