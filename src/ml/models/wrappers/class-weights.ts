import { tally } from "../../../math/arrays.ts";
import { normalizeRows, type Target } from "../../target.ts";

/** A weight for each class, such that every class weighs the same in all and the mean row weighs 1. */
export function balancedWeights({ values, classes }: Target): Float64Array {
  return tally(values, classes).map((size) => values.length / classes / size);
}

/** By Bayes' rule, the probabilities that a model would give had its classes been weighted so. */
export function applyClassWeights(probabilities: Float64Array, classWeights: Float64Array): Float64Array {
  const classes = classWeights.length;
  return normalizeRows(
    probabilities.map((chance, at) => chance * classWeights[at % classes]),
    classes,
  );
}
