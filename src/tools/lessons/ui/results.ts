// Reads and formats the engine's results, for both the steps and the questions.

import { counted, formatCount } from "../../../format/index.ts";
import type { Trial } from "../../../ml/search/study.ts";
import type { AlarmCounts } from "../engine/imbalance.ts";
import type { ValidationCurve } from "../engine/overfitting.ts";

export const formatPoints = (share: number): string => `${(100 * share).toFixed(1)} points`;
export const formatEuros = (amount: number): string => `€${formatCount(amount)}`;
export const formatBikes = (count: number): string => `${count.toFixed(1)} bikes`;

export function describeLevel(model: ValidationCurve["model"], value: number): string {
  return model === "DecisionTree" ? `Depth ${value}` : counted(value, "neighbour");
}

export const FALSE_ALARM_PRICE = 5;

export const costOf = ({ missed, falseAlarms }: AlarmCounts, missPrice: number): number =>
  missed * missPrice + falseAlarms * FALSE_ALARM_PRICE;

export const accuracyOf = ({ caught, missed, falseAlarms, passed }: AlarmCounts): number =>
  (caught + passed) / (caught + missed + falseAlarms + passed);

/** Infinite for a trial that was pruned. */
export const errorOf = ({ score }: Trial): number => score?.mean ?? Infinity;
