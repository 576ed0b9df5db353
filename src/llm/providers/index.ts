// Only descriptions: a provider's SDK loads when it is first asked something.
import { Registry } from "../../data/registry.ts";
import type { Provider, ProviderInfo } from "./provider.ts";

/** The user's own server may have no GPU, and may first have to load the model. */
const SELF_HOSTED_TIMEOUT_SECONDS = 120;

export const providers = new Registry<Provider>("language-model provider", [
  {
    name: "openai",
    label: "OpenAI",
    about: "OpenAI's models, with your key.",
    url: "https://api.openai.com/v1",
    needsKey: true,
    keyVariable: "OPENAI_API_KEY",
    continuesText: true,
    urlVariable: "OPENAI_BASE_URL",
    exampleModel: "gpt-5-mini",
    takesPictures: true,
    connect: async (endpoint) => (await import("./openai.ts")).connectOpenAi(endpoint),
  },
  {
    name: "anthropic",
    label: "Anthropic",
    about: "The Claude models, with your key.",
    url: "https://api.anthropic.com/v1",
    needsKey: true,
    keyVariable: "ANTHROPIC_API_KEY",
    urlVariable: "ANTHROPIC_BASE_URL",
    exampleModel: "claude-haiku-4-5",
    takesPictures: true,
    connect: async (endpoint) => (await import("./anthropic.ts")).connectAnthropic(endpoint),
  },
  {
    name: "groq",
    label: "Groq",
    about: "Open models hosted by Groq, with your key.",
    url: "https://api.groq.com/openai/v1",
    needsKey: true,
    keyVariable: "GROQ_API_KEY",
    urlVariable: "GROQ_BASE_URL",
    exampleModel: "openai/gpt-oss-20b",
    takesPictures: true,
    connect: async (endpoint) => (await import("./groq.ts")).connectGroq(endpoint),
  },
  {
    name: "openrouter",
    label: "OpenRouter",
    about: "Many makers' models behind one key.",
    url: "https://openrouter.ai/api/v1",
    needsKey: true,
    keyVariable: "OPENROUTER_API_KEY",
    continuesText: true,
    urlVariable: "OPENROUTER_BASE_URL",
    exampleModel: "openai/gpt-5-mini",
    takesPictures: true,
    connect: async (endpoint) => (await import("./compatible.ts")).connectOpenRouter(endpoint),
  },
  {
    name: "ollama",
    label: "Ollama",
    about: "A model that Ollama serves on your computer.",
    url: "http://localhost:11434/v1",
    keyVariable: "OLLAMA_API_KEY",
    continuesText: true,
    urlVariable: "OLLAMA_HOST",
    exampleModel: "llama3.2:3b",
    timeoutSeconds: SELF_HOSTED_TIMEOUT_SECONDS,
    takesPictures: true,
    connect: async (endpoint) => (await import("./compatible.ts")).connectOllama(endpoint),
  },
  {
    name: "custom",
    label: "Another server",
    about: "Any OpenAI-compatible one, such as llama.cpp or vLLM.",
    needsUrl: true,
    // Not OPENAI_API_KEY, which would go to whichever server is named.
    keyVariable: "TABFIT_LLM_API_KEY",
    continuesText: true,
    timeoutSeconds: SELF_HOSTED_TIMEOUT_SECONDS,
    takesPictures: true,
    connect: async (endpoint) => (await import("./compatible.ts")).connectCustom(endpoint),
  },
]);

/** These run in the browser, so their engines are part of the page. */
export const WEB_LLM: ProviderInfo = {
  name: "web-llm",
  label: "Download a model",
  about: "Downloaded once, then kept in this browser. Needs WebGPU.",
  timeoutSeconds: 180,
};
export const GGUF: ProviderInfo = {
  name: "gguf",
  label: "A GGUF file",
  about: "A model from your disk, on the CPU. Slow, but needs no network or GPU.",
  timeoutSeconds: 600,
  continuesText: true,
};
export const BROWSER_PROVIDERS = [WEB_LLM, GGUF];
