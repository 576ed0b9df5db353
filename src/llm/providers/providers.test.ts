import { afterAll, beforeEach, expect, test } from "vitest";
import type { CompletionRequest } from "../language-model.ts";
import { type MockReply, type MockRequest, mockError, startMockServer } from "../testing/mock-server.ts";
import { providers } from "./index.ts";
import { openModel, resolveEndpoint } from "./open.ts";

const KEY = "sk-test-0123456789abcdef";
const schema = { type: "object", properties: { ok: { type: "boolean" } }, additionalProperties: false };
const request: CompletionRequest = {
  purpose: "Test",
  messages: [{ role: "user", text: "JSON, please." }],
  schema,
  maxTokens: 50,
};

const server = await startMockServer();
afterAll(server.close);
beforeEach(() => void server.requests.splice(0));

const open = (name: string) => openModel(providers.get(name), { model: "any", url: server.url, key: KEY });
const formatOf = ({ body }: MockRequest) => body.response_format as { type: string } | undefined;

test.each([
  ["openai", ["json_schema", "json_object", undefined]],
  ["groq", ["json_schema", "json_object", undefined]],
  ["openrouter", ["json_schema", "json_object", undefined]],
  ["ollama", ["json_schema", "json_object", undefined]],
  ["custom", ["json_schema", "json_object", "json_object", undefined]],
])("%s steps down to plain text, and stays there", async (name, steps) => {
  server.reply((sent) => (formatOf(sent) ? mockError(400, "Unsupported parameter") : "Fine."));
  const model = open(name);
  expect(await model.complete(request)).toMatchObject({ text: "Fine.", promptTokens: 100 });
  await model.complete(request);
  expect(server.requests.map((sent) => formatOf(sent)?.type)).toEqual([...steps, undefined]);
});

test("llama-cpp-python gets the schema in its own way", async () => {
  server.reply(mockError(500, "1 validation error: ('body', 'response_format', 'type')"), "{}");
  await open("custom").complete(request);
  expect(formatOf(server.requests[1])).toEqual({ type: "json_object", schema });
});

test("anthropic gives a model without structured output a tool, and steps down from that", async () => {
  server.reply('{"ok":true}', mockError(400, "tool_choice is not supported"), "Fine.");
  const model = open("anthropic");
  expect(await model.complete(request)).toMatchObject({ text: '{"ok":true}' });
  expect(await model.complete(request)).toMatchObject({ text: "Fine." });
  expect(server.requests.map(({ body }) => "tools" in body)).toEqual([true, true, false]);
});

test("a schema is strict only if every property is required", async () => {
  server.reply("{}");
  await open("openai").complete(request);
  await open("openai").complete({ ...request, schema: { ...schema, required: ["ok"] } });
  expect(server.requests.map(formatOf)).toMatchObject(
    [false, true].map((strict) => ({ json_schema: { strict } })),
  );
});

const choice = (rest: object) => ({ choices: [{ index: 0, message: { content: "" }, ...rest }] });

test.each<[MockReply, string, boolean]>([
  [
    mockError(401, `Incorrect API key: ${KEY}, or sk-test-****cdef`),
    "It said: Incorrect API key: [key], or [key]",
    false,
  ],
  [mockError(429, "You are out.", "insufficient_quota"), "quota or credit is used up", false],
  [mockError(400, "Your credit balance is too low"), "quota or credit is used up", false],
  [mockError(404, "model 'any' not found"), "no such model", false],
  [mockError(400, "maximum context length is 2048"), "too long", false],
  [mockError(529, "Overloaded"), "had a fault (HTTP 529)", true],
  [{ status: 200, body: { error: { code: 402, message: "Pay" } } }, "used up (HTTP 402)", false],
  [{ status: 200, body: choice({ error: { code: 502, message: "Lost" } }) }, "fault (HTTP 502)", true],
  [{ status: 200, body: choice({ finish_reason: "content_filter" }) }, "declined", false],
  [{ status: 200, body: { choices: [] } }, "not with a model's reply", true],
  [{ status: 200, body: "<html>Sign in</html>" }, "not with a model's reply", true],
  [{ status: 307, body: "", headers: { location: "/elsewhere" } }, "another address", false],
])("explains a failure in one request (%#)", async (reply, words, retryable) => {
  server.reply(reply);
  expect(await open("openrouter").complete(request)).toMatchObject({
    failure: expect.stringContaining(words),
    retryable,
  });
  expect(server.requests).toHaveLength(1);
});

test.each([
  [{ "retry-after-ms": "250", "retry-after": "9" }, 0.25],
  [{ "retry-after": "9" }, 9],
  [{ "retry-after": "Wed, 21 Oct 2015 07:28:00 GMT" }, 0],
  [{}, undefined],
])("reads the wait from %o", async (headers, retryAfterSeconds) => {
  server.reply({ status: 429, body: "", headers });
  expect(await open("groq").complete(request)).toMatchObject({ retryable: true, retryAfterSeconds });
});

test("a key that comes back in a reply is hidden", async () => {
  server.reply(`Your key is ${KEY}.`);
  expect(await open("custom").complete(request)).toMatchObject({ text: "Your key is [key]." });
});

test("addresses are taken as users paste them", () => {
  const urlOf = (name: string, url: string) => resolveEndpoint(providers.get(name), { model: "m", url }).url;
  expect(urlOf("ollama", "http://127.0.0.1:9/")).toBe("http://127.0.0.1:9/v1");
  expect(urlOf("groq", "http://127.0.0.1:9")).toBe("http://127.0.0.1:9/openai/v1");
  expect(urlOf("custom", " http://127.0.0.1:9/v1/chat/completions ")).toBe("http://127.0.0.1:9/v1");
  expect(() => urlOf("custom", "localhost:9")).toThrow("must start with");
  expect(() => urlOf("custom", `http://127.0.0.1:9/v1?key=${KEY}`)).toThrow(
    /^[^0-9]*Give any key as the key.$/,
  );
});
