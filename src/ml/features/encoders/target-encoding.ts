import { descendingOrder, sequence, tally } from "../../../math/arrays.ts";
import { deriveSeed } from "../../../math/random.ts";
import { indicator, type Target } from "../../target.ts";
import type { Feature } from "../feature.ts";
import type { Encoder } from "./encoder.ts";
import { type Levels, levelsAt, mostFrequentLevels, UNSEEN } from "./levels.ts";

const MAX_LEVELS = 50_000;
/** With more classes, only the most frequent get a feature each. */
export const MAX_ENCODED_CLASSES = 10;
/** The m-estimate: a level's mean is shrunk to the overall mean as if by this many rows. A rule of thumb. */
const SMOOTHING = 10;
const INNER_FOLDS = 5;

interface TargetMeans extends Levels {
  /** For each outcome: the effect of an unseen label, of a missing one, then of each level. */
  effects: Float64Array[];
}

/** The values to average per level: the target itself, or one-vs-rest indicators for multiclass. */
export function encodingTargets({ values, task, classes }: Target): Float64Array[] {
  if (task !== "multiclass") return [values];
  const mostFrequent = descendingOrder(tally(values, classes)).subarray(0, MAX_ENCODED_CLASSES);
  return Array.from(mostFrequent, (label) => indicator(values, label));
}

/**
 * Each level's smoothed mean minus the mean of these rows, indexed by code − UNSEEN. Centring makes a level without
 * rows 0 in every inner fold, so that it cannot reveal which fold a row was in.
 */
export function levelEffects(
  codes: Int32Array,
  levelCount: number,
  outcome: Float64Array,
  rows: Int32Array,
): Float64Array {
  const sums = new Float64Array(levelCount - UNSEEN);
  const counts = new Float64Array(sums.length);
  let total = 0;
  for (const row of rows) {
    total += outcome[row];
    if (codes[row] === UNSEEN) continue;
    sums[codes[row] - UNSEEN] += outcome[row];
    counts[codes[row] - UNSEEN]++;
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

/** Target encoding with cross-fitting: a training row is encoded from the other inner folds, so it cannot leak. */
export const targetEncoder: Encoder<TargetMeans> = {
  fit(column, { rows, target, splitter, seed }) {
    const levels = mostFrequentLevels(column, rows, MAX_LEVELS);
    const codes = levelsAt(levels, column, rows);
    const outcomes = encodingTargets(target);
    const folds = splitter.folds(INNER_FOLDS, deriveSeed(seed, "target encoding"));
    const crossFitted = outcomes.map((outcome) => {
      const values = new Float64Array(rows.length);
      for (const { train, test } of folds) {
        const effects = levelEffects(codes, levels.length, outcome, train);
        for (const row of test) values[row] = effects[codes[row] - UNSEEN];
      }
      return values;
    });
    const effects = outcomes.map((outcome) =>
      levelEffects(codes, levels.length, outcome, sequence(rows.length)),
    );
    return { state: { levels, effects }, features: asFeatures(column.name, crossFitted) };
  },
  apply({ levels, effects }, column, rows) {
    const codes = new Float64Array(levelsAt(levels, column, rows));
    const encoded = effects.map((effect) => codes.map((code) => effect[code - UNSEEN]));
    return asFeatures(column.name, encoded);
  },
};
