// Columns that can be worked out from others in their row: totals, differences, products, ratios and conversions.
import { exp, log } from "../../../../math/elementary.ts";
import { dot } from "../../../../math/statistics.ts";
import type { CellNumber } from "./cell-numbers.ts";

const MAX_TERMS = 16;
const MAX_FITTED_ROWS = 400;
/** With fewer rows for each term, the fit would overfit. A rule of thumb. */
const ROWS_PER_TERM = 6;

/** Least squares by modified Gram–Schmidt, which skips collinear terms. Fits on `rows`, and predicts every row. */
function fitLeastSquares(target: number[], terms: number[][], rows: number[]): number[] {
  const part = (values: number[]): number[] => rows.map((row) => values[row]);
  const basis: { all: number[]; seen: number[] }[] = [];
  const residual = (values: number[]): number[] => {
    const rest = [...values];
    for (const { all, seen } of basis) {
      const weight = dot(part(rest), seen);
      for (let row = 0; row < rest.length; row++) rest[row] -= weight * all[row];
    }
    return rest;
  };
  const norm = (values: number[]): number => Math.sqrt(dot(part(values), part(values)));
  for (const term of [target.map(() => 1), ...terms]) {
    const rest = residual(term);
    const length = norm(rest);
    if (!(length > 1e-10 * norm(term))) continue;
    const all = rest.map((value) => value / length);
    basis.push({ all, seen: part(all) });
  }
  return residual(target).map((rest, row) => target[row] - rest);
}

function hitsOnScale(
  target: CellNumber[],
  others: CellNumber[][],
  transform: (value: number) => number,
  inverse: (value: number) => number,
): boolean[] {
  const scaled = (numbers: CellNumber[]): number[] => numbers.map(({ value }) => transform(value));
  const isUsable = (values: number[]): boolean =>
    values.filter(Number.isFinite).length >= 0.9 * values.length;
  const y = scaled(target);
  if (!isUsable(y)) return [];
  const maxTerms = Math.min(MAX_TERMS, Math.floor(y.length / ROWS_PER_TERM));
  const terms = others
    .slice(0, 2 * maxTerms)
    .map(scaled)
    .filter(isUsable)
    .slice(0, maxTerms);
  const complete = [...y.keys()].filter((row) =>
    [y, ...terms].every((values) => Number.isFinite(values[row])),
  );
  if (terms.length === 0 || complete.length < ROWS_PER_TERM * terms.length) return [];
  const stride = Math.ceil(complete.length / MAX_FITTED_ROWS);
  const sample = complete.filter((_, at) => at % stride === 0);
  const guesses = fitLeastSquares(y, terms, sample);
  // A file may drop the zeros at the end of a number.
  const unit = Math.min(...target.map((number) => number.unit));
  return target.map(({ value }, row) => Math.abs(inverse(guesses[row]) - value) <= 0.6 * unit);
}

/** The hits of a linear fit (sums), and of a log-log fit (products of powers). */
export function formulaHits(target: CellNumber[], others: CellNumber[][]): boolean[][] {
  return [hitsOnScale(target, others, Number, Number), hitsOnScale(target, others, log, exp)];
}
