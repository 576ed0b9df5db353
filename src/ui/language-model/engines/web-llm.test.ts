// The engine needs a GPU and gigabytes of weights, so here it is a stand-in. Its list of models is the real one.
import { expect, test, vi } from "vitest";
import { WEB_LLM_MODELS } from "./web-llm-models.ts";
import { WebLlmService } from "./web-llm-service.ts";

const engine = vi.hoisted(() => ({
  setAppConfig: vi.fn(),
  setInitProgressCallback: vi.fn(),
  reload: vi.fn(),
  chat: { completions: { create: vi.fn() } },
}));
vi.mock("@mlc-ai/web-llm", async (original) => ({
  ...(await original<object>()),
  MLCEngine: new Proxy(class {}, { construct: () => engine }),
}));

test("every listed model exists for either kind of GPU, with the memory that the page states", async () => {
  const service = new WebLlmService();
  for (const { name, memoryGigabytes } of WEB_LLM_MODELS) {
    await service.load(name, "", true, () => {});
    expect(engine.reload).toHaveBeenLastCalledWith(`${name}-q4f16_1-MLC`);
    await service.load(name, "", false, () => {});
    const [record] = engine.setAppConfig.mock.lastCall?.[0].model_list ?? [];
    expect(record.vram_required_MB / 1000).toBeCloseTo(memoryGigabytes, 1);
  }
  await expect(service.load("Nothing", "", true, () => {})).rejects.toThrow('no model called "Nothing"');
});

test("reports progress, passes the schema as text, and gathers the stream", async () => {
  const service = new WebLlmService();
  const onProgress = vi.fn();
  await service.load("Qwen3-1.7B", "", true, onProgress);
  engine.setInitProgressCallback.mock.lastCall?.[0]({ text: "Fetching param cache[1/4]", progress: 0.25 });
  expect(onProgress).toHaveBeenCalledWith("Downloading the model", 0.25);

  const { create } = engine.chat.completions;
  create.mockResolvedValue([
    { choices: [{ delta: { content: '{"a"' } }] },
    { choices: [{ delta: { content: ":" }, finish_reason: "length" }] },
    { choices: [], usage: { prompt_tokens: 7, completion_tokens: 2 } },
  ]);
  const completion = await service.complete({
    purpose: "Test",
    messages: [],
    schema: { type: "object" },
    maxTokens: 2,
  });
  expect(completion).toEqual({ text: '{"a":', promptTokens: 7, completionTokens: 2, isCutOff: true });
  expect(create.mock.lastCall?.[0]).toMatchObject({
    response_format: { type: "json_object", schema: '{"type":"object"}' },
    extra_body: { enable_thinking: false },
  });
});
