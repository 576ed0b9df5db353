// Builds the first request and its retries, each to fit the context window.
import { z } from "zod";
import type { CompletionRequest, Message, Prompt } from "./language-model.ts";
import { CONTEXT_TOKENS, clipToTokens, estimateTokens } from "./tokens.ts";

const DEFAULT_REPLY_TOKENS = 1000;
const MIN_REPLY_TOKENS = 256;
const MAX_ERROR_TOKENS = 200;
/** The tokens that a chat template adds around each message. */
const MESSAGE_OVERHEAD_TOKENS = 8;

const tokensOf = (messages: readonly Message[]): number =>
  messages.reduce((total, { text }) => total + estimateTokens(text) + MESSAGE_OVERHEAD_TOKENS, 0);

/** The schema of zod's output type, in which objects are closed and a property with a default is required. */
function jsonSchemaOf(schema: z.ZodType): Record<string, unknown> {
  const { $schema: _dialect, ...jsonSchema } = z.toJSONSchema(schema, {
    unrepresentable: "any",
    override: ({ jsonSchema: node }) => {
      // Strict modes refuse it.
      delete node.default;
      // zod bounds every integer by the safe range, which only wastes tokens.
      if (node.minimum === Number.MIN_SAFE_INTEGER) delete node.minimum;
      if (node.maximum === Number.MAX_SAFE_INTEGER) delete node.maximum;
    },
  });
  return jsonSchema;
}

/** The tokens left for the reply. A long prompt reduces them, but never below `MIN_REPLY_TOKENS`. */
function replyBudget(messages: readonly Message[], requested: number): number {
  return Math.min(requested, Math.max(CONTEXT_TOKENS - tokensOf(messages), MIN_REPLY_TOKENS));
}

export function firstRequest(schema: z.ZodType, prompt: Prompt): CompletionRequest {
  const { purpose, system, user, pictures, warning, maxTokens = DEFAULT_REPLY_TOKENS } = prompt;
  const messages: Message[] = [
    // OpenAI rejects JSON mode unless a message contains the word "JSON".
    { role: "system", text: `${system}\n\nReply with JSON only.` },
    { role: "user", text: user, ...(pictures?.length ? { pictures } : {}) },
  ];
  return {
    purpose,
    warning,
    messages,
    schema: jsonSchemaOf(schema),
    maxTokens: replyBudget(messages, maxTokens),
  };
}

/** Sends the error back to the model, with its invalid reply if all of that fits the context. */
export function retryRequest(first: CompletionRequest, reply: string, error: string): CompletionRequest {
  const feedback = `Your last reply could not be used.\n${clipToTokens(error, MAX_ERROR_TOKENS)}\nReply again, with JSON only.`;
  const turns: Message[] = [
    ...first.messages,
    { role: "assistant", text: reply },
    { role: "user", text: feedback },
  ];
  if (reply.trim() && tokensOf(turns) + first.maxTokens <= CONTEXT_TOKENS)
    return { ...first, messages: turns };
  // Some chat templates refuse two user messages in a row.
  const [system, user] = first.messages;
  const messages = [system, { ...user, text: `${user.text}\n\n${feedback}` }];
  return { ...first, messages, maxTokens: replyBudget(messages, first.maxTokens) };
}
