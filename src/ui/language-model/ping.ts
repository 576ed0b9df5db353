import { z } from "zod";
import { createLlmClient } from "../../llm/ask.ts";
import type { Answer, LanguageModel, Usage } from "../../llm/language-model.ts";

const PROMPT = {
  purpose: "Connection test",
  system: "You answer a connection test.",
  user: 'Reply with exactly {"ok": true}.',
  maxTokens: 500,
};

/** Takes the same path as a real request, but holds no user data. */
export async function pingModel(model: LanguageModel, signal: AbortSignal): Promise<Answer<Usage>> {
  const client = createLlmClient(model);
  const answer = await client.ask(z.object({ ok: z.boolean() }), PROMPT, signal);
  return "failure" in answer ? answer : { value: client.usage };
}
