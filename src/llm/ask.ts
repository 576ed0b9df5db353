import { messageOf } from "../data/input-error.ts";
import { counted } from "../format/index.ts";
import { combineSignals, sleep, unlessAborted } from "./abortable.ts";
import { firstRequest, retryRequest } from "./conversation.ts";
import type {
  Answer,
  Completion,
  CompletionRequest,
  LanguageModel,
  LlmClient,
  LlmFailure,
  Usage,
} from "./language-model.ts";
import { DEFAULT_TIMEOUT_SECONDS } from "./providers/provider.ts";
import { parseReply } from "./reply.ts";
import { clipToTokens } from "./tokens.ts";

/** The backoff before the second attempt and the third. */
export const RETRY_SECONDS = [1.5, 3];
export const MAX_RETRY_SECONDS = 60;
const SHOWN_ERROR_TOKENS = 80;

/** Runs one request under a time limit. An exception becomes a failure, which is retryable only after a timeout. */
export async function attemptRequest<Reply>(
  send: (signal: AbortSignal) => Promise<Reply>,
  seconds: number,
  timeoutMessage: string,
  signal?: AbortSignal,
): Promise<Reply | LlmFailure> {
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), seconds * 1000);
  const stop = combineSignals(timeout.signal, signal);
  try {
    return await unlessAborted(send(stop), stop);
  } catch (error) {
    signal?.throwIfAborted();
    const retryable = timeout.signal.aborted;
    return { failure: retryable ? timeoutMessage : messageOf(error), retryable };
  } finally {
    clearTimeout(timer);
  }
}

export function createLlmClient(model: LanguageModel): LlmClient {
  const seconds = model.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS;
  const tooSlow = `The model did not answer within ${counted(seconds, "second")}. Allow it longer, or choose a faster one.`;
  const usage: Usage = {
    provider: model.provider,
    model: model.model,
    calls: 0,
    promptTokens: 0,
    completionTokens: 0,
    totalTokens: 0,
  };

  async function ask<Value>(
    first: CompletionRequest,
    read: (completion: Completion) => { value: Value } | { error: string },
    signal?: AbortSignal,
  ): Promise<Answer<Value>> {
    let request = first;
    for (let tries = 1; ; tries++) {
      signal?.throwIfAborted();
      const denial = model.approve && (await unlessAborted(model.approve(request, signal), signal));
      if (denial) return { failure: denial.failure };

      usage.calls++;
      let outcome = await attemptRequest((stop) => model.complete(request, stop), seconds, tooSlow, signal);
      if ("text" in outcome) {
        usage.promptTokens += outcome.promptTokens;
        usage.completionTokens += outcome.completionTokens;
        usage.totalTokens = usage.promptTokens + usage.completionTokens;
        const reading = read(outcome);
        if ("value" in reading) return reading;
        request = retryRequest(first, outcome.text, reading.error);
        const error = clipToTokens(reading.error.split("\n")[0], SHOWN_ERROR_TOKENS);
        outcome = { failure: `The model's reply could not be used. ${error}`, retryable: true };
      }

      const { failure, retryable, retryAfterSeconds: wait = RETRY_SECONDS[tries - 1] } = outcome;
      if (!retryable) return { failure };
      if (tries > RETRY_SECONDS.length) return { failure: `${tries} tries failed. ${failure}` };
      if (wait > MAX_RETRY_SECONDS)
        return { failure: `The server asks for a wait of ${counted(Math.ceil(wait), "second")}. ${failure}` };
      await sleep(wait, signal);
    }
  }

  /** Turns an unexpected exception into a failure, so that only an abort rejects. */
  async function guarded<Value>(work: () => Promise<Answer<Value>>, signal?: AbortSignal) {
    try {
      return await work();
    } catch (error) {
      signal?.throwIfAborted();
      return { failure: messageOf(error) };
    }
  }

  return {
    usage,
    ask(schema, prompt, signal) {
      const parse = ({ text, isCutOff }: Completion) => parseReply(schema, text, isCutOff);
      return guarded(() => ask(firstRequest(schema, prompt), parse, signal), signal);
    },
    askText: (request, signal) =>
      guarded(() => ask(request, ({ text }) => ({ value: text }), signal), signal),
  };
}
