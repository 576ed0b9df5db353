import { tally } from "../../../math/arrays.ts";
import { normalizeRows, type Target } from "../../target.ts";

/** scikit-learn's "balanced": every class has the same total weight, and the mean row weighs 1. */
export function balancedWeights({ values, classes }: Target): Float64Array {
  return tally(values, classes).map((size) => values.length / classes / size);
}

/** Prior correction: the probabilities that the model would give if it had been trained with these class weights. */
export function applyClassWeights(probabilities: Float64Array, classWeights: Float64Array): Float64Array {
  const classes = classWeights.length;
  const weighted = probabilities.map((probability, at) => probability * classWeights[at % classes]);
  return normalizeRows(weighted, classes);
}
