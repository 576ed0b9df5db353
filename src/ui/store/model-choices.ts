import { hashKey } from "@tanstack/react-query";
import type { Config } from "../../automl/config.ts";
import type { SpecSummary } from "../../automl/result.ts";
import { BASELINE, ENSEMBLE, SAVED_BENCHMARK } from "../../automl/row-names.ts";
import type { ParamDefinitions } from "../../ml/search/params.ts";
import type { TaskKind } from "../../ml/target.ts";
import type { Catalogue, ModelDescription } from "../../workbench/catalogue.ts";

/** Parameters are as the user typed them. The engine checks them. */
export interface ChosenModel {
  name: string;
  params: Record<string, unknown>;
}

/** A row's name begins with its model's. */
export const modelOfRow = (id: string): string => id.split(" ")[0];

export function isTunable({ model }: SpecSummary): boolean {
  return ![BASELINE, ENSEMBLE, SAVED_BENCHMARK].includes(model);
}

/** Those that the user can choose among. The baseline always takes part. */
export function modelsFor({ models }: Catalogue, task: TaskKind): ModelDescription[] {
  return models.filter(({ name, tasks }) => name !== BASELINE && tasks.includes(task));
}

/** A model's parameters, except those that apply only to the other task. */
export function paramsFor({ params }: ModelDescription, task: TaskKind): ParamDefinitions {
  return Object.fromEntries(Object.entries(params).filter(([, param]) => (param.task ?? task) === task));
}

/**
 * The `models` setting spelled out. The default depends on the table, so it is read from `entries`, which the engine
 * planned or ran for this configuration.
 */
export function listChoices(
  { models }: Config,
  entries: readonly SpecSummary[],
  offered: readonly ModelDescription[],
): ChosenModel[] {
  const listed =
    models === "all"
      ? offered.map(({ name }) => name)
      : (models ?? [...new Set(entries.filter(isTunable).map(({ model }) => model))]);
  return listed
    .map((model) => (typeof model === "string" ? { name: model, params: {} } : { params: {}, ...model }))
    .filter(({ name }) => name !== BASELINE);
}

/** The settings that name leaderboard rows, without the rows that fail `exists`. */
export function filterRowSettings(
  { studies, spaces, members, benchmark }: Config,
  exists: (id: string) => boolean,
): Partial<Config> {
  const picked = Array.isArray(members) ? members.filter(exists) : members;
  return {
    studies: studies.filter(({ models }) => models.every(exists)),
    spaces: spaces.filter(({ model }) => exists(model)),
    members: Array.isArray(picked) && picked.length < 2 ? undefined : picked,
    benchmark: benchmark !== undefined && exists(benchmark) ? benchmark : undefined,
  };
}

/** `models` may not be empty, so with nothing chosen it names the baseline. */
export function modelsSetting(config: Config, choices: ChosenModel[]): Partial<Config> {
  return {
    ...filterRowSettings(config, (id) => choices.some(({ name }) => name === modelOfRow(id))),
    models: choices.length > 0 ? choices : [BASELINE],
  };
}

export function isChoiceOf({ model, params }: SpecSummary, choice: ChosenModel): boolean {
  return choice.name === model && hashKey([choice.params]) === hashKey([params]);
}
