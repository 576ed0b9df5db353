import { ascendingOrder, indexOfMax, sequence } from "../../../math/arrays.ts";
import { dot } from "../../../math/statistics.ts";
import type { Encoder } from "./encoder.ts";
import { commonestLevels, type Levels, levelsAt, placesAsValues, UNSEEN } from "./levels.ts";
import { levelEffects, outcomesOf } from "./target-means.ts";

const MAX_LEVELS = 255;

/** The first principal component of several scores a level, by power iteration. */
function mainDirection(scores: Float64Array[]): Float64Array {
  let direction = scores[indexOfMax(scores.map((score) => dot(score, score)))];
  for (let step = 0; step < 10; step++) {
    const length = Math.sqrt(dot(direction, direction)) || 1;
    const loadings = scores.map((score) => dot(score, direction) / length);
    direction = direction.map((_, level) =>
      dot(
        loadings,
        scores.map((score) => score[level]),
      ),
    );
  }
  return direction;
}

/** Leaves categories whole for trees, numbered by mean target so that neighbours behave alike. */
export const nativeEncoder: Encoder<Levels> = {
  fit(column, { rows, target }) {
    const levels = commonestLevels(column, rows, MAX_LEVELS);
    const places = levelsAt(levels, column, rows);
    const effects = outcomesOf(target).map((outcome) =>
      levelEffects(places, levels.length, outcome, sequence(rows.length)).subarray(-UNSEEN),
    );
    const order = ascendingOrder(effects.length === 1 ? effects[0] : mainDirection(effects));
    return { state: { levels: Array.from(order, (place) => levels[place]) } };
  },
  apply: ({ levels }, column, rows) => [
    { name: column.name, role: "category", values: placesAsValues(levelsAt(levels, column, rows)) },
  ],
};
