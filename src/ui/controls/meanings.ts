import { ENSEMBLE, SAVED_BENCHMARK } from "../../automl/row-names.ts";
import { parseCustomMetric } from "../../ml/metrics/custom-name.ts";
import type { MetricDescription, ModelDescription } from "../../workbench/catalogue.ts";
import { direction } from "../labels.ts";

export interface Meaning {
  term: string;
  about: string;
}

const NON_MODEL_ROWS = [
  {
    name: ENSEMBLE,
    about: "A blend of other rows. Each fold is scored with weights chosen on the other folds.",
  },
  { name: SAVED_BENCHMARK, about: "Your saved model, scored on the same folds without being trained again." },
];

export function metricMeaning(name: string, metrics: readonly MetricDescription[]): Meaning | undefined {
  if (parseCustomMetric(name)) return { term: "Custom metric", about: `Your own formula: ${name}.` };
  const metric = metrics.find((each) => each.name === name);
  if (!metric) return undefined;
  return { term: metric.label, about: `${metric.about} Here, ${direction(metric.higherIsBetter)}.` };
}

/** The name of a row, a preset or a trial begins with that of its model. */
export function modelMeaning(id: string, models: readonly ModelDescription[]): Meaning | undefined {
  const [first] = id.split(/\W/);
  const model = [...models, ...NON_MODEL_ROWS].find(({ name }) => name === first);
  return model && { term: model.name, about: model.about };
}
