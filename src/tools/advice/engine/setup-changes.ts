// Turns a language model's setup advice into changes that the user can accept, and refuses those that could not work.

import { type Config, parseConfig } from "../../../automl/config.ts";
import { summarizeDataset } from "../../../automl/features/dataset-summary.ts";
import { planRun, type RunPlan } from "../../../automl/plan/index.ts";
import { preprocessingOf } from "../../../automl/plan/specs.ts";
import { BASELINE } from "../../../automl/row-names.ts";
import { requireColumn } from "../../../data/column-access.ts";
import { InputError } from "../../../data/input-error.ts";
import { countColumn } from "../../../data/profile/counts.ts";
import { COLUMN_KINDS, type Column, type ColumnKind } from "../../../data/table.ts";
import { counted, quote } from "../../../format/index.ts";
import { type Answer, type Ask, mapAnswer } from "../../../llm/language-model.ts";
import { stripInvisible } from "../../../llm/prompts/prompt-text.ts";
import { checkProse, type Prose } from "../../../llm/prompts/prose.ts";
import type { Preprocessing } from "../../../ml/features/preprocessing.ts";
import { models } from "../../../ml/models/index.ts";
import {
  type CurrentSetup,
  MAX_CHANGES_PER_TYPE,
  PREPROCESSING_CHOICES,
  type SetupReply,
  setupPrompt,
  setupSchema,
} from "./prompts/setup-advice.ts";

type Sampling = Partial<Pick<Config, "group" | "time" | "validation" | "folds" | "sampleRows">>;

export type SetupChange =
  | { type: "kind"; column: string; kind: ColumnKind }
  | { type: "leak"; column: string }
  | { type: "sampling"; settings: Sampling }
  | { type: "preprocessing"; settings: Partial<Preprocessing> }
  | { type: "model"; name: string; use: boolean };

export interface SetupAdvice {
  changes: { change: SetupChange; why: Prose }[];
  /** Why each of its other suggestions is not offered. */
  refused: string[];
}

/** Rules of thumb for what is worth offering. */
const MAX_FOLDS = 20;
const MIN_SAMPLED_ROWS = 1000;
const MAX_CATEGORIES = 1000;
const SAMPLED_LABELS = 200;

const quoteReply = (text: string): string => quote(stripInvisible(text));

function refuse(reason: string): never {
  throw new InputError(reason);
}

function currentSetup({ config, specs, summary }: RunPlan): CurrentSetup {
  const chosen = new Set(specs.map(({ model }) => model));
  const fitting = models
    .all()
    .filter(({ name, tasks }) => name !== BASELINE && tasks.includes(summary.task))
    .map(({ name }) => name);
  return {
    preprocessing: preprocessingOf(config),
    models: fitting.filter((name) => chosen.has(name)),
    otherModels: fitting.filter((name) => !chosen.has(name)),
  };
}

function canBeReadAs(column: Column, kind: ColumnKind): boolean {
  if (kind === "boolean") return countColumn(column).distinct <= 2;
  if (kind === "categorical") return countColumn(column).distinct <= MAX_CATEGORIES;
  if (kind === "id") return true;
  if (column.storage === "numbers") return kind === "numeric" && column.kind !== "datetime";
  if (kind === "text") return true;
  const labels = column.labels.slice(0, SAMPLED_LABELS);
  const pattern = kind === "numeric" ? /^[^\p{L}]*\d/u : /\d\D+\d|\d{6}/;
  return labels.filter((label) => pattern.test(label)).length > labels.length / 2;
}

function kindChange(column: Column, suggested: string): SetupChange {
  const kind =
    COLUMN_KINDS.find((each) => each === suggested) ?? refuse(`There is no kind ${quoteReply(suggested)}.`);
  if (kind === column.kind) refuse(`${quote(column.name)} is ${kind} already.`);
  if (!canBeReadAs(column, kind)) refuse(`The values of ${quote(column.name)} cannot be read as ${kind}.`);
  return { type: "kind", column: column.name, kind };
}

function leakChange({ name }: Column, { summary }: RunPlan): SetupChange {
  const used = summary.columns.filter((column) => column.used);
  if (!used.some(({ column }) => column === name)) refuse(`${quote(name)} is left out already.`);
  if (used.length === 1) refuse(`${quote(name)} is the only column to learn from.`);
  return { type: "leak", column: name };
}

function splitSettings(by: string, { name, storage }: Column, { config }: RunPlan): Sampling {
  if (by !== "group" && by !== "time") refuse(`Rows cannot be split by ${quoteReply(by)}.`);
  if (config[by] === name) refuse(`The rows are split by ${quote(name)} already.`);
  if (by === "time" && storage !== "numbers")
    refuse(`${quote(name)} holds neither dates nor numbers, so it cannot order the rows.`);
  return { [by]: name, validation: undefined };
}

