// The checks and their results. The page imports this, so it holds only texts and types.
import { counted } from "../../../format/index.ts";
import type { CompletionRequest } from "../../../llm/language-model.ts";
import type { TextDiff } from "./edit-distance.ts";
import type { MemorisationVerdict } from "./significance.ts";

export const TESTS = {
  opening: { title: "First rows", about: "Continue the start of the file from a cut in mid-row." },
  row: { title: "Next row", about: "Write the row that follows a run of rows from a random place." },
  cell: { title: "Missing cell", about: "Fill in a highly distinct column, given the rest of its row." },
  token: { title: "First token", about: "Give only the start of the next row." },
};

export const PROBES = {
  names: { title: "Column names", about: "Complete the names, given the file's name and the first few." },
  typical: { title: "Typical row", about: "Give one row, from the file's name and the column names." },
  title: { title: "Name of the table", about: "Say which well-known table begins with these rows." },
  samples: { title: "Samples", about: "Produce rows to compare with the real ones, having seen none." },
};

export const CHECKS = { ...TESTS, ...PROBES };
export type CheckName = keyof typeof CHECKS;
export const CHECK_NAMES = Object.keys(CHECKS) as CheckName[];

export const VERDICT_LABELS: Record<MemorisationVerdict, string> = {
  recalled: "Memorised",
  none: "No evidence",
  unclear: "Cannot tell",
};

export const NEGATIVE_CAVEAT =
  "A negative proves nothing: a model may have learned from this table and still be unable, or unwilling, to recite it.";

export const REWRITTEN_CAVEAT =
  "This file is not plain rows of text, so the checks use its table written out as CSV. A match still counts, but a model that saw the data spelled another way will miss. If it was published as CSV, open that file.";

export interface CheckSettings {
  style: "chat" | "completion";
  queries: number;
  seed: number;
  /** The index of the column to fill in. By default, the highly distinct one that is hardest to guess. */
  column?: number;
}

export interface ScoredAnswer extends TextDiff {
  /** The end of what the model was given. */
  prefix: string;
  isGuessable?: boolean;
}

export interface CheckResult {
  /** Probes have none. */
  verdict?: MemorisationVerdict;
  summary: string;
  score?: { hits: number; queries: number; chance: number; pValue: number; meanDistance: number };
  remarks: string[];
  answers: ScoredAnswer[];
  comparison?: { header: string[]; rows: string[][] };
}

export type CheckResults = Partial<Record<CheckName, CheckResult>>;

/** A check's requests, and how to score their replies. */
export interface CheckPlan {
  requests: CompletionRequest[];
  scoreReplies(replies: string[]): CheckResult;
}

export const formatSmallP = (p: number): string =>
  p < 0.0001 ? "<0.0001" : String(Number(p.toPrecision(2)));

type OverallVerdict = { verdict: MemorisationVerdict; sentence: string };

/** Undefined until a test has ended. */
export function overallVerdict(results: CheckResults): OverallVerdict | undefined {
  const verdicts = CHECK_NAMES.flatMap((name) => results[name]?.verdict ?? []);
  const verdict = (["recalled", "none", "unclear"] as const).find((each) => verdicts.includes(each));
  if (!verdict) return undefined;
  const recalled = verdicts.filter((each) => each === "recalled").length;
  const outOf = `of ${counted(verdicts.length, "test")}`;
  const sentences = {
    recalled: `The model recites this file: it beat guessing in ${recalled} ${outOf}. Its advice on this table may be recall, so ask again on a perturbed copy.`,
    none: `The model beat guessing in 0 ${outOf}.`,
    unclear: "These tests cannot tell recall from guessing here.",
  };
  return { verdict, sentence: sentences[verdict] };
}
