import { ascendingOrder, indexOfMax, sequence } from "../../../math/arrays.ts";
import { dot } from "../../../math/statistics.ts";
import { addScaled } from "../../../math/vectors.ts";
import type { Encoder } from "./encoder.ts";
import { codesAsValues, type Levels, levelsAt, mostFrequentLevels, UNSEEN } from "./levels.ts";
import { encodingTargets, levelEffects } from "./target-encoding.ts";

const MAX_LEVELS = 255;

/** By power iteration. Each array has a score for every level. */
function firstPrincipalComponent(scores: Float64Array[]): Float64Array {
  let direction = scores[indexOfMax(scores.map((score) => dot(score, score)))];
  for (let step = 0; step < 10; step++) {
    const length = Math.sqrt(dot(direction, direction)) || 1;
    const loadings = scores.map((score) => dot(score, direction) / length);
    direction = new Float64Array(direction.length);
    for (const [at, score] of scores.entries()) addScaled(direction, score, loadings[at]);
  }
  return direction;
}

/** Native categories for trees, ordered by mean target so that adjacent codes behave alike. */
export const nativeEncoder: Encoder<Levels> = {
  fit(column, { rows, target }) {
    const levels = mostFrequentLevels(column, rows, MAX_LEVELS);
    const codes = levelsAt(levels, column, rows);
    const effects = encodingTargets(target).map((outcome) =>
      levelEffects(codes, levels.length, outcome, sequence(rows.length)).subarray(-UNSEEN),
    );
    const order = ascendingOrder(effects.length === 1 ? effects[0] : firstPrincipalComponent(effects));
    return { state: { levels: Array.from(order, (place) => levels[place]) } };
  },
  apply: ({ levels }, column, rows) => [
    { name: column.name, role: "category", values: codesAsValues(levelsAt(levels, column, rows)) },
  ],
};
