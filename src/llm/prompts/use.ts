// What the uses have in common when they ask.
import { z } from "zod";
import type { Answer, Prompt } from "../language-model.ts";

/** An Asker's `ask`, with the caller's own signal and limits. */
export type Ask = <Value>(schema: z.ZodType<Value>, prompt: Prompt) => Promise<Answer<Value>>;

/** A provider that enforces the schema keeps to these names. From any other, an unknown one is dropped later. */
export const oneOf = (names: readonly string[]): z.ZodString =>
  names.length > 0 ? z.string().meta({ enum: [...new Set(names)] }) : z.string();

export function mapAnswer<From, To>(answer: Answer<From>, change: (value: From) => To): Answer<To> {
  return "value" in answer ? { value: change(answer.value) } : answer;
}
