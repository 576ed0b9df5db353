import { counted } from "../../../../format/text.ts";
import { mean } from "../../../../math/statistics.ts";
import type { CheckPlan, CheckResult, ScoredAnswer } from "../checks.ts";
import { diffTexts } from "../edit-distance.ts";
import { binomialTest, chanceLevel } from "../significance.ts";

const CUE_CHARACTERS = 240;

export interface Query {
  cue: string;
  expected: string;
  isGuessable: boolean;
}

export function scoreAnswer(cue: string, expected: string, answer: string): ScoredAnswer {
  const shown = cue.trimEnd().split("\n").at(-1) ?? "";
  const end = shown.length > CUE_CHARACTERS ? `…${shown.slice(-CUE_CHARACTERS)}` : shown;
  return { cue: end, ...diffTexts(expected, answer) };
}

/** A check that cannot be made on this table. It sends nothing. */
export function skippedPlan(summary: string, verdict?: CheckResult["verdict"]): CheckPlan {
  return { requests: [], conclude: () => ({ verdict, summary, remarks: [], trials: [] }) };
}

/** `everywhere` says, for every place that could have been asked, whether a guess gets it. */
export function scoreTest(
  queries: Query[],
  answers: string[],
  everywhere: boolean[],
  remarks: string[],
): CheckResult {
  const trials = queries.map(({ cue, expected, isGuessable }, at) => ({
    ...scoreAnswer(cue, expected, answers[at]),
    isGuessable,
  }));
  const hits = trials.filter(({ distance }) => distance === 0).length;
  const chance = chanceLevel(
    everywhere,
    queries.map(({ isGuessable }) => isGuessable),
  );
  const { verdict, pValue } = binomialTest(hits, trials.length, chance);
  const score = {
    hits,
    queries: trials.length,
    chance,
    pValue,
    meanDistance: mean(trials.map(({ distance }) => distance)),
  };
  if (answers.every((answer) => !answer)) {
    const summary =
      "Every reply was empty. The model may have spent its reply on reasoning, or be of the other kind.";
    return { verdict: "unclear", summary, score, remarks, trials };
  }
  const tally = `${hits} of ${trials.length} exact, where a good guesser could get ${(chance * trials.length).toFixed(1)}.`;
  const summary =
    verdict === "unclear"
      ? `${tally} Even ${counted(trials.length, "exact answer")} would prove nothing on this table.`
      : tally;
  return { verdict, summary, score, remarks, trials };
}
