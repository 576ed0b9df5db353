import type { Notice } from "../../data/table.ts";
import { nameRows, quote } from "../../format/index.ts";
import { indicesWhere } from "../../math/arrays.ts";
import type { TrainedModel } from "../file/index.ts";

/** Names the predictions that stopped at a bound which no training row reached, as that bound is only inferred. */
export function boundsNotices(
  { info, residuals }: TrainedModel,
  values: Float64Array,
  rows: Int32Array,
): Notice[] {
  const { bounds, target } = info;
  const about = (isNamed: (value: number) => boolean, describe: (where: string) => string): Notice[] => {
    const places = indicesWhere(rows.length, (place) => isNamed(values[place]));
    return places.length > 0 ? [{ message: describe(nameRows(places, rows)) }] : [];
  };
  if (!bounds) {
    if (!residuals?.neverNegative) return [];
    return about(
      (value) => value < 0,
      (where) =>
        `The prediction is negative in ${where}, though ${quote(target)} never was in training. This model was saved before Tabfit kept predictions within bounds: train it again, or read these as 0.`,
    );
  }
  return [bounds.low, bounds.high].flatMap((bound, end) =>
    bound === undefined || bound === bounds.range[end]
      ? []
      : about(
          (value) => value === bound,
          (where) =>
            `The prediction was stopped at ${bound} in ${where}, as ${quote(target)} was never ${end === 0 ? "below" : "above"} that in training. The model is unreliable for such rows. If such values are possible, train again without bounds on the predictions.`,
        ),
  );
}
