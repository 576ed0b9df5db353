import type { Engine, SearchSettings } from "../../automl/feature-settings.ts";

export const ENGINE_LABELS: Record<Engine, { label: string; about: string }> = {
  tabular: { label: "Tabular", about: "Ratios, products, powers, group statistics and cycles." },
  time: { label: "Time series", about: "Lags, rolling statistics and slopes. Needs a time column." },
  relational: { label: "Relational", about: "Counts and summaries. Needs a second table." },
  text: { label: "Text statistics", about: "Lengths, digits, capitals and punctuation. Needs text." },
  llm: { label: "Suggestions", about: "From your description. Needs a language model." },
};

export const METHOD_LABELS: Record<SearchSettings["method"], string> = {
  boosting: "Boosting importance",
  forest: "Forest importance",
  mutual_info: "Mutual information",
  f_test: "F test",
  chi2: "Chi²",
  correlation: "Correlation",
};
