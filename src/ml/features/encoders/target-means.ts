import { ascendingOrder, sequence, tally } from "../../../math/arrays.ts";
import { deriveSeed } from "../../../math/random.ts";
import { indicator, type Target } from "../../target.ts";
import type { Feature } from "../feature.ts";
import type { Encoder } from "./encoder.ts";
import { commonestLevels, type Levels, levelsAt, UNSEEN } from "./levels.ts";

const MAX_LEVELS = 50_000;
/** With more classes, only the commonest get a feature each. */
export const MAX_ENCODED_CLASSES = 10;
/** Each level's mean is pulled to the overall mean as if by this many more rows. */
const SMOOTHING = 10;
const INNER_FOLDS = 5;

interface TargetMeans extends Levels {
  /** For each outcome: the effect of an unseen label, of a missing one, then of each level. */
  effects: Float64Array[];
}

/** The numbers whose means describe a level: the target itself, or whether a row is of each class. */
export function outcomesOf({ values, task, classes }: Target): Float64Array[] {
  if (task !== "multiclass") return [values];
  const commonest = ascendingOrder(tally(values, classes).map((count) => -count)).subarray(
    0,
    MAX_ENCODED_CLASSES,
  );
  return Array.from(commonest, (label) => indicator(values, label));
}

/**
 * How far each level's smoothed mean lies from the mean of these rows, indexed by place − UNSEEN. Being
 * relative, a level without rows is 0 in every inner fold, and so cannot reveal which fold a row was in.
 */
export function levelEffects(
  places: Int32Array,
  levelCount: number,
  outcome: Float64Array,
  rows: Int32Array,
): Float64Array {
  const sums = new Float64Array(levelCount - UNSEEN);
  const counts = new Float64Array(sums.length);
  let total = 0;
  for (const row of rows) {
    total += outcome[row];
    if (places[row] === UNSEEN) continue;
    sums[places[row] - UNSEEN] += outcome[row];
    counts[places[row] - UNSEEN]++;
  }
  return sums.map((sum, slot) => (sum - (counts[slot] * total) / rows.length) / (counts[slot] + SMOOTHING));
}

function asFeatures(name: string, columns: Float64Array[]): Feature[] {
  return columns.map((values, at) => ({
    name: `${name} (target mean${columns.length > 1 ? ` ${at + 1}` : ""})`,
    role: "number",
    values,
  }));
}

/** A training row is encoded from the other inner folds only, so that no feature holds its own answer. */
export const targetEncoder: Encoder<TargetMeans> = {
  fit(column, { rows, target, splitter, seed }) {
    const levels = commonestLevels(column, rows, MAX_LEVELS);
    const places = levelsAt(levels, column, rows);
    const outcomes = outcomesOf(target);
    const folds = splitter.folds(INNER_FOLDS, deriveSeed(seed, "target encoding"));
    const crossFitted = outcomes.map((outcome) => {
      const values = new Float64Array(rows.length);
      for (const { train, test } of folds) {
        const effects = levelEffects(places, levels.length, outcome, train);
        for (const row of test) values[row] = effects[places[row] - UNSEEN];
      }
      return values;
    });
    const effects = outcomes.map((outcome) =>
      levelEffects(places, levels.length, outcome, sequence(rows.length)),
    );
    return { state: { levels, effects }, features: asFeatures(column.name, crossFitted) };
  },
  apply({ levels, effects }, column, rows) {
    const places = new Float64Array(levelsAt(levels, column, rows));
    return asFeatures(
      column.name,
      effects.map((effect) => places.map((place) => effect[place - UNSEEN])),
    );
  },
};
