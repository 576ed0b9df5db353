// The language-model engine. It is told only the briefing, so its formulas may name only the columns in that.
import { counted } from "../../format/text.ts";
import type { Ask } from "../../llm/language-model.ts";
import { suggestFormulas } from "../../llm/prompts/formulas.ts";
import { briefOn } from "./brief.ts";
import type { Candidates } from "./candidates.ts";
import type { SearchData } from "./search-data.ts";

/** Offers the model's formulas to `candidates`, and returns warnings. */
export async function gatherSuggestions(
  { plan, choosing }: SearchData,
  candidates: Candidates,
  ask: Ask,
): Promise<string[]> {
  const { source, vocabulary } = plan.engineered;
  const briefing = briefOn({
    ...plan,
    table: source,
    holdout: { ...plan.holdout, train: choosing.rows },
  });
  const told = new Set([briefing.target, ...briefing.columns].map(({ name }) => name));
  const allowed = {
    ...vocabulary,
    columns: source.columns.filter(({ name }) => told.has(name)),
    related: undefined,
  };
  const { failure, refused } = await suggestFormulas(
    briefing,
    vocabulary.hasTime ?? false,
    ask,
    (suggestion) => candidates.offer("llm", suggestion, allowed),
  );
  return [
    ...(failure === undefined ? [] : [`The language model could not be asked for features. ${failure}`]),
    ...(refused.length > 0
      ? [
          `Left out: ${counted(refused.length, "formula")} that the language model could not put right. ${refused[0].error}`,
        ]
      : []),
  ];
}
