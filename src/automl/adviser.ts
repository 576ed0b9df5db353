// What a run asks of a language model. The caller supplies the implementation.

import { messageOf } from "../data/input-error.ts";
import type { LanguageModel } from "../llm/language-model.ts";
import type { Space } from "../ml/search/space.ts";
import type { Reporter } from "./execution/reporter.ts";
import type { LanguageModelReport } from "./llm-report.ts";
import type { ModelSpec } from "./model-spec.ts";
import { type Notes, PROPOSED_SPACES } from "./notes.ts";
import type { RunPlan } from "./plan/index.ts";
import type { LeaderboardRow, RunFacts, Tuning } from "./result.ts";
import type { Clock } from "./schedule/clock.ts";

export interface Adviser {
  /** Search spaces by row id, for those rows that get one. */
  proposeSpaces(
    rows: readonly ModelSpec[],
    leaderboard: readonly LeaderboardRow[],
  ): Promise<Map<string, Space>>;
  /** Asks for a summary and for hypotheses, which go into the report. */
  explain(result: RunFacts): Promise<void>;
  report(tuning: readonly Tuning[]): LanguageModelReport;
}

export interface AdviserContext {
  readonly plan: RunPlan;
  readonly reporter: Reporter;
  readonly signal: AbortSignal;
  /** Present under a time budget. */
  readonly clock?: Clock;
}

type AdviserClass = new (context: AdviserContext, languageModel?: LanguageModel, notes?: Notes) => Adviser;

export interface RunExtras {
  languageModel?: LanguageModel;
  loadAdviser?: () => Promise<AdviserClass>;
  /** Whether the model's summary and hypotheses wait until they are asked for, as in the page. */
  explainsOnRequest?: boolean;
  /** Where the model's accepted replies are stored for later runs. */
  notes?: Notes;
}

/** The adviser's code loads only for a run with a language model, or with spaces that an earlier run stored. */
export async function adviserFor(
  context: AdviserContext,
  { languageModel, loadAdviser, notes }: RunExtras,
): Promise<Adviser | undefined> {
  try {
    if (!loadAdviser || (!languageModel && !(await notes?.get(PROPOSED_SPACES)))) return undefined;
    return new (await loadAdviser())(context, languageModel, notes);
  } catch (error) {
    context.reporter.warn(`The run goes on without a language model. ${messageOf(error)}`);
    return undefined;
  }
}
