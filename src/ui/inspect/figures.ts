import type { Plan } from "../../automl/result.ts";
import { formatNumber } from "../../format/numbers.ts";
import { quote } from "../../format/text.ts";

/** Writes figures with the decimals that suit the largest, so that a column of them lines up. */
export function formatAlike(values: readonly number[]): (value: number) => string {
  const largest = Math.max(...values.map(Math.abs));
  if (largest >= 1e9 || largest < 1e-4) return formatNumber;
  const digits = Math.max(0, 2 - Math.floor(Math.log10(largest)));
  return (value) =>
    value.toLocaleString("en-US", {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: "negative",
    });
}

/** What rounds to nothing has no sign. */
export function formatSigned(value: number, format = formatNumber): string {
  const size = format(Math.abs(value));
  return size === format(0) ? size : `${value < 0 ? "−" : "+"}${size}`;
}

/** What a prediction is: the target's value, or one class's probability. */
export function outputName({ classes, target }: Plan, label: number): string {
  return classes.length > 0 ? `Probability of ${quote(classes[label])}` : `Predicted ${target}`;
}

/** The class that is shown first: the positive one of two. */
export const firstLabel = ({ classes }: Plan): number => Number(classes.length === 2);
