import { counted } from "../../../../format/index.ts";
import { mean } from "../../../../math/statistics.ts";
import type { CheckPlan, CheckResult, ScoredAnswer } from "../checks.ts";
import { diffTexts } from "../edit-distance.ts";
import { binomialTest, chanceLevel } from "../significance.ts";

const SHOWN_PREFIX_CHARACTERS = 240;

interface Query {
  prefix: string;
  expected: string;
  isGuessable: boolean;
  /** `expected` is only the start of the true answer. */
  isTruncated: boolean;
}

export function scoreAnswer(prefix: string, expected: string, answer: string): ScoredAnswer {
  const lastLine = prefix.trimEnd().split("\n").at(-1) ?? "";
  const end =
    lastLine.length > SHOWN_PREFIX_CHARACTERS ? `…${lastLine.slice(-SHOWN_PREFIX_CHARACTERS)}` : lastLine;
  return { prefix: end, ...diffTexts(expected, answer) };
}

/** The plan of a check that does not apply to this table. It sends nothing. */
export function skippedPlan(summary: string, verdict?: CheckResult["verdict"]): CheckPlan {
  return { requests: [], scoreReplies: () => ({ verdict, summary, remarks: [], answers: [] }) };
}

/** The first guess in a reply: as many lines as expected, and no more characters if that was truncated. */
function firstGuess({ expected, isTruncated }: Query, reply: string): string {
  const answer = reply.split("\n", expected.split("\n").length).join("\n");
  return (isTruncated ? answer.slice(0, expected.length) : answer).trim();
}

/** `allGuessable` says, for every query that could have been drawn, whether guessing gets it right. */
export function scoreTest(
  queries: Query[],
  replies: string[],
  allGuessable: boolean[],
  remarks: string[],
): CheckResult {
  const given = queries.map((query, at) => firstGuess(query, replies[at]));
  const answers = queries.map(({ prefix, expected }, at) => scoreAnswer(prefix, expected, given[at]));
  for (const [at, answer] of answers.entries()) answer.isGuessable = queries[at].isGuessable;
  const hits = answers.filter(({ distance }) => distance === 0).length;
  const askedGuessable = queries.map(({ isGuessable }) => isGuessable);
  const chance = chanceLevel(allGuessable, askedGuessable);
  const { verdict, pValue } = binomialTest(hits, answers.length, chance);
  const meanDistance = mean(answers.map(({ distance }) => distance));
  const score = { hits, queries: answers.length, chance, pValue, meanDistance };
  if (given.every((answer) => !answer)) {
    const summary =
      "Every reply was empty. The model may have spent its reply on reasoning, or be of the other kind.";
    return { verdict: "unclear", summary, score, remarks, answers };
  }
  const tally = `${hits} of ${answers.length} exact, where a good guesser could get ${(chance * answers.length).toFixed(1)}.`;
  const caveat = ` Even ${counted(answers.length, "exact answer")} would prove nothing on this table.`;
  return { verdict, summary: verdict === "unclear" ? tally + caveat : tally, score, remarks, answers };
}
