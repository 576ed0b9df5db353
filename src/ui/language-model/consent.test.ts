import { expect, onTestFinished, test, vi } from "vitest";
import type { CompletionRequest } from "../../llm/language-model.ts";
import { providers } from "../../llm/providers/index.ts";
import { startMockServer } from "../../llm/testing/mock-server.ts";
import { useApp } from "../store/app.ts";
import { resetConsent } from "./consent.ts";
import { openConnection } from "./open-connection.ts";

const about = (purpose: string): CompletionRequest => ({
  purpose,
  messages: [{ role: "user", text: "Hi" }],
  maxTokens: 9,
});
const pending = () => useApp.getState().consentRequests;

async function connected() {
  const server = await startMockServer("Hello");
  onTestFinished(server.close);
  const connection = new AbortController();
  const draft = { model: "any", url: server.url };
  const { model } = await openConnection(providers.get("custom"), draft, connection.signal, () => {});
  /** Whether it had to ask. */
  const send = async (purpose: string): Promise<boolean> => {
    const sent = model.complete(about(purpose));
    const [question] = pending();
    question?.answer(true);
    expect(await sent).toMatchObject({ text: "Hello" });
    return question !== undefined;
  };
  return { server, connection, model, send };
}

test("an approval holds for one purpose at one address, until it is reset", async () => {
  const [{ send }, other] = [await connected(), await connected()];
  expect([await send("A"), await send("A"), await send("B"), await other.send("A")]).toEqual([
    true,
    false,
    true,
    true,
  ]);
  resetConsent();
  expect(await send("A")).toBe(true);
});

test("a consent request is withdrawn by a reset or a cancellation, and nothing is sent", async () => {
  const { model, server } = await connected();
  const outdated = model.complete(about("A"));
  resetConsent();
  expect(await outdated).toEqual({ failure: "You chose not to send the request.", retryable: false });
  const cancel = new AbortController();
  const cancelled = model.complete(about("A"), cancel.signal);
  expect(pending()).toHaveLength(1);
  cancel.abort(new Error("Cancelled"));
  await expect(cancelled).rejects.toThrow("Cancelled");
  expect([pending(), server.requests]).toEqual([[], []]);
});

test("switching off ends a call under way, and refuses later ones", async () => {
  const { model, server, connection, send } = await connected();
  await send("A");
  server.reply({ hang: true });
  const hanging = model.complete(about("A"));
  await vi.waitFor(() => expect(server.requests).toHaveLength(2));
  connection.abort();
  const refusal = { failure: "The language model was switched off.", retryable: false };
  expect([await hanging, await model.complete(about("A"))]).toEqual([refusal, refusal]);
  expect(server.requests).toHaveLength(2);
});
