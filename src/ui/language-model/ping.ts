import { z } from "zod";
import { createLlmClient } from "../../llm/ask.ts";
import type { Answer, LanguageModel, Usage } from "../../llm/language-model.ts";

const PROMPT = {
  purpose: "Connection test",
  system: "You answer a connection test.",
  user: 'Reply with exactly {"ok": true}.',
  maxTokens: 500,
};

/** Goes the way of every real request, with nothing of the user's in it. */
export async function pingModel(model: LanguageModel, signal: AbortSignal): Promise<Answer<Usage>> {
  const asker = createLlmClient(model);
  const answer = await asker.ask(z.object({ ok: z.boolean() }), PROMPT, signal);
  return "failure" in answer ? answer : { value: asker.usage };
}
