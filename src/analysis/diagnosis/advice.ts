// Advice that several rules give. Each function returns nothing where the run already does what it would propose.

import type { Advice } from "../../automl/diagnosis.ts";
import { findColumn, type Table } from "../../data/table.ts";
import { quote } from "../../format/index.ts";
import type { Evidence } from "./signals.ts";

/** Advice to add those of the models that the run lacks. "LassoCV" is what tuning makes of "Lasso". */
export function tryModels({ plan: { specs, config } }: Evidence, text: string, models: string[]): Advice[] {
  const isTried = (name: string): boolean =>
    specs.some(({ model }) => model === name || (config.tune && `${model}CV` === name));
  const missing = models.filter((name) => !isTried(name));
  if (missing.length === 0) return [];
  const names = missing.join(" and ");
  const addModels = missing.map((name) => ({ name, params: {} }));
  return [{ text: `${text}: ${names}.`, action: { label: `Add ${names}`, change: { addModels } } }];
}

export function tryTuning({ plan: { config } }: Evidence, text: string): Advice[] {
  if (config.tune || config.studies.length > 0) return [];
  return [{ text, action: { label: "Turn tuning on", change: { set: { tune: true } } } }];
}

export function tryClassWeights({ candidates }: Evidence): Advice[] {
  if (candidates.some(({ params, spec }) => params.class_weight ?? spec.params.class_weight)) return [];
  const text = 'Give the rare class more weight, with a model whose class_weight is "balanced".';
  const addModels = [{ name: "HistGradientBoosting", params: { class_weight: "balanced" } }];
  return [{ text, action: { label: "Add a model with class weights", change: { addModels } } }];
}

/** What would hand a model the pattern in one column or two. Only numbers can be squared or multiplied. */
export function describeFeatureFor(columns: readonly string[], table: Table): string {
  const names = columns.map(quote).join(" and ");
  const areNumbers = columns.every((name) => findColumn(table, name)?.kind === "numeric");
  if (columns.length > 1) return `combines ${names}${areNumbers ? ", such as their product" : ""}`;
  return areNumbers
    ? `bends ${names}, such as its square or its bands`
    : `sorts the values of ${names} into a few meaningful groups`;
}

export function tryFeature({ plan: { engineered, table } }: Evidence, columns: readonly string[]): Advice[] {
  const exists = engineered.features.some(
    (feature) =>
      feature.columns.size === columns.length && columns.every((name) => feature.columns.has(name)),
  );
  return exists ? [] : [{ text: `Add a column that ${describeFeatureFor(columns, table)}.` }];
}

export function leaveOut(columns: string[]): NonNullable<Advice["action"]> {
  return {
    label: `Leave ${columns.length > 1 ? "these columns" : "this column"} out`,
    change: { drop: columns },
  };
}

export function groupBy(column: string): NonNullable<Advice["action"]> {
  return { label: "Group by it", change: { set: { group: column, validation: "grouped" } } };
}
