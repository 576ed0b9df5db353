// Asks for features as formulas. One that does not parse or run goes back with its error.
import { z } from "zod";
import type { NamedFormula } from "../../ml/formulas/derived.ts";
import { usagesIn } from "../../ml/formulas/functions.ts";
import type { Ask } from "../language-model.ts";
import { type DatasetSummary, describeTask, listColumns } from "./dataset-summary.ts";
import { INJECTION_GUARD, linesWithin, promptQuote, stripInvisible, tokensLeft } from "./prompt-text.ts";

const MAX_SUGGESTIONS = 12;
const ROUNDS = 3;
const ERROR_TOKENS = 450;

const replySchema = z.object({
  features: z.array(z.object({ name: z.string(), formula: z.string() })).meta({ maxItems: MAX_SUGGESTIONS }),
});

interface RejectedFormula {
  formula: string;
  error: string;
}

function systemFor(hasTime: boolean): string {
  const families = ["row", "text", "group", ...(hasTime ? (["history"] as const) : [])] as const;
  return `You suggest new numeric features for a table, from what its columns mean. ${INJECTION_GUARD}
Reply as {"features":[{"name":"price_per_room","formula":"\`sale price\` / rooms"}]}, with at most ${MAX_SUGGESTIONS}.
A formula has column names in backticks, numbers, "text", + - * / % ^, == != < <= > >=, and, or, not, and only these functions:
${families.flatMap(usagesIn).join(" ").replaceAll("number", "x")}
A key is a column. Dates count in days. Never use the target${hasTime ? ", except inside lag or a rolling function" : ""}.`;
}

function requestFor(refused: readonly RejectedFormula[]): string {
  if (refused.length === 0) return "Suggest features that should help to predict the target.";
  const lines = linesWithin(
    refused,
    ({ formula, error }) => `- ${promptQuote(formula, 60)}: ${promptQuote(error, 90)}`,
    ERROR_TOKENS,
  );
  return [
    "These formulas of yours failed. Reply with only these, corrected, or leave them out.",
    ...lines,
  ].join("\n");
}

/** `offer` accepts a suggestion, or returns its error. */
export async function suggestFormulas(
  dataset: DatasetSummary,
  hasTime: boolean,
  ask: Ask,
  offer: (suggestion: NamedFormula) => string | undefined,
): Promise<{ refused: RejectedFormula[]; failure?: string }> {
  const [system, task] = [systemFor(hasTime), describeTask(dataset)];
  // Text and IDs can be of use in a formula, though no model reads them as they are.
  const listed = { ...dataset, columns: dataset.columns.map((column) => ({ ...column, used: true })) };
  let refused: RejectedFormula[] = [];
  for (let round = 0; round === 0 || (round < ROUNDS && refused.length > 0); round++) {
    const request = requestFor(refused);
    const user = [task, listColumns(listed, tokensLeft(system, task, request)).text, request].join("\n");
    const answer = await ask(replySchema, { purpose: "Feature suggestions", system, user, maxTokens: 900 });
    if ("failure" in answer) return { refused, failure: answer.failure };
    refused = answer.value.features.slice(0, MAX_SUGGESTIONS).flatMap(({ name, formula }) => {
      const error = offer({ name: stripInvisible(name).replace(/\s+/g, " "), formula });
      return error === undefined ? [] : [{ formula, error }];
    });
  }
  return { refused };
}
