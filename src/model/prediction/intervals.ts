import { InputError } from "../../data/input-error.ts";
import { counted } from "../../format/index.ts";
import { intervalAround } from "../../ml/insight/reliability/conformal.ts";
import { withinBounds } from "../../ml/target-bounds.ts";
import type { TrainedModel } from "../file/index.ts";
import { formatLevel } from "./level.ts";

/** Each array has an entry for every predicted row. */
export interface Intervals {
  level: number;
  low: Float64Array;
  high: Float64Array;
}

const MAX_LEVEL = 0.999;

export function checkLevel(level: number): void {
  if (!(typeof level === "number" && level > 0 && level <= MAX_LEVEL))
    throw new InputError(
      `An interval's level must be a share above 0 and at most ${MAX_LEVEL}, such as 0.9, not ${String(level)}.`,
      "interval",
    );
}

/** The intervals around predicted values, or why this model cannot give them. */
export function intervalsAround(
  { info, residuals }: TrainedModel,
  values: Float64Array,
  level: number,
): Intervals | string {
  if (info.task !== "regression")
    return "There are no intervals, as this model predicts classes. Its probabilities say how sure it is.";
  if (!residuals)
    return "There are no intervals, as this model was saved before Tabfit kept its errors. Train it again to get them.";
  const [low, high] = [values.slice(), values.slice()];
  for (let row = 0; row < values.length; row++) {
    const interval = intervalAround(residuals, values[row], level);
    if (!interval) {
      const needed = Math.ceil(level / (1 - level) - 1e-9);
      return `There are no intervals, as a level of ${formatLevel(level)} takes at least ${counted(needed, "validated row")} and this model had ${residuals.quantiles.length}. Choose a lower level, or train on more rows.`;
    }
    low[row] = interval.low;
    high[row] = interval.high;
  }
  const { bounds } = info;
  return bounds
    ? { level, low: withinBounds(low, bounds), high: withinBounds(high, bounds) }
    : { level, low, high };
}
