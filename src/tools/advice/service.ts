import type { Config, ConfigInput } from "../../automl/config.ts";
import { summarizeDataset } from "../../automl/features/dataset-summary.ts";
import type { Hypotheses } from "../../automl/llm-report.ts";
import { InputError } from "../../data/input-error.ts";
import { createLlmClient } from "../../llm/ask.ts";
import type { Answer, Ask, Usage } from "../../llm/language-model.ts";
import type { Prose } from "../../llm/prompts/prose.ts";
import { ContextService } from "../../workbench/services/context.ts";
import { suggestHypotheses, summarizeRun } from "./engine/explain.ts";
import { adviseOnSetup, type SetupAdvice } from "./engine/setup-changes.ts";

/** What can be asked for outside a run. */
export interface AdviceTopics {
  summary: Prose;
  hypotheses: Hypotheses;
  setup: SetupAdvice;
}

export interface AdviceReply<Value> {
  answer: Answer<Value>;
  usage: Usage;
}

/** The current settings, which may be stricter than the run's. */
export type SharingSettings = Pick<Config, "share" | "description" | "drop">;

export class AdviceService extends ContextService {
  summary(sharing: SharingSettings): Promise<AdviceReply<Prose>> {
    return this.#explain("summary", summarizeRun, sharing);
  }

  hypotheses(sharing: SharingSettings): Promise<AdviceReply<Hypotheses>> {
    return this.#explain("hypotheses", suggestHypotheses, sharing);
  }

  setup(config: ConfigInput): Promise<AdviceReply<SetupAdvice>> {
    return this.#request("setup", async (ask) =>
      adviseOnSetup((await this.context.workbench.prepare(config, {})).plan, ask),
    );
  }

  #explain<Value>(
    topic: keyof AdviceTopics,
    explain: (...given: Parameters<typeof summarizeRun>) => Promise<Answer<Value>>,
    { share, description, drop }: SharingSettings,
  ): Promise<AdviceReply<Value>> {
    return this.#request(topic, async (ask) => {
      const { result, plan } = await this.context.lastRun();
      const config = { ...plan.config, share, description, drop: [...plan.config.drop, ...drop] };
      return explain(result, summarizeDataset({ ...plan, config }), ask);
    });
  }

  async #request<Value>(
    topic: keyof AdviceTopics,
    question: (ask: Ask) => Promise<Answer<Value>>,
  ): Promise<AdviceReply<Value>> {
    const { languageModel } = this.context.extras;
    if (!languageModel) throw new InputError("No language model is switched on.");
    const client = createLlmClient(languageModel);
    const answer = await this.cancellable(
      (signal) => question((schema, prompt) => client.ask(schema, prompt, signal)),
      topic,
    );
    return { answer, usage: client.usage };
  }
}
