import type { Column, LabelColumn, NumberColumn } from "../../data/table.ts";
import { isoDate } from "../../data/typing/clean-text.ts";
import { countBelow, indicesWhere, sortedPresent, take } from "../../math/arrays.ts";
import { countDistinct } from "../../math/statistics.ts";
import { mostFrequentLevels } from "../features/encoders/levels.ts";

export interface Subgroup {
  name: string;
  /** Places among the rows that were divided. */
  places: Int32Array;
}

interface Division {
  names: string[];
  /** For each row, its name's place; -1 is missing. */
  codes: Int32Array;
}

export const MAX_SUBGROUPS = 12;
const BANDS = 5;

function byLabel(column: LabelColumn, rows: Int32Array): Division {
  const levels = mostFrequentLevels(column, rows, MAX_SUBGROUPS);
  const places = new Map(levels.map((level, place) => [level, place]));
  const codes = take(column.codes, rows).map((code) =>
    code < 0 ? -1 : (places.get(column.labels[code]) ?? levels.length),
  );
  return { names: [...levels, "(all others)"], codes };
}

function byBand(column: NumberColumn, rows: Int32Array): Division {
  const values = take(column.values, rows);
  const sorted = sortedPresent(values);
  const quantiles = (): number[] =>
    Array.from({ length: BANDS }, (_, at) => sorted[Math.ceil(((at + 1) * sorted.length) / BANDS) - 1]);
  const tops = [...new Set(countDistinct(sorted) <= MAX_SUBGROUPS ? sorted : quantiles())];
  const write = (value: number): string =>
    column.kind === "datetime"
      ? isoDate(value)
      : (column.spellings?.get(value) ?? String(Number(value.toPrecision(10))));
  const names = tops.map((top, at) => {
    const lowest = at === 0 ? sorted[0] : (sorted.find((value) => value > tops[at - 1]) ?? top);
    return lowest === top ? write(top) : `${write(lowest)} to ${write(top)}`;
  });
  return {
    names,
    codes: Int32Array.from(values, (each) => (Number.isNaN(each) ? -1 : countBelow(tops, each))),
  };
}

/** Divides the rows by a column's commonest labels, its few values, or its fifths. Each row is in one group. */
export function subgroupsOf(column: Column, rows: Int32Array): Subgroup[] {
  const { names, codes } = column.storage === "labels" ? byLabel(column, rows) : byBand(column, rows);
  return [...names.entries(), [-1, "(missing)"] as const]
    .map(([code, name]) => ({ name, places: indicesWhere(rows.length, (at) => codes[at] === code) }))
    .filter(({ places }) => places.length > 0);
}
