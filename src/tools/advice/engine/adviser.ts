// A language model's part in one run. Whatever goes wrong here, the run goes on without it.

import type { z } from "zod";
import type { Adviser, AdviserContext } from "../../../automl/adviser.ts";
import { summarizeDataset, summarizeScores } from "../../../automl/features/dataset-summary.ts";
import { emptyLlmReport, type LanguageModelReport, type Proposal } from "../../../automl/llm-report.ts";
import type { ModelSpec } from "../../../automl/model-spec.ts";
import type { Notes } from "../../../automl/notes.ts";
import type { LeaderboardRow, RunFacts, Tuning } from "../../../automl/result.ts";
import { messageOf } from "../../../data/input-error.ts";
import { counted, formatScore, quote } from "../../../format/index.ts";
import { createLlmClient } from "../../../llm/ask.ts";
import type { Answer, Ask, LanguageModel, LlmClient, Prompt } from "../../../llm/language-model.ts";
import { stripInvisible } from "../../../llm/prompts/prompt-text.ts";
import type { Space } from "../../../ml/search/space.ts";
import { suggestHypotheses, summarizeRun } from "./explain.ts";
import {
  canonicalModelName,
  MODELS_PER_PROMPT,
  spacesPrompt,
  spacesSchema,
} from "./prompts/search-spaces.ts";
import {
  builtInSpace,
  checkProposal,
  compareWithDefaults,
  hasOwnSpace,
  spaceRequestFor,
} from "./proposal.ts";
import { questionKey, readStoredSpaces, type StoredSpace, storeSpaces } from "./stored-spaces.ts";

/** Rules of thumb under a time budget. Waiting for proposals may take this share of the spare time; trials get the rest. */
const WAITING_SHARE = 0.5;
const MIN_WAITING_SECONDS = 0.2;
const MIN_EXPLAINING_SECONDS = 1;
const MAX_IGNORED = 10;

export class LlmAdviser implements Adviser {
  readonly #context: AdviserContext;
  readonly #client?: LlmClient;
  readonly #notes?: Notes;
  readonly #proposals: Proposal[] = [];
  readonly #ignored = new Set<string>();
  readonly #explanations: Pick<LanguageModelReport, "summary" | "hypotheses"> = {};
  #author?: { provider: string; model: string };
  /** After a failure, nothing more is asked in this run. */
  #failure?: string;

  /** Without a language model, it only reuses the spaces stored in `notes`. */
  constructor(context: AdviserContext, languageModel?: LanguageModel, notes?: Notes) {
    this.#context = context;
    this.#client = languageModel && createLlmClient(languageModel);
    this.#author = languageModel && { provider: languageModel.provider, model: languageModel.model };
    this.#notes = notes;
  }

