import { type MockReply, mockError } from "../src/llm/testing/mock-server.ts";
import { expectAccessible } from "./harness/access.ts";
import type { App } from "./harness/app.ts";
import { consent, expect, switchOn, test } from "./harness/language-model.ts";
import { serve } from "./harness/loopback.ts";
import { trays } from "./harness/tables.ts";

const KEY = "sk-test-0123456789abcdef";
const OK = '{"ok": true}';
const BEARER = { authorization: `Bearer ${KEY}` };
const BY_SCHEMA = { type: "json_schema", json_schema: { strict: true, schema: { required: ["ok"] } } };

const CHAT = { path: "/v1/chat/completions", headers: BEARER };
const WIRE_FORMATS = {
  OpenAI: { ...CHAT, body: { response_format: BY_SCHEMA, max_completion_tokens: 3500 } },
  Groq: { ...CHAT, body: { response_format: BY_SCHEMA, max_tokens: 3500 } },
  OpenRouter: { ...CHAT, body: { response_format: BY_SCHEMA, max_tokens: 3500 } },
  Ollama: { ...CHAT, body: { response_format: BY_SCHEMA, max_tokens: 500 } },
  "Another server": { ...CHAT, body: { response_format: BY_SCHEMA, max_tokens: 500 } },
  Anthropic: {
    path: "/v1/messages",
    headers: {
      "x-api-key": KEY,
      "anthropic-version": "2023-06-01",
      "anthropic-dangerous-direct-browser-access": "true",
    },
    body: { max_tokens: 3500, output_config: { format: { schema: { required: ["ok"] } } } },
  },
};

const works = ({ page }: App) => page.getByText(/^It works/);

async function testConnection(app: App): Promise<void> {
  await app.button("Test connection").click();
  await app.button("Send").click();
}

/** Everything that the page has stored or shows, as text. */
function leftBehind({ page }: App): Promise<string> {
  return page.evaluate(async () => {
    const settled = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const found: unknown[] = [{ ...localStorage }, { ...sessionStorage }, document.cookie, location.href];
    for (const { name = "" } of await indexedDB.databases()) {
      const database = await settled(indexedDB.open(name));
      for (const store of database.objectStoreNames)
        found.push(await settled(database.transaction(store).objectStore(store).getAll()));
    }
    for (const name of await caches.keys())
      found.push((await (await caches.open(name)).keys()).map(({ url, headers }) => [url, ...headers]));
    const asText = (_name: string, value: unknown) =>
      value instanceof ArrayBuffer || ArrayBuffer.isView(value) ? new TextDecoder().decode(value) : value;
    return JSON.stringify([found, history.state, document.documentElement.outerHTML], asText);
  });
}

test("each provider's wire format and preflight, with no code loaded while off and no key left behind", async ({
  app,
  page,
  context,
  server,
}) => {
  const scripts: Promise<string>[] = [];
  const logged: string[] = [];
  context.on("response", (response) => /\.js$/.test(response.url()) && scripts.push(response.text()));
  context.on("console", (message) => logged.push(message.text()));
  await page.addInitScript(() => addEventListener("securitypolicyviolation", () => console.error("CSP")));
  await page.reload();
  const providerCode = async () =>
    (await Promise.all(scripts)).filter((text) =>
      /AI_APICallError|wllama\.start|webllm\/wasm.+tvm/s.test(text),
    );

  await app.open(trays(40));
  await app.go("Language model");
  for (const provider of ["A GGUF file", ...Object.keys(WIRE_FORMATS)]) await app.field(provider).check();
  expect(await providerCode()).toHaveLength(0);

  server.reply(OK);
  for (const [provider, wire] of Object.entries(WIRE_FORMATS)) {
    const model = provider === "Anthropic" ? "claude-of-tomorrow" : "any/name:3b";
    // An address of its own, or the browser would reuse the last preflight.
    const folder = `/${provider.replace(" ", "-")}`;
    await switchOn(app, { url: `${server.origin}${folder}/v1` }, { provider, model, key: KEY });
    await testConnection(app);
    await expect(works(app)).toHaveText("It works: 1 call, 120 tokens.");
    const [request, ...more] = server.requests.splice(0);
    expect(more).toEqual([]);
    expect(request).toMatchObject({ ...wire, path: folder + wire.path, body: { ...wire.body, model } });
    expect(request.body).not.toHaveProperty("temperature");
    expect(request.headers).not.toHaveProperty("referer");
    expect(server.preflights.splice(0)).toEqual([expect.arrayContaining(Object.keys(wire.headers))]);
    await app.button("Switch off").click();
  }
  expect(await providerCode()).not.toHaveLength(0);
  await expect(app.field("API key")).toHaveValue(KEY);
  expect((await leftBehind(app)) + logged).not.toContain(KEY);
  // The reload opens the table again, and its scripts may still be loading when the test ends.
  context.removeAllListeners("response");
  await page.reload();
  await app.field("Anthropic").check();
  await expect(app.field("API key")).toHaveValue("");
});

