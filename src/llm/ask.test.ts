import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { createLlmClient } from "./ask.ts";
import type { Completion, CompletionRequest, LanguageModel, LlmFailure } from "./language-model.ts";
import { CONTEXT_TOKENS, estimateTokens } from "./tokens.ts";

const schema = z.object({ depth: z.int().max(30).default(3) });
const prompt = { purpose: "Test", system: "You tune models.", user: "How deep?" };
const GOOD = '{"depth": 6}';
const NEVER = new Promise<never>(() => {});

type Step = string | LlmFailure | Promise<Completion>;

function scripted(steps: Step[], more: Partial<LanguageModel> = {}) {
  const requests: CompletionRequest[] = [];
  const times: number[] = [];
  const start = Date.now();
  const asker = createLlmClient({
    provider: "scripted",
    model: "small",
    ...more,
    async complete(request) {
      const step = steps[Math.min(requests.length, steps.length - 1)];
      requests.push(request);
      times.push(Date.now() - start);
      return typeof step === "string" ? { text: step, promptTokens: 10, completionTokens: 3 } : step;
    },
  });
  const ask = async (asked = prompt) => {
    const answer = asker.ask(schema, asked);
    await vi.runAllTimersAsync();
    return answer;
  };
  return { asker, ask, requests, times };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("feeds the exact error back, after 1.5 s and then 3 s, and counts every call", async () => {
  const { asker, ask, requests, times } = scripted(['{"depth": 99}', "No idea.", GOOD]);
  expect(await ask()).toEqual({ value: { depth: 6 } });
  expect(times).toEqual([0, 1500, 4500]);
  expect(requests[0].schema).toEqual({
    type: "object",
    properties: { depth: { type: "integer", maximum: 30 } },
    required: ["depth"],
    additionalProperties: false,
  });
  expect(requests[1].messages.slice(2)).toEqual([
    { role: "assistant", text: '{"depth": 99}' },
    { role: "user", text: expect.stringContaining("depth: Too big: expected number to be <=30") },
  ]);
  expect(requests[2].messages[3].text).toContain("no JSON");
  expect(asker.usage).toEqual({
    ...{ provider: "scripted", model: "small", calls: 3 },
    ...{ promptTokens: 30, completionTokens: 9, totalTokens: 39 },
  });
});

test("waits as the server asks, within reason, and stops after three tries", async () => {
  const busy = scripted([{ failure: "Busy.", retryable: true, retryAfterSeconds: 7 }]);
  expect(await busy.ask()).toEqual({ failure: "3 tries failed. Busy." });
  expect(busy.times).toEqual([0, 7000, 14_000]);
  const closed = scripted([{ failure: "Busy.", retryable: true, retryAfterSeconds: 3600 }]);
  expect(await closed.ask()).toEqual({ failure: "The server asks for a wait of 3,600 seconds. Busy." });
});

test("does not try again after a failure that is not retryable", async () => {
  const { ask, requests } = scripted([{ failure: "Bad key.", retryable: false }, GOOD]);
  expect(await ask()).toEqual({ failure: "Bad key." });
  expect(requests).toHaveLength(1);
});

test("times out a model that takes no notice of its signal", async () => {
  const { ask, times } = scripted([NEVER], { timeoutSeconds: 10 });
  expect(await ask()).toEqual({ failure: expect.stringContaining("did not answer within 10 seconds") });
  expect(times).toEqual([0, 11_500, 24_500]);
});

test("waiting for consent is not timed, and a no is not a call", async () => {
  const approve = () => new Promise<undefined>((resolve) => setTimeout(resolve, 500_000));
  const slow = scripted([GOOD], { timeoutSeconds: 1, approve });
  expect(await slow.ask()).toEqual({ value: { depth: 6 } });
  expect(slow.times).toEqual([500_000]);
  const declined = scripted([GOOD], { approve: async () => ({ failure: "No.", retryable: false }) });
  expect(await declined.ask()).toEqual({ failure: "No." });
  expect(declined.asker.usage.calls).toBe(0);
});

test.each([
  ["a call", [NEVER], {}],
  ["a wait", ["nonsense"], {}],
  ["a question", [GOOD], { approve: () => NEVER }],
])("cancelling ends %s at once", async (_what, steps, more) => {
  const cancel = new AbortController();
  const answer = scripted(steps, more).asker.ask(schema, prompt, cancel.signal);
  await vi.advanceTimersByTimeAsync(100);
  cancel.abort(new Error("Cancelled"));
  await expect(answer).rejects.toThrow("Cancelled");
  expect(vi.getTimerCount()).toBe(0);
});

test("every try fits the context with its reply", async () => {
  const words = (most: number) => fc.nat(most).map((count) => "word ".repeat(count));
  await fc.assert(
    fc.asyncProperty(words(3000), words(5000), async (user, reply) => {
      const { ask, requests } = scripted([reply]);
      await ask({ ...prompt, user });
      for (const { messages, maxTokens } of requests)
        expect(estimateTokens(messages.map(({ text }) => text).join("\n")) + maxTokens).toBeLessThan(
          CONTEXT_TOKENS,
        );
      expect(requests[2].messages.at(-1)?.text).toContain("could not be used");
    }),
    { seed: 1, numRuns: 15 },
  );
});
