// What the engines inside the browser have in common.

import { unlessAborted } from "../abortable.ts";
import type { CompletionRequest } from "../language-model.ts";
import type { Complete } from "./provider.ts";

/** Sets no seed or low temperature by default: with them, a small model repeats its invalid reply on every retry. */
export function chatRequestOf({ messages, maxTokens, sampling }: CompletionRequest) {
  return {
    messages: messages.map(({ role, text }) => ({ role, content: text })),
    max_tokens: maxTokens,
    ...sampling,
  };
}

/** An engine has one context, so a request starts only once the one before it has really stopped. */
export function serializeRequests(complete: Complete): Complete {
  let before: Promise<unknown> = Promise.resolve();
  return (request, signal) => {
    const turn = before.then(() => {
      signal?.throwIfAborted();
      return complete(request, signal);
    });
    before = turn.catch(() => {});
    return unlessAborted(turn, signal);
  };
}
