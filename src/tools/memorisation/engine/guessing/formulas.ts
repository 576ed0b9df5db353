// Columns that can be worked out from others in their row: totals, differences, products, ratios and conversions.
import { exp, log } from "../../../../math/elementary.ts";
import { dot } from "../../../../math/statistics.ts";
import type { CellNumber } from "./cell-numbers.ts";

const MAX_TERMS = 16;
const FITTED_ROWS = 400;
/** With fewer rows for each term, a fit would learn the rows themselves. */
const ROWS_PER_TERM = 6;

/** Least squares, by Gram and Schmidt. It is fitted on `rows` and gives a value for every row. */
function fitted(target: number[], terms: number[][], rows: number[]): number[] {
  const part = (values: number[]): number[] => rows.map((row) => values[row]);
  const basis: { all: number[]; seen: number[] }[] = [];
  const remainder = (values: number[]): number[] => {
    const rest = [...values];
    for (const { all, seen } of basis) {
      const weight = dot(part(rest), seen);
      for (let row = 0; row < rest.length; row++) rest[row] -= weight * all[row];
    }
    return rest;
  };
  const size = (values: number[]): number => Math.sqrt(dot(part(values), part(values)));
  for (const term of [target.map(() => 1), ...terms]) {
    const rest = remainder(term);
    const length = size(rest);
    if (!(length > 1e-10 * size(term))) continue;
    const all = rest.map((value) => value / length);
    basis.push({ all, seen: part(all) });
  }
  return remainder(target).map((rest, row) => target[row] - rest);
}

function hitsOnScale(
  target: CellNumber[],
  others: CellNumber[][],
  onto: (value: number) => number,
  back: (value: number) => number,
): boolean[] {
  const scaled = (figures: CellNumber[]): number[] => figures.map(({ value }) => onto(value));
  const isUsable = (values: number[]): boolean =>
    values.filter(Number.isFinite).length >= 0.9 * values.length;
  const goal = scaled(target);
  if (!isUsable(goal)) return [];
  const most = Math.min(MAX_TERMS, Math.floor(goal.length / ROWS_PER_TERM));
  const terms = others
    .slice(0, 2 * most)
    .map(scaled)
    .filter(isUsable)
    .slice(0, most);
  const complete = [...goal.keys()].filter((row) =>
    [goal, ...terms].every((values) => Number.isFinite(values[row])),
  );
  if (terms.length === 0 || complete.length < ROWS_PER_TERM * terms.length) return [];
  const stride = Math.ceil(complete.length / FITTED_ROWS);
  const guesses = fitted(
    goal,
    terms,
    complete.filter((_, at) => at % stride === 0),
  );
  // A file may drop the zeros at the end of a number.
  const unit = Math.min(...target.map((figure) => figure.unit));
  return target.map(({ value }, row) => Math.abs(back(guesses[row]) - value) <= 0.6 * unit);
}

/** For a weighted sum of the others, and for a product of their powers: the rows that it gets right. */
export function formulaHits(target: CellNumber[], others: CellNumber[][]): boolean[][] {
  return [hitsOnScale(target, others, Number, Number), hitsOnScale(target, others, log, exp)];
}
