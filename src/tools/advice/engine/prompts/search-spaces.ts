// Asks for search spaces, and checks the reply's structure. Its content is checked in validate-space.ts.
import { z } from "zod";
import type { Prompt } from "../../../../llm/language-model.ts";
import {
  type DatasetSummary,
  describeScores,
  describeTask,
  listColumns,
  type ScoreSummary,
} from "../../../../llm/prompts/dataset-summary.ts";
import { INJECTION_GUARD, tokensLeft } from "../../../../llm/prompts/prompt-text.ts";
import { oneOf } from "../../../../llm/prompts/reply-schema.ts";
import { models } from "../../../../ml/models/index.ts";
import type { Param, ParamDefinitions } from "../../../../ml/search/params.ts";

export interface SpaceRequest {
  model: string;
  /** Those that the prompt lists. */
  offered: ParamDefinitions;
}

/** More would not fit a small context. */
export const MODELS_PER_PROMPT = 3;
const MAX_PARAMETERS = 6;
const COLUMN_TOKENS = 500;

const FORMS = `{"name":N,"type":"int" or "float","low":number,"high":number,"log":true or false}
{"name":N,"type":"categorical","values":[...]}
{"name":N,"type":"bool"}
{"name":N,"type":"fixed","value":V}`;

const SYSTEM = `You choose hyperparameter search spaces for tabular models. ${INJECTION_GUARD}
Reply with JSON only: {"spaces":[{"model":M,"parameters":[P, ...]}]}, where each P is one of:
${FORMS}
Give each model one space of its 2 to 4 most useful listed parameters, with low below high.`;

/** Without requests, it takes a parameter of any name. */
export function parameterSchema(requests: readonly SpaceRequest[] = []) {
  const offered = requests.flatMap((request) => Object.entries(request.offered));
  const named = (...kinds: Param["kind"][]): z.ZodString => {
    const fitting = offered.filter(([, { kind }]) => kinds.includes(kind));
    return oneOf((fitting.length > 0 ? fitting : offered).map(([name]) => name));
  };
  const value = z.union([
    z.number(),
    z.string(),
    z.boolean(),
    z.null(),
    z.array(z.number()).meta({ maxItems: 4 }),
  ]);
  return z.union(
    [
      z
        .object({
          name: named("int", "float"),
          type: z.enum(["int", "float"]),
          low: z.number(),
          high: z.number(),
          log: z.boolean().optional(),
        })
        .refine(({ low, high }) => low < high, "low must be below high")
        // A strict schema has no optional property.
        .meta({ required: ["name", "type", "low", "high", "log"] }),
      z.object({
        name: named(),
        type: z.enum(["categorical"]),
        values: z.array(value).min(1, "values must not be empty").meta({ maxItems: 6 }),
      }),
      z.object({ name: named("bool"), type: z.enum(["bool"]) }),
      z.object({ name: named(), type: z.enum(["fixed"]), value }),
    ],
    `A parameter must be one of ${FORMS.replaceAll("\n", ", ")}`,
  );
}

export type ProposedParameter = z.output<ReturnType<typeof parameterSchema>>;

export const canonicalModelName = (name: string): string | undefined => models.find(name)?.name;

export function spacesSchema(requests: readonly SpaceRequest[]) {
  const names = requests.map(({ model }) => model);
  const space = z.object({
    model: oneOf(names),
    parameters: z.array(parameterSchema(requests)).min(1).meta({ maxItems: MAX_PARAMETERS }),
  });
  return z.object({
    spaces: z
      .array(space)
      .refine(
        (spaces) => spaces.some(({ model }) => names.some((name) => name === canonicalModelName(model))),
        `Give a space for each of ${names.join(", ")}`,
      )
      .meta({ minItems: names.length, maxItems: names.length }),
  });
}

function describeParam([name, { kind, search, log, grid, values, default: defaultValue }]: [
  string,
  Param,
]): string {
  const options = search
    ? `${kind}, usually ${search[0]} to ${search[1]}${log ? ", log" : ""}`
    : kind === "bool"
      ? kind
      : `categorical, ${JSON.stringify(kind === "choice" ? values : grid)}`;
  return `- ${name}: ${options}, default ${JSON.stringify(defaultValue)}`;
}

export function spacesPrompt(
  requests: readonly SpaceRequest[],
  dataset: DatasetSummary,
  scores: readonly ScoreSummary[],
): Prompt {
  const task = describeTask(dataset);
  const closing = [
    describeScores(scores),
    ...requests.map(({ model, offered }) =>
      [`Parameters of ${model}:`, ...Object.entries(offered).map(describeParam)].join("\n"),
    ),
    `Propose search spaces for ${requests.map(({ model }) => model).join(", ")}.`,
  ].join("\n");
  const columns = listColumns(dataset, Math.min(COLUMN_TOKENS, tokensLeft(SYSTEM, task, closing)));
  return {
    purpose: "Search spaces",
    system: SYSTEM,
    user: [task, columns.text, closing].join("\n"),
    maxTokens: 800,
  };
}
