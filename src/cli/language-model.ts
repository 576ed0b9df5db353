import { InputError } from "../data/input-error.ts";
import { quote } from "../format/index.ts";
import type { LanguageModel } from "../llm/language-model.ts";
import { BROWSER_PROVIDERS, providers } from "../llm/providers/index.ts";
import { openModel } from "../llm/providers/open.ts";

export interface LanguageModelFlags {
  llm?: string;
  llmUrl?: string;
  llmTimeout?: number;
}

type Environment = Record<string, string | undefined>;

/** OLLAMA_HOST is usually a bare host, with or without a port. */
function withScheme(address: string, usual: string | undefined): string {
  if (address.includes("://") || !usual) return address;
  const { protocol, port } = new URL(usual);
  return `${protocol}//${address}${port && !/:\d+$|\//.test(address) ? `:${port}` : ""}`;
}

/** Undefined without `--llm`. Plug-ins, which may add the provider, must be loaded first. */
export function openLanguageModel(
  { llm, llmUrl, llmTimeout }: LanguageModelFlags,
  environment: Environment = process.env,
): LanguageModel | undefined {
  if (llm === undefined) {
    if (llmUrl === undefined) return undefined;
    throw new InputError("--llm-url needs a model too, such as --llm custom:MODEL.");
  }
  const [name, ...modelParts] = llm.split(":");
  if (BROWSER_PROVIDERS.some((each) => each.name === name))
    throw new InputError(
      `${quote(name)} works only in the page. Serve the model, and use --llm custom:MODEL --llm-url URL.`,
    );
  const provider = providers.get(name);
  if (modelParts.length === 0)
    throw new InputError(
      `--llm takes a provider and a model, such as ${provider.name}:${provider.exampleModel ?? "MODEL"}.`,
    );
  const { keyVariable, urlVariable } = provider;
  const usualUrl = urlVariable && environment[urlVariable];
  try {
    return openModel(provider, {
      model: modelParts.join(":"),
      url: llmUrl ?? (usualUrl && withScheme(usualUrl, provider.url)),
      key: keyVariable && environment[keyVariable],
      timeoutSeconds: llmTimeout,
    });
  } catch (error) {
    // There is no flag for the key, as other users can read a command line.
    if (error instanceof InputError && error.setting === "llmKey")
      throw new InputError(`${error.message} It is read from ${keyVariable}.`);
    throw error;
  }
}