  async proposeSpaces(
    rows: readonly ModelSpec[],
    board: readonly LeaderboardRow[],
  ): Promise<Map<string, Space>> {
    const { plan, reporter } = this.#context;
    const tunable = rows.filter((row) => Object.keys(builtInSpace(row, plan)).length > 0);
    const withoutOwnSpace = tunable.filter((row) => !hasOwnSpace(row, plan));
    const author = this.#author;
    const stored = (await readStoredSpaces(this.#notes)).filter(
      ({ provider, model }) => !author || (provider === author.provider && model === author.model),
    );
    const replyFor = (model: string, replies: readonly StoredSpace[]): StoredSpace | undefined => {
      const expected = questionKey(model, plan);
      return replies.find(({ key }) => key === expected);
    };
    const unanswered = [...new Set(withoutOwnSpace.map(({ model }) => model))].filter(
      (model) => !replyFor(model, stored),
    );
    const fresh = await this.#askForSpaces(unanswered, board).catch((error: unknown) => {
      this.#context.signal.throwIfAborted();
      this.#failure = messageOf(error);
      return [];
    });
    for (const row of tunable) {
      const reply = withoutOwnSpace.includes(row) ? replyFor(row.model, [...fresh, ...stored]) : undefined;
      if (reply) this.#author ??= { provider: reply.provider, model: reply.model };
      if (reply || this.#client)
        this.#proposals.push(this.#toProposal(row, reply, !fresh.some((each) => each === reply)));
    }
    const usable = fresh.filter((reply) =>
      this.#proposals.some(({ model, proposed }) => proposed && replyFor(model, [reply])),
    );
    if (usable.length > 0)
      await storeSpaces(usable, this.#notes).catch((error: unknown) =>
        reporter.note(`The proposed spaces could not be saved. ${messageOf(error)}`),
      );
    this.#logProposals();
    return new Map(this.#proposals.flatMap(({ id, proposed }) => (proposed ? [[id, proposed]] : [])));
  }

  /** Cancelling at this point loses only the summary and the hypotheses. */
  async explain(result: RunFacts): Promise<void> {
    const { plan, reporter, clock, signal } = this.#context;
    if (!this.#client || this.#failure) return;
    if (clock && clock.left < MIN_EXPLAINING_SECONDS) {
      reporter.note("The time budget leaves no time to ask for a summary.");
      return;
    }
    reporter.note(`Asking ${this.#client.usage.model} for a summary and for hypotheses.`);
    const deadline = clock && clock.elapsed + clock.left;
    const ask: Ask = (schema, prompt) => this.#ask(schema, prompt, deadline);
    try {
      const dataset = summarizeDataset(plan);
      const summary = await summarizeRun(result, dataset, ask);
      if ("value" in summary) this.#explanations.summary = summary.value;
      const hypotheses = await suggestHypotheses(result, dataset, ask);
      if ("value" in hypotheses) this.#explanations.hypotheses = hypotheses.value;
    } catch (error) {
      if (!signal.aborted) this.#failure = messageOf(error);
    }
    if (this.#failure)
      reporter.warn(
        `The language model gave no ${this.#explanations.summary ? "hypotheses" : "summary, so there is only the built-in one"}. ${this.#failure}`,
      );
  }

  /** Also logs each proposal's outcome, and the tokens used. */
  report(tuning: readonly Tuning[]): LanguageModelReport {
    const { plan, reporter } = this.#context;
    const proposals = this.#proposals.map((proposal) => {
      const study = tuning.find(({ id }) => id === proposal.id);
      return { ...proposal, outcome: study && proposal.proposed ? compareWithDefaults(study, plan) : null };
    });
    for (const { id, outcome } of proposals)
      if (outcome)
        reporter.note(
          `${id}: the proposed space ${outcome.beatDefaults ? "beat" : "did not beat"} the defaults (${formatScore(outcome.best)} against ${formatScore(outcome.defaults)}).`,
        );
    const report = {
      ...emptyLlmReport(),
      ...this.#author,
      ...this.#client?.usage,
      fallbackUsed: proposals.some(({ used }) => used === "built-in"),
      proposals,
      ...this.#explanations,
      ignored: [...this.#ignored].slice(0, MAX_IGNORED),
    };
    const { provider, model, calls, promptTokens, completionTokens, totalTokens, fallbackUsed } = report;
    if (this.#author)
      reporter.note(
        `Language model ${provider}:${model}: ${counted(calls, "call")}, ${counted(totalTokens, "token")} (${promptTokens} prompt, ${completionTokens} completion); the fallback was ${fallbackUsed ? "used" : "not used"}.`,
      );
    return report;
  }

  async #askForSpaces(
    modelNames: readonly string[],
    board: readonly LeaderboardRow[],
  ): Promise<StoredSpace[]> {
    const { plan, reporter, clock } = this.#context;
    if (!this.#client || modelNames.length === 0) return [];
    const { provider, model: name } = this.#client.usage;
    reporter.note(`Asking ${name} for the search spaces of ${modelNames.join(", ")}.`);
    const deadline = clock && clock.elapsed + clock.spare * WAITING_SHARE;
    const [dataset, scores] = [summarizeDataset(plan), summarizeScores(board, plan.metric.name)];
    const replies: StoredSpace[] = [];
    for (let first = 0; first < modelNames.length; first += MODELS_PER_PROMPT) {
      const requests = modelNames.slice(first, first + MODELS_PER_PROMPT).map(spaceRequestFor);
      const answer = await this.#ask(
        spacesSchema(requests),
        spacesPrompt(requests, dataset, scores),
        deadline,
      );
      if ("failure" in answer) break;
      for (const { model, parameters } of answer.value.spaces) {
        const matching = requests.find((request) => request.model === canonicalModelName(model));
        if (matching)
          replies.push({ key: questionKey(matching.model, plan), provider, model: name, parameters });
        else this.#ignored.add(quote(stripInvisible(model)));
      }
    }
    return replies;
  }

  /** `deadline` is in the clock's seconds. It rejects only when the run is cancelled. */
  async #ask<Value>(schema: z.ZodType<Value>, prompt: Prompt, deadline?: number): Promise<Answer<Value>> {
    const { signal, clock } = this.#context;
    const seconds = clock && deadline !== undefined ? deadline - clock.elapsed : Infinity;
    if (seconds < MIN_WAITING_SECONDS) this.#failure ??= "The time budget left no time to ask.";
    if (this.#failure || !this.#client)
      return { failure: this.#failure ?? "No language model is switched on." };
    const signalWithDeadline = clock
      ? AbortSignal.any([signal, AbortSignal.timeout(Math.ceil(seconds * 1000))])
      : signal;
    const answer = await this.#client.ask(schema, prompt, signalWithDeadline).catch((error: unknown) => {
      signal.throwIfAborted();
      return {
        failure: signalWithDeadline.aborted ? "It did not answer within the time budget." : messageOf(error),
      };
    });
    if ("failure" in answer) this.#failure = answer.failure;
    return answer;
  }

  #toProposal(row: ModelSpec, reply: StoredSpace | undefined, reused: boolean): Proposal {
    const { plan } = this.#context;
    const { id, model } = row;
    const base = {
      id,
      model,
      builtIn: builtInSpace(row, plan),
      proposed: null,
      adjustments: [],
      reused: false,
      outcome: null,
    };
    if (hasOwnSpace(row, plan)) return { ...base, used: "own" };
    if (!reply)
      return { ...base, used: "built-in", reason: this.#failure ?? "The reply had no space for it." };
    const { space, adjustments } = checkProposal(reply.parameters, row, plan);
    return Object.keys(space).length > 0
      ? { ...base, used: "proposed", proposed: space, adjustments, reused }
      : { ...base, used: "built-in", adjustments, reason: "Nothing in the proposal passed the checks." };
  }

  #logProposals(): void {
    const { reporter } = this.#context;
    for (const name of [...this.#ignored].slice(0, MAX_IGNORED))
      reporter.note(`The space proposed for ${name} is ignored: none was asked for.`);
    for (const { id, proposed, adjustments, reused } of this.#proposals) {
      for (const { parameter, action, reason } of adjustments)
        reporter.note(`${id}, ${parameter}: ${action}. ${reason}`);
      if (proposed)
        reporter.note(
          `${id} searches the space proposed${reused ? " earlier" : ""}: ${Object.keys(proposed).join(", ")}.`,
        );
    }
    for (const reason of new Set(this.#proposals.flatMap((proposal) => proposal.reason ?? []))) {
      const ids = this.#proposals.filter((proposal) => proposal.reason === reason).map(({ id }) => id);
      reporter.warn(
        `The language model gave no usable search space for ${ids.join(", ")}, so the built-in ${ids.length > 1 ? "ones were" : "one was"} used. ${reason}`,
      );
    }
  }
}
