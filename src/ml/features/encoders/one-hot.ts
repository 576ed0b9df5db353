import type { Feature } from "../feature.ts";
import type { Encoder } from "./encoder.ts";
import { commonestLevels, type Levels, levelsAt, MISSING } from "./levels.ts";

/** Rarer levels get no flag, which bounds the width. */
export const MAX_FLAGS = 100;

interface OneHot extends Levels {
  /** The places that get a flag, MISSING among them if training had gaps. */
  flagged: number[];
}

export const oneHotEncoder: Encoder<OneHot> = {
  fit(column, { rows }) {
    const levels = commonestLevels(column, rows, MAX_FLAGS);
    // Of two levels, the commoner is implied.
    const flagged = levels.length === 2 ? [1] : [...levels.keys()];
    if (levelsAt(levels, column, rows).includes(MISSING)) flagged.push(MISSING);
    return { state: { levels, flagged } };
  },
  apply({ levels, flagged }, column, rows) {
    const places = levelsAt(levels, column, rows);
    return flagged.map((place): Feature => {
      const values = new Uint8Array(rows.length);
      for (let row = 0; row < rows.length; row++) values[row] = Number(places[row] === place);
      return {
        name: `${column.name} ${place === MISSING ? "is missing" : `= ${levels[place]}`}`,
        role: "flag",
        values,
      };
    });
  },
};
