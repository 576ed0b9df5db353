import { sigmoid, softmaxInPlace } from "../../math/elementary.ts";
import { bothClasses } from "../target.ts";

/** How many scores a row gets: one for a number or two classes, and otherwise one for each class. */
export const outputCount = (classes: number): number => (classes > 2 ? classes : 1);

/** The sigmoid of one log-odds a row, or the softmax of several scores, which reuses their array. */
export function scoresToProbabilities(scores: Float64Array, outputs: number): Float64Array {
  if (outputs === 1) return bothClasses(scores.map(sigmoid));
  for (let start = 0; start < scores.length; start += outputs) softmaxInPlace(scores, start, outputs);
  return scores;
}
