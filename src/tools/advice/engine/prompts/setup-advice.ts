// Asks how to set a run up. Columns go by number, as long names are cut short in the prompt.
import { z } from "zod";
import { COLUMN_KINDS } from "../../../../data/table.ts";
import type { Prompt } from "../../../../llm/language-model.ts";
import { type DatasetSummary, describeTask, listColumns } from "../../../../llm/prompts/dataset-summary.ts";
import { INJECTION_GUARD, tokensLeft } from "../../../../llm/prompts/prompt-text.ts";
import { oneOf } from "../../../../llm/prompts/reply-schema.ts";
import { ENCODINGS, IMPUTERS, type Preprocessing, SCALERS } from "../../../../ml/features/preprocessing.ts";

export interface CurrentSetup {
  preprocessing: Preprocessing;
  models: readonly string[];
  otherModels: readonly string[];
}

/** Keyed by their names in the prompt. */
export const PREPROCESSING_CHOICES = new Map<string, Partial<Preprocessing>>([
  ...IMPUTERS.map((impute) => [`impute=${impute}`, { impute }] as const),
  ...SCALERS.map((scale) => [`scale=${scale}`, { scale }] as const),
  ...ENCODINGS.map((encode) => [`encode=${encode}`, { encode }] as const),
  ...[true, false].map((clip) => [`clip=${clip}`, { clip }] as const),
  ...[true, false].map((flagMissing) => [`flagMissing=${flagMissing}`, { flagMissing }] as const),
]);

export const MAX_CHANGES_PER_TYPE = 4;

const SYSTEM = `You review the setup of a machine learning run on a table. ${INJECTION_GUARD}
Suggest only changes that clearly help; a list may be empty. C is a column's number, and W one short sentence that says why.
Reply with JSON only, with these lists:
"kinds":[{"column":C,"kind":K,"why":W}] for columns of the wrong kind. K: ${COLUMN_KINDS.join(", ")}.
"leaks":[{"column":C,"why":W}] for columns that would not be known when predicting.
"splits":[{"by":"group" or "time","column":C,"why":W}] if rows share an entity, or later rows will be predicted.
"sizes":[{"setting":"folds" or "sampleRows","value":number,"why":W}]
"preprocessing":[{"choice":P,"why":W}] P: ${[...PREPROCESSING_CHOICES.keys()].join(", ")}.
"models":[{"name":M,"use":true or false,"why":W}]`;

export function setupSchema({ models, otherModels }: CurrentSetup) {
  const list = <Shape extends z.ZodRawShape>(shape: Shape) =>
    z
      .array(z.object({ ...shape, why: z.string() }))
      .meta({ maxItems: MAX_CHANGES_PER_TYPE })
      .optional();
  const lists = {
    kinds: list({ column: z.int(), kind: oneOf(COLUMN_KINDS) }),
    leaks: list({ column: z.int() }),
    splits: list({ by: oneOf(["group", "time"]), column: z.int() }),
    sizes: list({ setting: oneOf(["folds", "sampleRows"]), value: z.int() }),
    preprocessing: list({ choice: oneOf([...PREPROCESSING_CHOICES.keys()]) }),
    models: list({ name: oneOf([...models, ...otherModels]), use: z.boolean() }),
  };
  const names = Object.keys(lists);
  return z
    .object(lists)
    .refine((reply) => Object.keys(reply).length > 0, `It needs the lists ${names.join(", ")}`)
    .meta({ required: names });
}

export type SetupReply = z.output<ReturnType<typeof setupSchema>>;

/** `columns` are the names behind the prompt's numbers, from 1. */
export function setupPrompt(
  dataset: DatasetSummary,
  current: CurrentSetup,
): { prompt: Prompt; columns: string[] } {
  const task = describeTask(dataset);
  const { impute, scale, encode, clip, flagMissing } = current.preprocessing;
  const closing = `Preprocessing now: ${Object.entries({ impute, scale, encode, clip, flagMissing })
    .map((pair) => pair.join("="))
    .join(", ")}.
Models now: ${current.models.join(", ")}.
Other models: ${current.otherModels.join(", ") || "none"}.
Suggest changes to this setup.`;
  const { text, shown } = listColumns(dataset, tokensLeft(SYSTEM, task, closing), true);
  return {
    prompt: {
      purpose: "Setup advice",
      system: SYSTEM,
      user: [task, text, closing].join("\n"),
      maxTokens: 900,
    },
    columns: dataset.columns.slice(0, shown).map(({ name }) => name),
  };
}
