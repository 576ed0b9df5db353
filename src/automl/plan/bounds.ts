import { nameInWords } from "../../data/names.ts";
import { take } from "../../math/arrays.ts";
import { type Bounds, inferBounds } from "../../ml/target-bounds.ts";
import type { RunPlan } from "./index.ts";

const PERCENT_NAME = /(^| )(percent|percentage|pct)( |$)/;
/** A change or a growth in percent can pass 100. */
const CHANGE_NAME = /(^| )(change|growth|increase|return|markup)( |$)/;

/** The bounds that a model trained on these rows keeps its predictions within. None for classes. */
export function boundsOf(
  { config, rows }: Pick<RunPlan, "config" | "rows">,
  trained: Int32Array,
): Bounds | undefined {
  if (rows.target.task !== "regression" || config.boundPredictions === false) return undefined;
  const words = nameInWords(config.target);
  const isPercent = (config.target.includes("%") || PERCENT_NAME.test(words)) && !CHANGE_NAME.test(words);
  return inferBounds(take(rows.target.values, trained), isPercent);
}
