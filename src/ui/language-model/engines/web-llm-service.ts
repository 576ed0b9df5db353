// web-llm is megabytes of script, so all of it stays in this worker.
import {
  type ChatCompletionMessageParam,
  MLCEngine,
  type ModelRecord,
  prebuiltAppConfig,
} from "@mlc-ai/web-llm";
import { InputError, messageOf } from "../../../data/input-error.ts";
import { quote } from "../../../format/index.ts";
import type { Completion, CompletionRequest } from "../../../llm/language-model.ts";
import { chatRequestOf } from "../../../llm/providers/local-engine.ts";

/** A name without its quantisation gets the smallest that the GPU can run. */
function recordOf(name: string, hasHalfFloats: boolean): ModelRecord {
  const ids = [name, ...(hasHalfFloats ? [`${name}-q4f16_1-MLC`] : []), `${name}-q4f32_1-MLC`];
  const [record] = ids.flatMap((id) =>
    prebuiltAppConfig.model_list.filter(({ model_id }) => model_id === id),
  );
  if (record) return record;
  throw new InputError(
    `web-llm has no model called ${quote(name)}. Give a name from its list, such as Qwen2.5-1.5B-Instruct.`,
    "llm",
  );
}

function mirrored(record: ModelRecord, mirror: string): ModelRecord {
  const moved = (url: string): string => `${mirror}/${url.split("/").at(-1)}`;
  return { ...record, model: moved(record.model), model_lib: moved(record.model_lib) };
}

export class WebLlmService {
  readonly #engine = new MLCEngine({ logLevel: "SILENT" });
  #hasThinkingMode = false;

  async load(
    name: string,
    mirror: string,
    hasHalfFloats: boolean,
    onProgress: (step: string, share: number) => void,
  ): Promise<void> {
    const listed = recordOf(name, hasHalfFloats);
    const record = mirror ? mirrored(listed, mirror) : listed;
    this.#hasThinkingMode = record.model_id.startsWith("Qwen3");
    this.#engine.setAppConfig({ ...prebuiltAppConfig, model_list: [record] });
    this.#engine.setInitProgressCallback(({ text, progress }) =>
      onProgress(/fetch/i.test(text) ? "Downloading the model" : "Loading the model", progress),
    );
    try {
      await this.#engine.reload(record.model_id);
    } catch (error) {
      throw new InputError(
        `The model could not be loaded from ${new URL(record.model).host}. Check your connection and free disk space, or choose a smaller model. (${messageOf(error)})`,
      );
    }
  }

  async complete(request: CompletionRequest): Promise<Completion> {
    const chat = chatRequestOf(request);
    const chunks = await this.#engine.chat.completions.create({
      ...chat,
      messages: chat.messages as ChatCompletionMessageParam[],
      response_format: request.schema && { type: "json_object", schema: JSON.stringify(request.schema) },
      extra_body: this.#hasThinkingMode ? { enable_thinking: false } : undefined,
      // web-llm clears an earlier request's interrupt flag only when streaming.
      stream: true,
      stream_options: { include_usage: true },
    });
    const completion: Completion = { text: "", promptTokens: 0, completionTokens: 0 };
    for await (const { choices, usage } of chunks) {
      completion.text += choices[0]?.delta.content ?? "";
      completion.isCutOff ||= choices[0]?.finish_reason === "length";
      completion.promptTokens = usage?.prompt_tokens ?? completion.promptTokens;
      completion.completionTokens = usage?.completion_tokens ?? completion.completionTokens;
    }
    return completion;
  }

  async embed(input: string[]): Promise<number[][]> {
    const { data } = await this.#engine.embeddings.create({ input });
    return data.map(({ embedding }) => embedding);
  }

  interrupt(): Promise<void> {
    return this.#engine.interruptGenerate();
  }
}
