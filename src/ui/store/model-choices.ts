import { hashKey } from "@tanstack/react-query";
import type { Catalogue, ModelDescription } from "../../experiment/catalogue.ts";
import type { Config } from "../../experiment/config.ts";
import type { Entry } from "../../experiment/result.ts";
import type { Task } from "../../ml/target.ts";

/** Parameters are as the user typed them. The engine checks them. */
export interface Choice {
  name: string;
  params: Record<string, unknown>;
}

export const BASELINE = "Dummy";

/** Those that the user can choose among. The baseline always takes part. */
export function modelsFor({ models }: Catalogue, task: Task): ModelDescription[] {
  return models.filter(({ name, tasks }) => name !== BASELINE && tasks.includes(task));
}

/** The `models` setting spelled out, whether it is the default, "all" or a list. */
export function listChoices({ models }: Config, catalogue: Catalogue, task: Task): Choice[] {
  if (Array.isArray(models)) {
    return models
      .map((model) => (typeof model === "string" ? { name: model, params: {} } : { params: {}, ...model }))
      .filter(({ name }) => name !== BASELINE);
  }
  return modelsFor(catalogue, task)
    .filter(({ defaultFor }) => models === "all" || defaultFor.includes(task))
    .map(({ name }) => ({ name, params: {} }));
}

/** The setting may not be empty, so with nothing chosen it names the baseline. */
export function modelsSetting(choices: Choice[]): Pick<Config, "models"> {
  return { models: choices.length > 0 ? choices : [BASELINE] };
}

export function isChoiceOf({ model, params }: Entry, choice: Choice): boolean {
  return choice.name === model && hashKey([choice.params]) === hashKey([params]);
}
