// Asks for each cluster's name from its texts alone, and then for one account that may know the outcome.
import { z } from "zod";
import { firstRequest } from "../../../llm/conversation.ts";
import type { Answer, Prompt } from "../../../llm/language-model.ts";
import { type Ask, mapAnswer } from "../../../llm/language-model.ts";
import {
  INJECTION_GUARD,
  linesWithin,
  promptQuote,
  stripInvisible,
  tokensLeft,
} from "../../../llm/prompts/prompt-text.ts";
import { checkProse, type Prose } from "../../../llm/prompts/prose.ts";
import { proseSchema } from "../../../llm/prompts/reply-schema.ts";
import { clipToTokens, estimateTokens } from "../../../llm/tokens.ts";

/** All that a name may rest on. */
export interface ClusterTexts {
  terms: string[];
  examples: string[];
}

export interface ClusterName {
  name: string;
  description: string;
}

export interface Story {
  /** The columns that the texts are from. */
  sources: string[];
  clusters: ClusterTexts[];
  /** For the narrative only: what the outcome is, and a line about it for each cluster. */
  outcome: { about: string; findings: string[] };
}

export interface Told {
  /** Those before a failure are kept. */
  names: ClusterName[];
  narrative?: Prose;
  failure?: string;
}

const TEXT_TOKENS = 120;
const NOTE_TOKENS = 200;
const NAME_TOKENS = 24;
const DESCRIPTION_TOKENS = 100;

const NAMING = `You name a cluster of similar texts from a table. ${INJECTION_GUARD}
Give a name of 2 to 5 words, and one or two sentences on what its texts share.
Reply with JSON only: {"name":"...","description":"..."}`;

const NARRATING = `You explain clusters of texts, and how they go with an outcome, to someone who is no expert. Use only the figures given. ${INJECTION_GUARD}
Write 4 to 8 plain sentences. A corrected p above 0.05 may be chance, and an association is not a cause.
Reply with JSON only: {"narrative":"..."}`;

const summarising = (keep: string): string =>
  `Summarise these lines in at most 80 words. Keep ${keep}. ${INJECTION_GUARD}
Reply with JSON only: {"summary":"..."}`;

/** Lines that outgrow the prompt are summarised in groups, and those summaries likewise, until they fit. */
async function askAbout<Value>(
  ask: Ask,
  schema: z.ZodType<Value>,
  prompt: Prompt,
  lines: readonly string[],
  keep: string,
): Promise<Answer<Value>> {
  const fitting = (from: number): string[] =>
    linesWithin(lines.slice(from), String, tokensLeft(prompt.system, prompt.user));
  if (fitting(0).length === lines.length)
    return ask(schema, { ...prompt, user: [prompt.user, ...lines].join("\n") });
  const notes: string[] = [];
  for (let from = 0; from < lines.length; ) {
    const group = fitting(from);
    from += group.length;
    const user = [prompt.user, ...group].join("\n");
    const note = await ask(z.object({ summary: proseSchema }), {
      ...prompt,
      system: summarising(keep),
      user,
      maxTokens: 250,
    });
    if ("failure" in note) return note;
    notes.push(`Summary of some: ${promptQuote(note.value.summary, NOTE_TOKENS)}`);
  }
  return askAbout(ask, schema, prompt, notes, keep);
}

async function askForName(
  ask: Ask,
  purpose: string,
  { terms, examples }: ClusterTexts,
): Promise<Answer<ClusterName>> {
  const user = `Its telling terms: ${terms.map((term) => promptQuote(term, 12)).join(", ")}\nIts texts:`;
  const answer = await askAbout(
    ask,
    z.object({ name: proseSchema, description: proseSchema }),
    { purpose, system: NAMING, user, maxTokens: 200 },
    examples.map((text) => promptQuote(text, TEXT_TOKENS)),
    "the themes that the texts share",
  );
  return mapAnswer(answer, ({ name, description }) => ({
    name: clipToTokens(stripInvisible(name).replace(/\s+/g, " "), NAME_TOKENS),
    description: clipToTokens(stripInvisible(description), 2 * DESCRIPTION_TOKENS),
  }));
}

export async function tellStory(
  ask: Ask,
  { sources, clusters, outcome }: Story,
  onNamed: (names: ClusterName[]) => void = () => {},
): Promise<Told> {
  // A yes holds for a purpose, so other columns, and the outcome, each need their own.
  const columns = sources.map((name) => promptQuote(name)).join(", ");
  const names: ClusterName[] = [];
  for (const cluster of clusters) {
    const answer = await askForName(ask, `Names for clusters of ${columns}`, cluster);
    if ("failure" in answer) return { names, ...answer };
    names.push(answer.value);
    onNamed(names);
  }
  const lines = names.map(
    ({ name, description }, at) =>
      `Cluster ${at + 1}, ${promptQuote(name)}: ${promptQuote(description, DESCRIPTION_TOKENS)} ${outcome.findings[at]}`,
  );
  const answer = await askAbout(
    ask,
    z.object({ narrative: proseSchema }),
    {
      purpose: "Narrative of the clusters and the outcome",
      system: NARRATING,
      user: outcome.about,
      maxTokens: 600,
    },
    lines,
    "the names and figures of the clusters that differ most",
  );
  if ("failure" in answer) return { names, ...answer };
  return { names, narrative: checkProse(answer.value.narrative, [outcome.about, ...lines].join("\n")) };
}

export interface StoryCost {
  calls: number;
  promptTokens: number;
  completionTokens: number;
}

/** Rehearses every call with replies of full length. Retries and hidden reasoning come on top. */
export async function costOfStory(story: Story): Promise<StoryCost> {
  const cost = { calls: 0, promptTokens: 0, completionTokens: 0 };
  const long = "word ".repeat(NOTE_TOKENS);
  await tellStory(async (schema, prompt) => {
    const request = firstRequest(schema, prompt);
    cost.calls++;
    cost.promptTokens += estimateTokens(request.messages.map(({ text }) => text).join("\n"));
    cost.completionTokens += request.maxTokens;
    return { value: schema.parse({ summary: long, name: long, description: long, narrative: long }) };
  }, story);
  return cost;
}
