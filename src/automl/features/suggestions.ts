// The language-model engine. It sees only the dataset's summary, so its formulas may name only the columns in that.
import { counted } from "../../format/index.ts";
import type { Ask } from "../../llm/language-model.ts";
import { suggestFormulas } from "../../llm/prompts/formulas.ts";
import type { CandidatePool } from "./candidates.ts";
import { summarizeDataset } from "./dataset-summary.ts";
import type { SearchData } from "./search-data.ts";

/** Adds the model's formulas to `candidates`, and returns warnings. */
export async function gatherSuggestions(
  { plan, training }: SearchData,
  candidates: CandidatePool,
  ask: Ask,
): Promise<string[]> {
  const { source, scope } = plan.engineered;
  const dataset = summarizeDataset({
    ...plan,
    table: source,
    holdout: { ...plan.holdout, train: training.rows },
  });
  const sharedNames = new Set([dataset.target, ...dataset.columns].map(({ name }) => name));
  const allowed = {
    ...scope,
    columns: source.columns.filter(({ name }) => sharedNames.has(name)),
    related: undefined,
  };
  const { failure, refused } = await suggestFormulas(dataset, scope.hasTime ?? false, ask, (suggestion) =>
    candidates.add("llm", suggestion, allowed),
  );
  const warnings: string[] = [];
  if (failure !== undefined) warnings.push(`The language model could not be asked for features. ${failure}`);
  if (refused.length > 0)
    warnings.push(
      `Left out: ${counted(refused.length, "formula")} that the language model could not put right. ${refused[0].error}`,
    );
  return warnings;
}