test("nothing is sent before a yes, which is not timed, and holds until something changes", async ({
  app,
  page,
  server,
}) => {
  server.reply(OK);
  await switchOn(app, server, { seconds: 30 });
  await app.button("Test connection").click();
  await expect(consent(app)).toContainText(server.url);
  await expectAccessible(app.page);
  await page.keyboard.press("Escape");
  await expect(app.alert).toHaveText("You chose not to send the request.");
  await expect(app.button("Test connection")).toBeFocused();

  await page.clock.install();
  await app.button("Test connection").click();
  await app.unfold("The form of the reply, sent too");
  await expect(consent(app).locator("pre")).toHaveCount(3);
  const [system, user, schema] = await consent(app).locator("pre").allTextContents();
  await page.clock.fastForward("10:00");
  expect([server.preflights, server.requests]).toEqual([[], []]);
  await app.button("Send").click();
  await expect(works(app)).toContainText("1 call");
  expect(server.requests[0].body).toEqual({
    model: "mock-model",
    max_tokens: 500,
    messages: [
      { role: "system", content: system },
      { role: "user", content: user },
    ],
    response_format: {
      type: "json_schema",
      json_schema: { name: "response", strict: true, schema: JSON.parse(schema) },
    },
  });

  await app.button("Test connection").click();
  await expect.poll(() => server.requests).toHaveLength(2);
  await app.open(trays(40));
  await app.go("Language model");
  await app.button("Test connection").click();
  await app.button("Don't send").click();
  expect(server.requests).toHaveLength(2);
});

