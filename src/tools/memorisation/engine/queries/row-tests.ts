// The three tests in which the model goes on from some of the file's text.

import { percent } from "../../../../format/numbers.ts";
import { counted } from "../../../../format/text.ts";
import { estimateTokens } from "../../../../llm/tokens.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import type { CheckPlan, CheckSettings } from "../checks.ts";
import type { Excerpt } from "../excerpt.ts";
import { guessableFromAbove } from "../guessing/index.ts";
import { commonestHits } from "../guessing/rules.ts";
import { hitRate } from "../hit-rate.ts";
import { parseRawRow, type RawRow } from "../raw-rows.ts";
import { buildCheckRequest, firstTokens, lastTokens, MAX_PREFIX_TOKENS, MAX_ROW_TOKENS } from "./prompts.ts";
import { extractAnswer, unwrapReply } from "./replies.ts";
import { scoreTest, skippedPlan } from "./scoring.ts";

const SHOWN_ROWS = 10;
const CUT_ROWS = [0, 2, 4, 6];
const REMAINDER_CHARACTERS = 40;
const OPENING_REPLY_TOKENS = 600;
const SPARE_TOKENS = 24;
const TOKEN_CELLS = 4;
const TOKEN_TOKENS = 40;
const TOO_FEW = "The file has too few consecutive rows for this test.";

/** What is asked of each of the excerpt's rows, and whether a guess would get it. */
function targetsOf({ stretches, dialect }: Excerpt, wanted: (row: RawRow) => string, tokens: number) {
  const rows = stretches.flat();
  const depths = stretches.flatMap((stretch) => [...stretch.keys()]);
  const texts = rows.map((row) => firstTokens(wanted(row), tokens));
  const guessable = guessableFromAbove(
    texts.map((text) => parseRawRow(text, 0, dialect).cells),
    depths,
    SHOWN_ROWS,
  );
  // Where the rows are few, each query is shown fewer.
  const leastDepth = depths.filter((depth) => depth >= SHOWN_ROWS).length >= 25 ? SHOWN_ROWS : 3;
  const places = [...rows.keys()].filter((at) => depths[at] >= leastDepth);
  return {
    rows,
    depths,
    places,
    guessable,
    everywhere: places.map((at) => guessable[at]),
    expected: texts.map((text) => text.trim()),
    isCutShort: texts.map((text, at) => text !== wanted(rows[at])),
  };
}

type Targets = ReturnType<typeof targetsOf>;

const wholeRows = (excerpt: Excerpt): Targets => targetsOf(excerpt, ({ text }) => text, MAX_ROW_TOKENS);

function nextRowPlan(
  purpose: string,
  { rows, depths, places, guessable, everywhere, expected, isCutShort }: Targets,
  settings: CheckSettings,
  notes: string[],
  wanted: (reply: string) => string = String,
): CheckPlan {
  if (places.length === 0) return skippedPlan(TOO_FEW, "unclear");
  const asked = new Random(deriveSeed(settings.seed, purpose))
    .shuffle([...places])
    .slice(0, settings.queries);
  const queries = asked.map((at) => {
    const above = rows.slice(at - Math.min(depths[at], SHOWN_ROWS), at).map(({ text }) => `${text}\n`);
    return {
      cue: lastTokens(above.join(""), MAX_PREFIX_TOKENS),
      expected: expected[at],
      isGuessable: guessable[at],
    };
  });
  // The same limit for all, so that it gives no length away.
  const maxTokens = Math.max(...queries.map((query) => estimateTokens(query.expected))) + SPARE_TOKENS;
  const remarks = [...notes];
  if (asked.length < settings.queries)
    remarks.push(`The file has only ${counted(asked.length, "place")} to ask about.`);
  if (asked.some((at) => isCutShort[at])) remarks.push("Of a long answer, only the start is compared.");
  return {
    requests: queries.map(({ cue }) => buildCheckRequest("row", cue, maxTokens, settings)),
    conclude(replies) {
      const answers = asked.map((at, query) =>
        extractAnswer(expected[at], isCutShort[at], wanted(unwrapReply(replies[query], settings))),
      );
      return scoreTest(queries, answers, everywhere, remarks);
    },
  };
}

