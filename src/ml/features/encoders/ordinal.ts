import type { Encoder } from "./encoder.ts";
import { codesAsValues, type Levels, levelsAt, mostFrequentLevels } from "./levels.ts";

const MAX_LEVELS = 50_000;

/** Numbers the labels in the order of their spelling. */
export const ordinalEncoder: Encoder<Levels> = {
  fit: (column, { rows }) => ({ state: { levels: mostFrequentLevels(column, rows, MAX_LEVELS).sort() } }),
  apply: ({ levels }, column, rows) => [
    { name: column.name, role: "number", values: codesAsValues(levelsAt(levels, column, rows)) },
  ],
};
