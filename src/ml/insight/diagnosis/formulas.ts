// Columns that add up to the target, or multiply to it: least squares on the values, and on their logarithms.
import { ascendingOrder, indicesWhere, sequence, take } from "../../../math/arrays.ts";
import { solveSymmetric } from "../../../math/cholesky.ts";
import { log } from "../../../math/elementary.ts";
import { dot, standardizer } from "../../../math/statistics.ts";
import { addScaled } from "../../../math/vectors.ts";
import type { Leak } from "./leak.ts";
import type { SampledColumn } from "./sample.ts";

interface Term {
  name: string;
  values: Float64Array;
}

interface Fit {
  /** In the columns' own units, and in standard deviations. */
  weights: number[];
  standardWeights: Float64Array;
  residuals: Float64Array;
  unexplained: number;
}

const MAX_ROWS = 400;
const MAX_COLUMNS = 80;
const MAX_TERMS = 12;
const MIN_ROWS = 20;
const ROWS_PER_COLUMN = 3;
/** Trimmed least squares: only this share of the rows must fit. The rest may be typing errors or corrections. */
const INLIER_SHARE = 0.95;
/** The largest unexplained share of variance for an exact formula (rounding), and for a plain sum with small extras. */
const EXACT = 1e-4;
const CLOSE = 2e-3;

/** Missing values are mean-imputed. */
function standardized(values: Float64Array): { values: Float64Array; scale: number } {
  const { center, scale } = standardizer(values.filter((value) => !Number.isNaN(value)));
  return { values: values.map((value) => (value - center) / scale || 0), scale };
}

function fit(terms: readonly Term[], target: Float64Array, rows: Int32Array): Fit {
  const y = standardized(take(target, rows));
  const xs = terms.map(({ values }) => standardized(take(values, rows)));
  const size = xs.length;
  const gram = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) gram[i * size + j] = gram[j * size + i] = dot(xs[i].values, xs[j].values);
  const sides = Float64Array.from(xs, ({ values }) => dot(values, y.values));
  const standardWeights = solveSymmetric(gram, size, 0, sides);
  const residuals = y.values.slice();
  for (const [at, { values }] of xs.entries()) addScaled(residuals, values, -standardWeights[at]);
  const spread = dot(y.values, y.values);
  return {
    weights: xs.map(({ scale }, at) => (standardWeights[at] * y.scale) / scale),
    standardWeights,
    residuals,
    unexplained:
      spread > 0 ? (dot(residuals, residuals) / spread) * (rows.length / (rows.length - size - 1)) : 1,
  };
}

const weakestFirst = ({ standardWeights }: Fit): Int32Array => ascendingOrder(standardWeights.map(Math.abs));

/** The few terms whose weighted sum is the target, if there are any. */
function findTerms(
  all: readonly Term[],
  target: Float64Array,
): (Fit & { terms: Term[]; rows: number }) | undefined {
  const known = indicesWhere(target.length, (row) => !Number.isNaN(target[row]));
  const candidates = all
    .filter(({ values }) => known.filter((row) => !Number.isNaN(values[row])).length >= 0.7 * known.length)
    .slice(0, Math.min(MAX_COLUMNS, Math.floor(known.length / ROWS_PER_COLUMN)));
  if (known.length < MIN_ROWS || candidates.length < 2) return undefined;
  const completeIn = (terms: readonly Term[]): Int32Array =>
    known.filter((row) => terms.every(({ values }) => !Number.isNaN(values[row])));
  const whole = completeIn(candidates);
  const first = fit(candidates, target, whole.length >= MIN_ROWS + 2 * candidates.length ? whole : known);

  let terms = Array.from(weakestFirst(first).slice(-MAX_TERMS), (at) => candidates[at]);
  const complete = completeIn(terms);
  if (complete.length < Math.max(MIN_ROWS, 2 * terms.length)) return undefined;
  const { residuals } = fit(terms, target, complete);
  const closest = ascendingOrder(residuals.map(Math.abs)).subarray(
    0,
    Math.ceil(INLIER_SHARE * complete.length),
  );
  const rows = take(complete, closest);
  let best = fit(terms, target, rows);
  if (!(best.unexplained <= CLOSE)) return undefined;

  const tolerated = Math.max(1e-9, 2 * best.unexplained);
  for (const term of Array.from(weakestFirst(best), (at) => terms[at])) {
    const others = terms.filter((other) => other !== term);
    const without = others.length > 0 ? fit(others, target, rows) : undefined;
    if (without && without.unexplained <= tolerated) [terms, best] = [others, without];
  }
  return terms.length > 1 ? { ...best, terms, rows: rows.length } : undefined;
}

const logsOf = (values: Float64Array): Float64Array =>
  values.map((value) => (value === 0 ? Number.NaN : log(Math.abs(value))));

/** `columns` come likeliest first, as only so many are tried. `target` holds numbers, or numbered classes. */
export function findFormulaLeaks(columns: readonly SampledColumn[], target: Float64Array): Leak[] {
  const rows = sequence(Math.min(MAX_ROWS, target.length));
  const terms = columns
    .filter(({ isOrdered, distinct }) => distinct === 2 || (isOrdered && distinct > 2))
    .slice(0, MAX_COLUMNS)
    .map(({ name, values }) => ({ name, values: take(values, rows) }));
  for (const pattern of ["sum", "product"] as const) {
    const scaled = (values: Float64Array): Float64Array => (pattern === "sum" ? values : logsOf(values));
    const found = findTerms(
      terms.map(({ name, values }) => ({ name, values: scaled(values) })),
      scaled(take(target, rows)),
    );
    if (!found) continue;
    const isPlain = found.weights.every((weight) => Math.abs(Math.abs(weight) - 1) < 0.02);
    if (found.unexplained > EXACT && !isPlain) continue;
    const order = [...found.terms.keys()].sort((a, b) => found.standardWeights[b] - found.standardWeights[a]);
    return [
      {
        pattern,
        severity: found.unexplained <= EXACT ? "high" : "medium",
        columns: order.map((at) => found.terms[at].name),
        weights: order.map((at) => found.weights[at]),
        power: 1 - found.unexplained,
        rows: found.rows,
      },
    ];
  }
  return [];
}
