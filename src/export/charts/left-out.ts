import { scoreOrBlank } from "../../format/index.ts";

const MAX_NAMED = 3;

/** A sentence to add to a chart's caption, or nothing if no score was left out of it. */
export function describeLeftOut(outliers: readonly { name: string; mean: number }[]): string {
  if (outliers.length === 0) return "";
  const named = outliers.slice(0, MAX_NAMED).map(({ name, mean }) => `${name} (${scoreOrBlank(mean)})`);
  const more = outliers.length > MAX_NAMED ? ` and ${outliers.length - MAX_NAMED} more` : "";
  return ` Too far behind to draw: ${named.join(", ")}${more}.`;
}
