import { expect, onTestFinished, test } from "vitest";
import type { CompletionRequest } from "../llm/language-model.ts";
import { startMockServer } from "../llm/testing/mock-server.ts";
import { describeCatalogue } from "../workbench/catalogue.ts";
import { loadPlugins } from "../workbench/plugins.ts";
import { openLanguageModel } from "./language-model.ts";

const request: CompletionRequest = {
  purpose: "Test",
  messages: [{ role: "user", text: "Hi" }],
  maxTokens: 9,
};

test("takes each provider's own variables, and never another's key", async () => {
  const server = await startMockServer("Hello");
  onTestFinished(server.close);
  const environment = {
    OPENAI_API_KEY: "openai-key",
    ANTHROPIC_API_KEY: "anthropic-key",
    ANTHROPIC_BASE_URL: server.origin,
    OLLAMA_HOST: new URL(server.origin).host,
  };
  for (const flags of [
    { llm: "openai:ft:small:v2", llmUrl: server.url },
    { llm: "anthropic:any" },
    { llm: "ollama:llama3.2:3b" },
    { llm: "custom:any", llmUrl: server.url },
  ])
    expect(await openLanguageModel(flags, environment)?.complete(request)).toMatchObject({ text: "Hello" });
  expect(
    server.requests.map(({ path, body, headers }) => [
      path,
      body.model,
      headers.authorization ?? headers["x-api-key"],
    ]),
  ).toEqual([
    ["/v1/chat/completions", "ft:small:v2", "Bearer openai-key"],
    ["/v1/messages", "any", "anthropic-key"],
    ["/v1/chat/completions", "llama3.2:3b", undefined],
    ["/v1/chat/completions", "any", undefined],
  ]);
});

test.each([
  [{ llm: "groq:any" }, "Groq needs an API key. It is read from GROQ_API_KEY."],
  [{ llm: "ollama" }, "such as ollama:llama3.2:3b"],
  [{ llm: "ollama:" }, "Name the model"],
  [{ llm: "custom:any" }, "Give the server's address"],
  [{ llm: "gguf:a.gguf" }, "only in the page"],
  [{ llm: "nobody:any" }, "Choose from: openai,"],
  [{ llm: "ollama:any", llmTimeout: 0 }, "time limit"],
  [{ llmUrl: "http://127.0.0.1:9" }, "needs a model too"],
])("refuses %o", (flags, words) => {
  expect(() => openLanguageModel(flags, {})).toThrow(words);
});

test("a plug-in's provider is listed and used, and its exceptions become failures without the key", async () => {
  const plugin = `export default ({ defineProvider }) => ({ providers: [defineProvider({
    name: "echo", about: "Says its name.", keyVariable: "ECHO_KEY",
    connect: ({ model, key }) => async () => {
      if (model === "broken") throw new Error("No use for " + key);
      return { text: model };
    },
  })] });`;
  await loadPlugins([`data:text/javascript,${encodeURIComponent(plugin)}`]);
  expect(describeCatalogue().providers).toContainEqual(expect.objectContaining({ name: "echo" }));
  const complete = (llm: string) => openLanguageModel({ llm }, { ECHO_KEY: "hush" })?.complete(request);
  expect(await complete("echo:small")).toEqual({ text: "small", promptTokens: 0, completionTokens: 0 });
  expect(await complete("echo:broken")).toEqual({
    failure: "The provider echo failed: No use for [key]",
    retryable: false,
  });
});
