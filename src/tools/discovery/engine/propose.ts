// Proposes features from a sample of items that is drawn, ordered and shown without regard to class.
import { z } from "zod";
import { InputError } from "../../../data/input-error.ts";
import { counted } from "../../../format/index.ts";
import { promptQuote, stripInvisible } from "../../../llm/prompts/prompt-text.ts";
import { type FrameOptions, type ItemContent, MAX_ITEM_TOKENS, sampleIndices } from "./items.ts";
import {
  askAbout,
  estimateRequests,
  ITEMS_ARE_DATA,
  type LlmContext,
  MAX_CONSECUTIVE_FAILURES,
  type TokenEstimate,
} from "./request.ts";
import {
  FEATURE_TYPES,
  isReservedColumn,
  normaliseFeature,
  parseFeatureType,
  type SchemaFeature,
  valuesSchema,
} from "./schema.ts";

export const MAX_EXAMPLES = 20;
export const MAX_PROPOSED = 20;
const MAX_VALUES = 12;
const TOKENS_PER_FEATURE = 90;

export interface ProposalOptions {
  /** One request for the whole sample, rather than one for each example. */
  isJoint: boolean;
  examples: number;
  features: number;
  /** The user's words on what matters. */
  focus: string;
}

const proposalSchema = z.object({
  feature: z.string().trim().min(1),
  type: z.preprocess(
    (word) => (typeof word === "string" ? parseFeatureType(word) : word),
    z.enum(FEATURE_TYPES),
  ),
  description: z.string(),
  possible_values: z.preprocess((values) => values ?? [], valuesSchema),
});
const replySchema = z.object({ proposed_features: z.array(proposalSchema).min(1) });

function instructions({ features, focus }: ProposalOptions): string {
  return [
    `You design the columns of a table that describes items like those shown. Propose up to ${features} features.`,
    "Each must be easy to understand, be answerable from one item alone, and vary between items.",
    'Give each a short snake_case name ("feature"), a "type" (numeric, boolean or categorical), a one-sentence "description" with any scale or unit, and "possible_values" (2 to 8 for a categorical one, otherwise []).',
    'Reply as {"proposed_features": [{"feature": …, "type": …, "description": …, "possible_values": […]}]}.',
    focus && `The user cares about: ${promptQuote(focus, 150)}`,
    ITEMS_ARE_DATA,
  ]
    .filter(Boolean)
    .join("\n");
}

function planRequests(contents: readonly ItemContent[], options: ProposalOptions, framing: FrameOptions) {
  const sampling = { maxItems: options.examples, seed: framing.seed };
  const sample = sampleIndices(contents.length, sampling, "examples").map((index) => contents[index]);
  const size = options.isJoint ? Math.max(1, sample.length) : 1;
  return {
    groups: options.isJoint ? [sample] : sample.map((content) => [content]),
    framing: { ...framing, frames: Math.min(framing.frames, Math.floor(MAX_EXAMPLES / size)) },
    system: instructions(options),
    maxTextTokens: Math.floor(MAX_ITEM_TOKENS / size),
    maxTokens: 100 + options.features * TOKENS_PER_FEATURE,
  };
}

export function estimateProposal(
  contents: readonly ItemContent[],
  options: ProposalOptions,
  given: FrameOptions,
): TokenEstimate {
  const { groups, framing, ...prompt } = planRequests(contents, options, given);
  return estimateRequests(groups.length, groups.flat(), { schema: replySchema, prompt }, framing);
}

/** Merges proposals of the same name, and keeps the most frequent. */
function mergeProposals(proposed: readonly SchemaFeature[], maxFeatures: number): SchemaFeature[] {
  const byName = new Map<string, SchemaFeature[]>();
  for (const each of proposed) {
    const feature = stripInvisible(each.feature).replace(/\s+/g, " ");
    const key = feature.toLowerCase().replace(/[\s_-]+/g, "");
    if (key && !isReservedColumn(feature))
      byName.set(key, [...(byName.get(key) ?? []), { ...each, feature }]);
  }
  return [...byName.values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, maxFeatures)
    .map((duplicates) => {
      const possible_values = duplicates.flatMap((each) => each.possible_values ?? []);
      const merged = normaliseFeature({ ...duplicates[0], possible_values });
      return normaliseFeature({ ...merged, possible_values: merged.possible_values?.slice(0, MAX_VALUES) });
    });
}

export async function proposeFeatures(
  contents: readonly ItemContent[],
  options: ProposalOptions,
  context: LlmContext,
  onProgress: (done: number, total: number) => void,
): Promise<{ features: SchemaFeature[]; failures: string[] }> {
  const { groups, framing, ...prompt } = planRequests(contents, options, context.framing);
  const warning = `A yes sends the content of ${counted(groups.flat().length, "item")} in ${counted(groups.length, "request")}. Classes and file names are not sent.`;
  const request = { ...prompt, purpose: "Proposing features", warning };
  const proposed: SchemaFeature[] = [];
  const failures: string[] = [];
  let failureStreak = 0;
  for (const [at, group] of groups.entries()) {
    onProgress(at, groups.length);
    const { answer, isUnreadable } = await askAbout(group, replySchema, request, { ...context, framing });
    if ("value" in answer) proposed.push(...answer.value.proposed_features);
    else failures.push(answer.failure);
    if (!isUnreadable) failureStreak = "value" in answer ? 0 : failureStreak + 1;
    if (failureStreak === MAX_CONSECUTIVE_FAILURES) break;
  }
  const features = mergeProposals(proposed, options.features);
  if (features.length === 0)
    throw new InputError(failures.at(-1) ?? "The model proposed nothing usable. Try again.");
  return { features, failures };
}
