// Values for each item, from one request that holds nothing but the features and its content.
import { z } from "zod";
import { InputError } from "../../../data/input-error.ts";
import { labelKey } from "../../../data/table.ts";
import { counted } from "../../../format/text.ts";
import { stripInvisible } from "../../../llm/prompts/prompt-text.ts";
import { CONTEXT_TOKENS, estimateTokens } from "../../../llm/tokens.ts";
import {
  contentTokens,
  type FrameOptions,
  type ItemContent,
  MAX_ITEM_TOKENS,
  sampleIndices,
} from "./items.ts";
import {
  askAbout,
  ITEMS_ARE_DATA,
  type LlmContext,
  MAX_CONSECUTIVE_FAILURES,
  type TokenEstimate,
} from "./request.ts";
import { featureNameError, type SchemaFeature } from "./schema.ts";

export type FeatureValue = number | boolean | string | null;

export interface FilledItem {
  /** One a feature. All are null after a failure. */
  values: FeatureValue[];
  raw: string;
  model: string;
  tokens: number;
  failure?: string;
}

const MIN_ITEM_TOKENS = 400;
const FRAME_TOKENS = 100;

/** Plain names for the reply, as providers refuse some characters and `__proto__` is no key. */
function keysOf(features: readonly SchemaFeature[]): string[] {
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

const TRUTHS = new Map([
  ["true", true],
  ["yes", true],
  ["1", true],
  ["false", false],
  ["no", false],
  ["0", false],
]);

/** Forgives a value's spelling, such as "3" or "Yes", but not its meaning. */
function respelled({ type, possible_values }: SchemaFeature, value: unknown): unknown {
  if (typeof value === "object" || value === undefined) return value;
  const text = String(value).trim();
  const listed = possible_values?.find((each) => labelKey(each) === labelKey(text));
  if (listed !== undefined) return listed;
  if (/^(null|n\/a|unknown|)$/i.test(text)) return null;
  if (type === "numeric")
    return /^[+-]?[\d.]/.test(text) && Number.isFinite(Number(text)) ? Number(text) : value;
  return type === "boolean" ? (TRUTHS.get(labelKey(text)) ?? value) : text;
}

function formOf({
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

function planOf(features: readonly SchemaFeature[]) {
  const keys = keysOf(features);
  const forms = features.map(formOf);
  const system = [
    "Describe the item with one JSON object that has exactly these keys. Use null where the item does not tell.",
    ...features.map(({ feature, description }, at) => {
      const meaning = [feature !== keys[at] && feature, description].filter(Boolean).join(": ");
      return `- ${keys[at]} (${forms[at][1]}) ${stripInvisible(meaning).replace(/\s+/g, " ")}`;
    }),
    ITEMS_ARE_DATA,
  ].join("\n");
  const schema = z.object(
    Object.fromEntries(
      features.map((feature, at) => [
        keys[at],
        z.preprocess((value) => respelled(feature, value), forms[at][0].nullable()),
      ]),
    ),
  );
  const maxTokens = forms.reduce(
    (sum, [, , tokens], at) => sum + tokens + estimateTokens(keys[at]) + 4,
    FRAME_TOKENS,
  );
  const textRoom = Math.min(
    MAX_ITEM_TOKENS,
    CONTEXT_TOKENS - FRAME_TOKENS - estimateTokens(system) - maxTokens,
  );
  return { keys, schema, prompt: { system, maxTokens, textRoom } };
}

/** Why these features cannot be filled in. */
export function schemaError(features: readonly SchemaFeature[]): string | undefined {
  if (features.length === 0) return "Propose, load or add some features first.";
  if (features.some((_, at) => featureNameError(features, at))) return "Mend the features' names first.";
  if (planOf(features).prompt.textRoom >= MIN_ITEM_TOKENS) return undefined;
  return "The features leave no room for an item in one request. Remove some, or shorten their descriptions.";
}

export function estimateFilling(
  contents: readonly ItemContent[],
  features: readonly SchemaFeature[],
  framing: FrameOptions,
): TokenEstimate {
  const { schema, prompt } = planOf(features);
  const fixed = estimateTokens(prompt.system + JSON.stringify(z.toJSONSchema(schema)));
  return {
    requests: contents.length,
    promptTokens: contents.reduce(
      (sum, each) => sum + fixed + contentTokens(each, framing, prompt.textRoom),
      0,
    ),
    replyTokens: contents.length * prompt.maxTokens,
  };
}

/** `onFilled` hears of each by its place in `contents`. What it has heard stands, however this ends. */
export async function fillValues(
  contents: readonly ItemContent[],
  features: readonly SchemaFeature[],
  { atOnce, ...sitting }: LlmContext & { atOnce: number },
  onFilled: (at: number, filled: FilledItem) => void,
): Promise<void> {
  const fault = schemaError(features);
  if (fault) throw new InputError(fault);
  const { keys, schema, prompt } = planOf(features);
  const warning = `A yes sends the content of ${counted(contents.length, "item")}, each in a request like this one. Classes and file names are not sent.`;
  // Files come class by class. Shuffled, neither the order nor a failing server tells them apart.
  const waiting = sampleIndices(contents.length, { most: Infinity, seed: sitting.framing.seed }, "order");
  const halt = new AbortController();
  const signal = AbortSignal.any([sitting.signal, halt.signal]);
  let inARow = 0;
  let hasAsked = false;

  async function fillNext(): Promise<void> {
    const [at] = waiting.splice(-1);
    const { answer, raw, tokens, isUnread } = await askAbout(
      [contents[at]],
      schema,
      { ...prompt, purpose: "Filling in features", warning },
      { ...sitting, signal },
    );
    signal.throwIfAborted();
    const failure = "failure" in answer ? answer.failure : undefined;
    const values = keys.map((key) => ("value" in answer ? answer.value[key] : null));
    onFilled(at, { values, raw, tokens, model: sitting.model.model, failure });
    if (isUnread) return;
    hasAsked = true;
    inARow = failure ? inARow + 1 : 0;
    if (inARow >= MAX_CONSECUTIVE_FAILURES && waiting.length > 0)
      throw new InputError(`${inARow} items in a row failed. ${failure}`);
  }

  try {
    // Alone at first, so that the user is asked once.
    while (waiting.length > 0 && !hasAsked) await fillNext();
    await Promise.all(
      Array.from({ length: atOnce }, async () => {
        while (waiting.length > 0) await fillNext();
      }),
    );
  } finally {
    halt.abort();
  }
}
