import { quote } from "../../data/input-error.ts";
import type { Plan } from "../../experiment/result.ts";
import { formatNumber } from "../wording.ts";

/** To a tenth of a point, for shares that are compared or added up. */
export const formatPercent = (share: number): string =>
  Number.isFinite(share) ? `${(100 * share).toFixed(1)}%` : "–";

export function formatSigned(value: number, format = formatNumber): string {
  return value === 0 ? format(0) : `${value < 0 ? "−" : "+"}${format(Math.abs(value))}`;
}

/** What a prediction is: the target's value, or one class's probability. */
export function outputName({ classes, target }: Plan, label: number): string {
  return classes.length > 0 ? `Probability of ${quote(classes[label])}` : `Predicted ${target}`;
}

/** The class that is shown first: the positive one of two. */
export const firstLabel = ({ classes }: Plan): number => Number(classes.length === 2);