test("a server that misbehaves", async ({ app, page, server, traces }) => {
  await page.clock.install();
  await switchOn(app, server, { provider: "OpenRouter", key: KEY, seconds: 1000 });
  server.reply({ hang: true });
  await testConnection(app);
  await expect.poll(() => server.requests).toHaveLength(1);
  const dropped = page.waitForEvent("requestfailed");
  await app.button("Stop the test").click();
  await dropped;

  /** Skips each wait of the page's, once it has made so many calls. */
  const skip = async (calls: number, milliseconds: number): Promise<void> => {
    await expect.poll(() => server.requests.length).toBeGreaterThanOrEqual(calls);
    await expect(async () => {
      await page.clock.fastForward(milliseconds);
      expect(server.requests.length > calls || (await app.alert.isVisible())).toBe(true);
    }).toPass({ intervals: [100] });
  };
  const begin = async (...replies: MockReply[]): Promise<void> => {
    server.requests.length = 0;
    server.reply(...replies);
    await app.button("Test connection").click();
  };
  const inside200 = {
    status: 200,
    body: { error: { code: 502, message: "Upstream" } },
    headers: { "retry-after": "0" },
  };
  for (const [replies, calls, words] of [
    [[mockError(401, `Wrong key ${KEY}`)], 1, /did not accept the API key \(HTTP 401\).*Wrong key \[key\]$/],
    [[mockError(429, "No more", "insufficient_quota")], 1, /quota or credit is used up/],
    [[mockError(503, "<b>Down</b>")], 3, /^3 tries failed.*HTTP 503.*<b>Down<\/b>$/],
    [[inside200], 3, /HTTP 502.*Upstream$/],
    [[mockError(429, "Slow down"), mockError(500, "Oops"), OK], 3, /^It works: 3 calls, 120 tokens/],
  ] as const) {
    await begin(...replies);
    await expect(app.alert.or(works(app))).toHaveText(words);
    expect(server.requests).toHaveLength(calls);
  }

  await begin(
    { status: 200, body: '{"choices": [{"mess' },
    { cutOff: '{"ok": tr' },
    `<think>Hm.</think>{'ok': true`,
  );
  await skip(1, 1500);
  await skip(2, 3000);
  await expect(works(app)).toContainText("3 calls, 240 tokens");
  expect(server.requests[2].prompt).toContain("It was cut off");

  await begin({ hang: true });
  for (const calls of [1, 2, 3]) {
    await expect.poll(() => server.requests).toHaveLength(calls);
    await page.clock.fastForward(1_000_000);
    await skip(calls, 3000);
  }
  await expect(app.alert).toContainText("did not answer within 1,000 seconds");
  await app.button("Switch off").click();

  await serve(
    (_request, response) => response.writeHead(403).end(),
    async (origin) => {
      await switchOn(app, { url: origin }, { provider: "Ollama" });
      await testConnection(app);
      await expect(async () => {
        await page.clock.fastForward(3000);
        expect(await app.alert.allTextContents()).toEqual([
          expect.stringContaining("OLLAMA_ORIGINS=http://127.0.0.1:"),
        ]);
      }).toPass({ intervals: [100] });
      traces.errors = traces.errors.filter((error) => !/CORS policy|ERR_FAILED/.test(error));
      traces.outsideRequests = traces.outsideRequests.filter((url) => !url.startsWith(origin));
    },
  );
});

test("bad settings and bad files are explained", async ({ app, page, traces }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "gpu", { value: undefined }));
  await page.reload();
  await app.go("Language model");
  await expect(page.getByText("WebGPU, which a downloaded model needs")).toBeVisible();
  await expect(app.button("Switch on")).toBeDisabled();

  await app.field("OpenAI").check();
  await app.field("Model").fill("any");
  await app.button("Switch on").click();
  await expect(app.field("API key")).toHaveAccessibleDescription("OpenAI needs an API key.");
  await expectAccessible(app.page);

  await app.field("A GGUF file").check();
  for (const [content, words] of [
    ["a,b\n1,2", "is not a GGUF model"],
    ["GGUF, and then nothing that makes sense", "could not be loaded. It may be damaged"],
  ]) {
    await app.choose({ name: "model.gguf", content }, "Choose a GGUF file");
    await app.button("Switch on").click();
    await expect(app.alert).toContainText(words);
  }
  expect(traces.outsideRequests).toEqual([]);
});

test("web-llm downloads in its worker, and what it has kept can be deleted", async ({
  app,
  page,
  traces,
}) => {
  // Only the page's own check is passed this way. The download comes before web-llm looks for a GPU.
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "gpu", {
      value: { requestAdapter: async () => ({ features: new Set() }) },
    }),
  );
  await page.reload();
  const paths: string[] = [];
  await serve(
    ({ url = "" }, response) => {
      paths.push(url);
      if (url.endsWith(".json")) response.writeHead(200, { "access-control-allow-origin": "*" }).end("{}");
    },
    async (origin) => {
      await app.go("Language model");
      await app.field("Mirror").fill(origin);
      await app.button("Switch on").click();
      await expect(page.getByRole("progressbar", { name: "Loading the model" })).toBeVisible();
      await expect
        .poll(() => paths)
        .toEqual([
          "/Qwen3-1.7B-q4f32_1-MLC/resolve/main/mlc-chat-config.json",
          expect.stringMatching(/^\/Qwen3.*\.wasm$/),
        ]);
      await app.button("Stop loading").click();
      await app.button("Delete Qwen3-1.7B-q4f32_1-MLC").click();
      await expect(app.heading("Downloaded models")).toBeHidden();
      expect(await leftBehind(app)).not.toContain("mlc-chat-config");
      traces.outsideRequests = traces.outsideRequests.filter((url) => !url.startsWith(origin));
    },
  );
});
