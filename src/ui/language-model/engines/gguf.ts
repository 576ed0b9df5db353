// llama.cpp as WebAssembly. wllama starts a worker of its own.
import { type ChatCompletionMessage, Wllama } from "@wllama/wllama";
import wasmUrl from "@wllama/wllama/esm/wasm/wllama.wasm?url";
import { InputError, messageOf } from "../../../data/input-error.ts";
import { quote } from "../../../format/index.ts";
import { chatRequestOf, serializeRequests } from "../../../llm/providers/local-engine.ts";
import type { Complete } from "../../../llm/providers/provider.ts";
import { CONTEXT_TOKENS } from "../../../llm/tokens.ts";

/** A module that declares a 64-bit memory and nothing else. */
const MEMORY_64 = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 5, 3, 1, 4, 1);
/** A cancelled request stops at the end of a batch. */
const BATCH_TOKENS = 64;
const noop = (): void => {};

/** The engine lives until `switchedOff` fires. */
export async function startGguf(
  file: File,
  switchedOff: AbortSignal,
  params: Parameters<Wllama["loadModel"]>[1],
): Promise<Wllama> {
  if ((await file.slice(0, 4).text()) !== "GGUF")
    throw new InputError(`${quote(file.name)} is not a GGUF model. Choose a file that ends in .gguf.`);
  if (!WebAssembly.validate(MEMORY_64))
    throw new InputError("A GGUF model needs 64-bit WebAssembly. Try a recent Chrome, Edge or Firefox.");
  switchedOff.throwIfAborted();
  const logger = { debug: noop, log: noop, warn: noop, error: noop };
  const engine = new Wllama({ default: wasmUrl }, { logger, suppressNativeLog: true });
  // Otherwise older browsers fetch another build from a CDN.
  engine.setCompat(null);
  switchedOff.addEventListener("abort", () => engine.exit());
  try {
    await engine.loadModel([file], params);
    switchedOff.throwIfAborted();
    if (!engine.getModelMetadata().hparams.nVocab) throw new Error("It holds no vocabulary.");
  } catch (error) {
    await engine.exit();
    throw new InputError(
      `${quote(file.name)} could not be loaded. It may be damaged, one part of a split model, or too large for this browser. (${messageOf(error)})`,
    );
  }
  return engine;
}

export async function loadGguf(file: File, switchedOff: AbortSignal): Promise<Complete> {
  const engine = await startGguf(file, switchedOff, {
    n_ctx: CONTEXT_TOKENS,
    n_batch: BATCH_TOKENS,
    n_ubatch: BATCH_TOKENS,
    n_parallel: 1,
    n_gpu_layers: 0,
    default_template_kwargs: { enable_thinking: false },
  });
  return serializeRequests(async (request, abortSignal) => {
    const { schema } = request;
    const chat = chatRequestOf(request);
    if (request.isRaw) {
      const { messages, ...settings } = chat;
      const { choices, usage } = await engine.createCompletion({
        ...settings,
        prompt: messages[0].content,
        abortSignal,
      });
      return {
        text: choices[0].text,
        promptTokens: usage.prompt_tokens,
        completionTokens: usage.completion_tokens,
      };
    }
    const { choices, usage } = await engine.createChatCompletion({
      ...chat,
      messages: chat.messages as ChatCompletionMessage[],
      response_format: schema && { type: "json_schema", json_schema: { name: "reply", schema } },
      abortSignal,
    });
    return {
      text: choices[0].message.content ?? "",
      promptTokens: usage.prompt_tokens,
      completionTokens: usage.completion_tokens,
      isCutOff: choices[0].finish_reason === "length",
    };
  });
}
