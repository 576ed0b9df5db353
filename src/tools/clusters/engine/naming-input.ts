import type { Config } from "../../../automl/config.ts";
import { percent } from "../../../format/index.ts";
import { promptNumber, promptQuote } from "../../../llm/prompts/prompt-text.ts";
import type { OutcomeTests } from "./associations.ts";
import type { NamingInput } from "./cluster-names.ts";
import type { Exploration } from "./explore.ts";
import type { Correction } from "./hypothesis-tests.ts";

export interface NamingRequest
  extends Pick<Exploration, "sources" | "clusters">,
    Pick<Config, "target" | "share"> {
  outcome: OutcomeTests;
  correction: Correction;
}

export function namingInputOf({
  sources,
  clusters,
  target,
  share,
  outcome,
  correction,
}: NamingRequest): NamingInput {
  const { label, contrasts } = outcome;
  const isNumber = label === undefined;
  const level = (value: number): string => (isNumber ? promptNumber(value) : percent(value, 1));
  const measure = isNumber
    ? "mean"
    : `share of ${share.includes("labels") ? `the class ${promptQuote(label)}` : "one class"}`;
  const findings = contrasts.map(({ inside, outside, effect, adjusted }, at) =>
    Number.isNaN(effect)
      ? `${clusters[at].size} rows, which allow no test.`
      : `${clusters[at].size} rows; ${level(inside)} against ${level(outside)} elsewhere; ${isNumber ? "Cohen's d" : "odds ratio"} ${promptNumber(effect)}; corrected p ${promptNumber(adjusted[correction])}.`,
  );
  return {
    sources,
    clusters: clusters.map(({ terms, examples }) => ({ terms, examples })),
    outcome: { about: `The outcome is ${promptQuote(target)}. Each cluster has its ${measure}.`, findings },
  };
}
