import type { Listener } from "../automl/events.ts";
import { InputError, messageOf } from "../data/input-error.ts";
import { readers } from "../data/readers/open.ts";
import { defineReader, type Reader } from "../data/readers/reader.ts";
import { quote } from "../format/index.ts";
import { providers } from "../llm/providers/index.ts";
import { defineProvider, type Provider } from "../llm/providers/provider.ts";
import { defineSelector, type Selector, selectors } from "../ml/evaluation/selectors.ts";
import { steps } from "../ml/features/steps/index.ts";
import { defineStep, type Step } from "../ml/features/steps/step.ts";
import { metrics } from "../ml/metrics/index.ts";
import { defineMetric, type Metric } from "../ml/metrics/metric.ts";
import { models } from "../ml/models/index.ts";
import { defineModel, type Model } from "../ml/models/model.ts";
import { bool, choice, float, int } from "../ml/search/params.ts";
import { samplers } from "../ml/search/samplers/index.ts";
import { defineSampler, runTrial, type Sampler } from "../ml/search/samplers/sampler.ts";

const toolkit = {
  defineMetric,
  defineModel,
  defineProvider,
  defineReader,
  defineSampler,
  defineSelector,
  defineStep,
  bool,
  choice,
  float,
  int,
  runTrial,
};

export interface Additions {
  readers?: readonly Reader[];
  steps?: readonly Step[];
  models?: readonly Model[];
  metrics?: readonly Metric[];
  selectors?: readonly Selector[];
  samplers?: readonly Sampler[];
  providers?: readonly Provider[];
  /** Receives every run's events, in the thread that started the run. */
  onEvent?: Listener;
}

/** A plug-in module's default export. It is passed what it needs, so it has nothing to import. */
export type Plugin = (tools: typeof toolkit) => Additions;

const REGISTRIES = { readers, steps, models, metrics, selectors, samplers, providers };

const loaded = new Map<string, Promise<Additions>>();

async function install(url: string): Promise<Additions> {
  try {
    const { default: plugin }: { default?: unknown } = await import(/* @vite-ignore */ url);
    if (typeof plugin !== "function") throw new TypeError("Its default export must be a function.");
    const { onEvent, ...lists } = (plugin as Plugin)(toolkit);
    for (const [kind, entries] of Object.entries(lists)) {
      if (!Object.hasOwn(REGISTRIES, kind))
        throw new TypeError(
          `It adds ${quote(kind)}, but can add only ${Object.keys(REGISTRIES).join(", ")} and onEvent.`,
        );
      for (const entry of entries) REGISTRIES[kind as keyof typeof REGISTRIES].add(entry as never);
    }
    return { onEvent };
  } catch (error) {
    loaded.delete(url);
    throw new InputError(`The plug-in ${url} could not be loaded. ${messageOf(error)}`, "plugins");
  }
}

/** Loads each module once in this thread, and returns the plug-ins' listeners. */
export async function loadPlugins(urls: readonly string[]): Promise<Listener[]> {
  const listeners: Listener[] = [];
  for (const url of urls) {
    const additions = loaded.get(url) ?? install(url);
    loaded.set(url, additions);
    const { onEvent } = await additions;
    if (onEvent) listeners.push(onEvent);
  }
  return listeners;
}