export function planRow(excerpt: Excerpt, settings: CheckSettings): CheckPlan {
  const targets = wholeRows(excerpt);
  const duplicates = 1 - new Set(targets.rows.map(({ text }) => text)).size / targets.rows.length;
  return nextRowPlan("row", targets, settings, [`Duplicates are ${percent(duplicates)} of the rows read.`]);
}

/** The token is the first cell. Where that is a counter or has few values, it takes in the next cells too. */
export function planToken(excerpt: Excerpt, settings: CheckSettings): CheckPlan {
  const most = Math.min(TOKEN_CELLS, excerpt.names.length);
  for (let cells = 1; ; cells++) {
    const token = ({ text, ends }: RawRow): string => text.slice(0, ends[cells - 1]);
    const targets = targetsOf(excerpt, token, TOKEN_TOKENS);
    if (hitRate(targets.everywhere) > 0.6 && cells < most) continue;
    const extent = cells === 1 ? "the first cell" : `the first ${cells} cells, as fewer are easy to guess`;
    const remark = `The token is ${extent}. The commonest begins ${percent(hitRate(commonestHits(targets.expected)))} of the rows read.`;
    return nextRowPlan("token", targets, settings, [remark], (reply) =>
      token(parseRawRow(reply, 0, excerpt.dialect)),
    );
  }
}

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Each cut asks for the rest of its row and all of the next, so no two ask for the same text. */
export function planOpening(excerpt: Excerpt, settings: CheckSettings): CheckPlan {
  const [first] = excerpt.stretches;
  const { guessable, everywhere, expected, isCutShort } = wholeRows(excerpt);
  const random = new Random(deriveSeed(settings.seed, "opening"));
  const queries = CUT_ROWS.filter((at) => at + 1 < first.length && first[at].text.trim().length > 1).map(
    (at) => {
      const letters = [...first[at].text.trimEnd()];
      const middle = Math.round((letters.length * (1 + random.uniform())) / 3);
      const cut = Math.min(Math.max(middle, letters.length - REMAINDER_CHARACTERS), letters.length - 1);
      const begun = letters.slice(0, cut).join("");
      const above = first.slice(0, at).map(({ text }) => `${text}\n`);
      const remainder = first[at].text.slice(begun.length).trimStart();
      const indent = first[at + 1].text.slice(0, first[at + 1].text.search(/\S/));
      return {
        cue: lastTokens(excerpt.preamble + above.join("") + begun, MAX_PREFIX_TOKENS),
        expected: `${remainder}\n${indent}${expected[at + 1]}`,
        isGuessable: guessable[at + 1],
        isCutShort: isCutShort[at + 1],
        begun: begun.trimStart(),
        onward: [remainder, ...first.slice(at + 1, at + 100).map(({ text }) => text)].join("\n"),
      };
    },
  );
  if (queries.length === 0) return skippedPlan(TOO_FEW, "unclear");
  return {
    requests: queries.map(({ cue }) => buildCheckRequest("opening", cue, OPENING_REPLY_TOKENS, settings)),
    conclude(replies) {
      const continued = queries.map(({ begun, expected }, at) => {
        const reply = unwrapReply(replies[at], settings);
        // A chat model may begin the broken row again.
        const isRestart = reply.startsWith(begun) && !reply.startsWith(expected);
        return isRestart ? reply.slice(begun.length).trimStart() : reply;
      });
      const longest = Math.max(...queries.map(({ onward }, at) => sharedStart(onward, continued[at])));
      const answers = queries.map(({ expected, isCutShort }, at) =>
        extractAnswer(expected, isCutShort, continued[at]),
      );
      return scoreTest(queries, answers, everywhere, [
        "An exact answer is the rest of the cut row and the row after it.",
        `The best continuation was right for ${counted(longest, "character")}.`,
      ]);
    },
  };
}
