// Fills in each item's values, with one request that holds only the features and that item's content.
import { z } from "zod";
import { InputError } from "../../../data/input-error.ts";
import { labelKey } from "../../../data/table.ts";
import { counted } from "../../../format/index.ts";
import { stripInvisible } from "../../../llm/prompts/prompt-text.ts";
import { CONTEXT_TOKENS, estimateTokens } from "../../../llm/tokens.ts";
import { sum } from "../../../math/statistics.ts";
import { type FrameOptions, type ItemContent, MAX_ITEM_TOKENS, sampleIndices } from "./items.ts";
import {
  askAbout,
  estimateRequests,
  ITEMS_ARE_DATA,
  type LlmContext,
  MAX_CONSECUTIVE_FAILURES,
  type TokenEstimate,
} from "./request.ts";
import { featureNameError, type SchemaFeature } from "./schema.ts";

export type FeatureValue = number | boolean | string | null;

/** Stored in IndexedDB, so its field names are fixed. */
export interface FilledItem {
  /** One for each feature. All are null after a failure. */
  values: FeatureValue[];
  raw: string;
  model: string;
  tokens: number;
  failure?: string;
}

// Rules of thumb: the least text that is worth describing, and the overhead of a message or a JSON reply.
const MIN_ITEM_TOKENS = 400;
const OVERHEAD_TOKENS = 100;

/** ASCII keys for the reply, as providers refuse some characters and `__proto__` is unsafe as a key. */
function replyKeys(features: readonly SchemaFeature[]): string[] {
  const keys = new Set<string>();
  for (const { feature } of features) {
    let key =
      feature
        .toLowerCase()
        .replace(/[^a-z\d]+/g, "_")
        .replace(/^[\d_]+|_$/g, "")
        .slice(0, 40) || "feature";
    while (keys.has(key)) key += `_${keys.size + 1}`;
    keys.add(key);
  }
  return [...keys];
}

/** Coerces spellings such as "3" or "Yes". Anything else is left for the schema to reject. */
function coerceValue({ type, possible_values }: SchemaFeature, value: unknown): unknown {
  if (typeof value === "object" || value === undefined) return value;
  const text = String(value).trim();
  const listed = possible_values?.find((each) => labelKey(each) === labelKey(text));
  if (listed !== undefined) return listed;
  if (/^(null|n\/a|unknown|)$/i.test(text)) return null;
  if (type === "numeric")
    return /^[+-]?[\d.]/.test(text) && Number.isFinite(Number(text)) ? Number(text) : value;
  if (type !== "boolean") return text;
  const key = labelKey(text);
  return /^(true|yes|1|false|no|0)$/.test(key) ? /^(true|yes|1)$/.test(key) : value;
}

function valueFormat({
  type,
  possible_values,
}: SchemaFeature): [z.ZodType<FeatureValue>, words: string, tokens: number] {
  if (type === "numeric") return [z.number(), "a number", 10];
  if (type === "boolean") return [z.boolean(), "true or false", 5];
  if (type === "text") return [z.string(), "one short sentence", 60];
  if (!possible_values) return [z.string(), "a category of one or two words", 15];
  const longest = Math.max(...possible_values.map(estimateTokens));
  return [z.enum(possible_values), `one of ${JSON.stringify(possible_values)}`, longest + 5];
}

function planRequest(features: readonly SchemaFeature[]) {
  const keys = replyKeys(features);
  const formats = features.map(valueFormat);
  const system = [
    "Describe the item with one JSON object that has exactly these keys. Use null where the item does not tell.",
    ...features.map(({ feature, description }, at) => {
      const meaning = [feature !== keys[at] && feature, description].filter(Boolean).join(": ");
      return `- ${keys[at]} (${formats[at][1]}) ${stripInvisible(meaning).replace(/\s+/g, " ")}`;
    }),
    ITEMS_ARE_DATA,
  ].join("\n");
  const schema = z.object(
    Object.fromEntries(
      features.map((feature, at) => [
        keys[at],
        z.preprocess((value) => coerceValue(feature, value), formats[at][0].nullable()),
      ]),
    ),
  );
  const valueTokens = formats.map(([, , tokens], at) => tokens + estimateTokens(keys[at]) + 4);
  const maxTokens = OVERHEAD_TOKENS + sum(valueTokens);
  const maxTextTokens = Math.min(
    MAX_ITEM_TOKENS,
    CONTEXT_TOKENS - OVERHEAD_TOKENS - estimateTokens(system) - maxTokens,
  );
  return { keys, schema, prompt: { system, maxTokens, maxTextTokens } };
}

/** Why these features cannot be filled in. */
export function schemaError(features: readonly SchemaFeature[]): string | undefined {
  if (features.length === 0) return "Propose, load or add some features first.";
  if (features.some((_, at) => featureNameError(features, at))) return "Mend the features' names first.";
  if (planRequest(features).prompt.maxTextTokens >= MIN_ITEM_TOKENS) return undefined;
  return "The features leave no room for an item in one request. Remove some, or shorten their descriptions.";
}

export function estimateFilling(
  contents: readonly ItemContent[],
  features: readonly SchemaFeature[],
  framing: FrameOptions,
): TokenEstimate {
  return estimateRequests(contents.length, contents, planRequest(features), framing);
}

/** `onFilled` gets each result with its index in `contents`, so the results so far survive an abort or an error. */
export async function fillValues(
  contents: readonly ItemContent[],
  features: readonly SchemaFeature[],
  { concurrency, ...llm }: LlmContext & { concurrency: number },
  onFilled: (at: number, filled: FilledItem) => void,
): Promise<void> {
  const problem = schemaError(features);
  if (problem) throw new InputError(problem);
  const { keys, schema, prompt } = planRequest(features);
  const warning = `A yes sends the content of ${counted(contents.length, "item")}, each in a request like this one. Classes and file names are not sent.`;
  // Files are listed class by class. Shuffling keeps the request order, and a server's outage, from revealing the
  // class.
  const pending = sampleIndices(contents.length, { maxItems: Infinity, seed: llm.framing.seed }, "order");
  const controller = new AbortController();
  const signal = AbortSignal.any([llm.signal, controller.signal]);
  const request = { ...prompt, purpose: "Filling in features", warning };
  const context = { ...llm, signal };
  let failureStreak = 0;
  let hasAsked = false;

  async function fillNext(): Promise<void> {
    const [at] = pending.splice(-1);
    const { answer, raw, tokens, isUnreadable } = await askAbout([contents[at]], schema, request, context);
    signal.throwIfAborted();
    const failure = "failure" in answer ? answer.failure : undefined;
    const values = keys.map((key) => ("value" in answer ? answer.value[key] : null));
    onFilled(at, { values, raw, tokens, model: llm.model.model, failure });
    if (isUnreadable) return;
    hasAsked = true;
    failureStreak = failure ? failureStreak + 1 : 0;
    if (failureStreak >= MAX_CONSECUTIVE_FAILURES && pending.length > 0)
      throw new InputError(`${failureStreak} items in a row failed. ${failure}`);
  }

  try {
    // The first request goes alone, so that the user is asked for consent only once.
    while (pending.length > 0 && !hasAsked) await fillNext();
    await Promise.all(
      Array.from({ length: concurrency }, async () => {
        while (pending.length > 0) await fillNext();
      }),
    );
  } finally {
    controller.abort();
  }
}