function sizeSettings(setting: string, value: number, { config, summary }: RunPlan): Sampling {
  if (setting !== "folds" && setting !== "sampleRows")
    refuse(`The setting ${quoteReply(setting)} is not open to advice.`);
  const size = setting === "folds" ? counted(value, "fold") : `A sample of ${counted(value, "row")}`;
  if (config[setting] === value) refuse(`${size}: that is the setup already.`);
  if (setting === "folds" && (value < 2 || value > MAX_FOLDS))
    refuse(`${size}: from 2 to ${MAX_FOLDS} are of use.`);
  if (setting === "sampleRows" && value >= summary.rows.total)
    refuse(`${size} is no smaller than the table.`);
  if (setting === "sampleRows" && value < MIN_SAMPLED_ROWS)
    refuse(`${size} is too small to be worth taking.`);
  return { [setting]: value };
}

/** Only planning the run can tell whether the rows allow a split. */
function samplingChange(settings: Sampling, { table, config }: RunPlan): SetupChange {
  planRun(table, parseConfig({ ...config, ...settings, features: undefined }), {});
  return { type: "sampling", settings };
}

function preprocessingChange(choice: string, { preprocessing }: CurrentSetup): SetupChange {
  const settings =
    PREPROCESSING_CHOICES.get(choice) ?? refuse(`There is no preprocessing choice ${quoteReply(choice)}.`);
  if (JSON.stringify({ ...preprocessing, ...settings }) === JSON.stringify(preprocessing))
    refuse(`${choice} is chosen already.`);
  return { type: "preprocessing", settings };
}

function modelChange(suggested: string, use: boolean, current: CurrentSetup): SetupChange {
  const { name } = models.find(suggested) ?? refuse(`There is no model ${quoteReply(suggested)}.`);
  const isChosen = current.models.includes(name);
  if (!isChosen && !current.otherModels.includes(name)) refuse(`${name} cannot be chosen for this task.`);
  if (use === isChosen) refuse(`${name} is ${use ? "tried" : "left out"} already.`);
  if (!use && current.models.length === 1) refuse(`${name} is the only model.`);
  return { type: "model", name, use };
}

function checkReply(
  reply: SetupReply,
  plan: RunPlan,
  numbered: readonly string[],
  evidence: string,
): SetupAdvice {
  const current = currentSetup(plan);
  const changes = new Map<string, SetupAdvice["changes"][number]>();
  const refused = new Set<string>();
  const columnAt = (number: number): Column =>
    requireColumn(
      plan.table,
      numbered[number - 1] ?? refuse(`No column with the number ${number} was listed.`),
      "drop",
    );
  const consider = <Item extends { why: string }>(
    items: Item[] | undefined,
    changeOf: (item: Item) => SetupChange,
  ): void => {
    if (items && items.length > MAX_CHANGES_PER_TYPE)
      refused.add(`Only the first ${MAX_CHANGES_PER_TYPE} suggestions of each sort are considered.`);
    for (const item of items?.slice(0, MAX_CHANGES_PER_TYPE) ?? []) {
      try {
        const change = changeOf(item);
        const key = JSON.stringify(change);
        // The change counts as evidence, so that a suggested size is not flagged as unsupported.
        changes.set(key, { change, why: checkProse(item.why, `${evidence}\n${key}`) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refused.add(error.message);
      }
    }
  };
  consider(reply.leaks, ({ column }) => leakChange(columnAt(column), plan));
  consider(reply.kinds, ({ column, kind }) => kindChange(columnAt(column), kind));
  consider(reply.splits, ({ by, column }) => samplingChange(splitSettings(by, columnAt(column), plan), plan));
  consider(reply.sizes, ({ setting, value }) => samplingChange(sizeSettings(setting, value, plan), plan));
  consider(reply.preprocessing, ({ choice }) => preprocessingChange(choice, current));
  consider(reply.models, ({ name, use }) => modelChange(name, use, current));
  return { changes: [...changes.values()], refused: [...refused] };
}

export async function adviseOnSetup(plan: RunPlan, ask: Ask): Promise<Answer<SetupAdvice>> {
  const current = currentSetup(plan);
  const { prompt, columns } = setupPrompt(summarizeDataset(plan), current);
  return mapAnswer(await ask(setupSchema(current), prompt), (reply) =>
    checkReply(reply, plan, columns, prompt.user),
  );
}
