// Asks for each cluster's name from its texts alone, and then for one narrative, which alone sees the outcome.
import { z } from "zod";
import { firstRequest } from "../../../llm/conversation.ts";
import { type Answer, type Ask, mapAnswer, type Prompt } from "../../../llm/language-model.ts";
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

/** All that the language model sees when it names a cluster. */
export interface ClusterTexts {
  terms: string[];
  examples: string[];
}

export interface ClusterName {
  name: string;
  description: string;
}

export interface NamingInput {
  /** The columns that the texts are from. */
  sources: string[];
  clusters: ClusterTexts[];
  /** For the narrative only: what the outcome is, and a line about it for each cluster. */
  outcome: { about: string; findings: string[] };
}

export interface ClusterNames {
  /** Those before a failure are kept. */
  names: ClusterName[];
  narrative?: Prose;
  failure?: string;
}

const TEXT_TOKENS = 120;
const SUMMARY_TOKENS = 200;
const NAME_TOKENS = 24;
const DESCRIPTION_TOKENS = 100;

const NAMING_PROMPT = `You name a cluster of similar texts from a table. ${INJECTION_GUARD}
Give a name of 2 to 5 words, and one or two sentences on what its texts share.
Reply with JSON only: {"name":"...","description":"..."}`;

const NARRATIVE_PROMPT = `You explain clusters of texts, and how they go with an outcome, to someone who is no expert. Use only the figures given. ${INJECTION_GUARD}
Write 4 to 8 plain sentences. A corrected p above 0.05 may be chance, and an association is not a cause.
Reply with JSON only: {"narrative":"..."}`;

const summaryPrompt = (keep: string): string =>
  `Summarise these lines in at most 80 words. Keep ${keep}. ${INJECTION_GUARD}
Reply with JSON only: {"summary":"..."}`;

/** Map-reduce summarisation: lines that overflow the context are summarised in groups, recursively, until they fit. */
async function askWithinContext<Value>(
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
  const summaries: string[] = [];
  for (let from = 0; from < lines.length; ) {
    const group = fitting(from);
    from += group.length;
    const user = [prompt.user, ...group].join("\n");
    const answer = await ask(z.object({ summary: proseSchema }), {
      ...prompt,
      system: summaryPrompt(keep),
      user,
      maxTokens: 250,
    });
    if ("failure" in answer) return answer;
    summaries.push(`Summary of some: ${promptQuote(answer.value.summary, SUMMARY_TOKENS)}`);
  }
  return askWithinContext(ask, schema, prompt, summaries, keep);
}

async function askForName(
  ask: Ask,
  purpose: string,
  { terms, examples }: ClusterTexts,
): Promise<Answer<ClusterName>> {
  const user = `Its telling terms: ${terms.map((term) => promptQuote(term, 12)).join(", ")}\nIts texts:`;
  const answer = await askWithinContext(
    ask,
    z.object({ name: proseSchema, description: proseSchema }),
    { purpose, system: NAMING_PROMPT, user, maxTokens: 200 },
    examples.map((text) => promptQuote(text, TEXT_TOKENS)),
    "the themes that the texts share",
  );
  return mapAnswer(answer, ({ name, description }) => ({
    name: clipToTokens(stripInvisible(name).replace(/\s+/g, " "), NAME_TOKENS),
    description: clipToTokens(stripInvisible(description), 2 * DESCRIPTION_TOKENS),
  }));
}

export async function nameClusters(
  ask: Ask,
  { sources, clusters, outcome }: NamingInput,
  onNamed: (names: ClusterName[]) => void = () => {},
): Promise<ClusterNames> {
  // Consent is given per purpose, so other columns and the narrative each ask for it again.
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
  const answer = await askWithinContext(
    ask,
    z.object({ narrative: proseSchema }),
    {
      purpose: "Narrative of the clusters and the outcome",
      system: NARRATIVE_PROMPT,
      user: outcome.about,
      maxTokens: 600,
    },
    lines,
    "the names and figures of the clusters that differ most",
  );
  if ("failure" in answer) return { names, ...answer };
  return { names, narrative: checkProse(answer.value.narrative, [outcome.about, ...lines].join("\n")) };
}

export interface NamingCost {
  calls: number;
  promptTokens: number;
  completionTokens: number;
}

/** A dry run with replies of full length. Retries and hidden reasoning come on top. */
export async function estimateNamingCost(input: NamingInput): Promise<NamingCost> {
  const cost = { calls: 0, promptTokens: 0, completionTokens: 0 };
  const long = "word ".repeat(SUMMARY_TOKENS);
  await nameClusters(async (schema, prompt) => {
    const request = firstRequest(schema, prompt);
    cost.calls++;
    cost.promptTokens += estimateTokens(request.messages.map(({ text }) => text).join("\n"));
    cost.completionTokens += request.maxTokens;
    return { value: schema.parse({ summary: long, name: long, description: long, narrative: long }) };
  }, input);
  return cost;
}
