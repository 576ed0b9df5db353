// The prompts that explain a run: a summary, and hypotheses with advice.

import { z } from "zod";
import type { Hypotheses } from "../../../../automl/llm-report.ts";
import { type Answer, type Ask, mapAnswer, type Prompt } from "../../../../llm/language-model.ts";
import { type DatasetSummary, describeTask, listColumns } from "../../../../llm/prompts/dataset-summary.ts";
import { INJECTION_GUARD, linesWithin, tokensLeft } from "../../../../llm/prompts/prompt-text.ts";
import { checkProse, type Prose } from "../../../../llm/prompts/prose.ts";
import { proseSchema } from "../../../../llm/prompts/reply-schema.ts";

const COLUMN_TOKENS = 300;
const MAX_ITEMS = 4;
const RULES = `Use only the figures given. ${INJECTION_GUARD}`;

const SUMMARY = `You explain the result of a machine learning run to someone who is no expert. ${RULES}
Write 3 to 6 plain sentences: what was predicted, which model won, how well it does against guessing, and what to be wary of.
Reply with JSON only: {"summary":"..."}`;

const HYPOTHESES = `You diagnose a machine learning run on a table. ${RULES}
Give 1 to ${MAX_ITEMS} hypotheses about what limits the model, each with its evidence, and 1 to ${MAX_ITEMS} things to try, best first. Each is one or two sentences.
Reply with JSON only: {"hypotheses":["..."],"advice":["..."]}`;

/** `facts` are lines of evidence, the most important first. */
function promptOf(
  purpose: string,
  system: string,
  dataset: DatasetSummary,
  facts: readonly string[],
  request: string,
): Prompt {
  const task = describeTask(dataset);
  const columns = listColumns(dataset, COLUMN_TOKENS).text;
  const lines = linesWithin(facts, String, tokensLeft(system, task, columns, request));
  return { purpose, system, user: [task, columns, ...lines, request].join("\n"), maxTokens: 700 };
}

export async function askForSummary(
  ask: Ask,
  dataset: DatasetSummary,
  facts: readonly string[],
): Promise<Answer<Prose>> {
  const prompt = promptOf("Summary", SUMMARY, dataset, facts, "Summarise this run.");
  return mapAnswer(await ask(z.object({ summary: proseSchema }), prompt), ({ summary }) =>
    checkProse(summary, prompt.user),
  );
}

export async function askForHypotheses(
  ask: Ask,
  dataset: DatasetSummary,
  facts: readonly string[],
): Promise<Answer<Hypotheses>> {
  const prompt = promptOf("Hypotheses", HYPOTHESES, dataset, facts, "Give your hypotheses and advice.");
  const list = z.array(proseSchema).min(1).meta({ maxItems: MAX_ITEMS });
  const checked = (texts: string[]): Prose[] =>
    [...new Set(texts)].slice(0, MAX_ITEMS).map((text) => checkProse(text, prompt.user));
  return mapAnswer(
    await ask(z.object({ hypotheses: list, advice: list }), prompt),
    ({ hypotheses, advice }) => ({
      hypotheses: checked(hypotheses),
      advice: checked(advice),
    }),
  );
}
