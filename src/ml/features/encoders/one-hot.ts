import type { Feature } from "../feature.ts";
import type { Encoder } from "./encoder.ts";
import { type Levels, levelsAt, MISSING, mostFrequentLevels } from "./levels.ts";

/** Rarer levels get no flag, which bounds the width. */
export const MAX_ONE_HOT_LEVELS = 100;

interface OneHot extends Levels {
  /** The codes that get a flag, including MISSING if training had missing values. */
  flagged: number[];
}

export const oneHotEncoder: Encoder<OneHot> = {
  fit(column, { rows }) {
    const levels = mostFrequentLevels(column, rows, MAX_ONE_HOT_LEVELS);
    // Of two levels, the more frequent is dropped.
    const flagged = levels.length === 2 ? [1] : [...levels.keys()];
    if (levelsAt(levels, column, rows).includes(MISSING)) flagged.push(MISSING);
    return { state: { levels, flagged } };
  },
  apply({ levels, flagged }, column, rows) {
    const codes = levelsAt(levels, column, rows);
    return flagged.map((code): Feature => {
      const values = new Uint8Array(rows.length);
      for (let row = 0; row < rows.length; row++) values[row] = Number(codes[row] === code);
      return {
        name: `${column.name} ${code === MISSING ? "is missing" : `= ${levels[code]}`}`,
        role: "flag",
        values,
      };
    });
  },
};
