// Plain text completion by OpenAI's `/completions`. The SDK's own call would wrap the text in a dialogue.
import { z } from "zod";
import type { Completion, CompletionRequest, LlmFailure } from "../language-model.ts";
import { hardenedFetch } from "./hardened-fetch.ts";
import type { Endpoint } from "./provider.ts";
import { connectionFailure, errorIn, httpFailure } from "./server-errors.ts";

const replySchema = z.object({
  choices: z.tuple([z.object({ text: z.string() })], z.unknown()),
  usage: z.object({ prompt_tokens: z.number(), completion_tokens: z.number() }).optional().catch(undefined),
});

function completionIn(body: string): Completion | undefined {
  try {
    const reply: unknown = JSON.parse(body);
    if (errorIn(reply)) return undefined;
    const { choices, usage } = replySchema.parse(reply);
    return {
      text: choices[0].text,
      promptTokens: usage?.prompt_tokens ?? 0,
      completionTokens: usage?.completion_tokens ?? 0,
    };
  } catch {
    return undefined;
  }
}

export async function continueText(
  { model, url, key }: Endpoint,
  { messages, maxTokens, sampling }: CompletionRequest,
  corsAdvice?: string,
  signal?: AbortSignal,
): Promise<Completion | LlmFailure> {
  const { host } = new URL(url);
  try {
    const response = await hardenedFetch(`${url}/completions`, {
      method: "POST",
      headers: { "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) },
      body: JSON.stringify({ model, prompt: messages[0].text, max_tokens: maxTokens, ...sampling }),
      signal,
    });
    const body = await response.text();
    const completion = response.ok && completionIn(body);
    if (completion) return completion;
    // A browser shows a redirect that it did not follow as status 0.
    const status = response.status || 302;
    const failure = httpFailure({ status, body, headers: Object.fromEntries(response.headers) }, host);
    if (status !== 404) return failure;
    return { ...failure, failure: `If this is a chat model, ask it as one. ${failure.failure}` };
  } catch {
    signal?.throwIfAborted();
    return connectionFailure(host, corsAdvice);
  }
}
