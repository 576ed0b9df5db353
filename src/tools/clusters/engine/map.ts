// Exact t-SNE (van der Maaten and Hinton), for drawing a thousand rows or so. It uses no cluster labels.
import { exp, log } from "../../../math/elementary.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { Random } from "../../../math/random.ts";
import { dot } from "../../../math/statistics.ts";
import { rowOf } from "../../../ml/features/clusters/unit-rows.ts";

const PERPLEXITY = 30;
const STEPS = 300;
const EXAGGERATED_STEPS = 100;
const EXAGGERATION = 12;

/** How likely the row is to pick each other as its neighbour, at the sharpness that gives the perplexity. */
function neighbourShares(x: DenseMatrix, row: number): Float64Array {
  const own = rowOf(x, row);
  const gaps = new Float64Array(x.rows).map((_, other) => 1 - dot(own, rowOf(x, other)));
  const nearest = gaps.reduce((least, gap, other) => (other === row ? least : Math.min(least, gap)), 2);
  const wanted = log(Math.min(PERPLEXITY, x.rows / 3));
  const shares = new Float64Array(x.rows);
  let [low, high, total] = [-3, 12, 1];
  for (let step = 0; step < 12; step++) {
    const middle = (low + high) / 2;
    const sharpness = exp(middle);
    let energy = 0;
    total = 0;
    for (let other = 0; other < x.rows; other++) {
      const cost = sharpness * (gaps[other] - nearest);
      shares[other] = other === row || cost > 30 ? 0 : exp(-cost);
      total += shares[other];
      energy += shares[other] * cost;
    }
    if (log(total) + energy / total > wanted) low = middle;
    else high = middle;
  }
  return shares.map((share) => share / total);
}

/** For two or more rows of unit length: x and y of each in turn. */
export function mapRows(x: DenseMatrix, seed: number): Float64Array {
  const { rows } = x;
  const shares = Array.from({ length: rows }, (_, row) => neighbourShares(x, row));
  const ties = shares.map((own, i) =>
    own.subarray(0, i).map((share, j) => (share + shares[j][i]) / (2 * rows)),
  );
  const random = new Random(seed);
  const places = new Float64Array(2 * rows).map(() => 1e-2 * random.normal());
  const speeds = new Float64Array(2 * rows);
  for (let step = 0; step < STEPS; step++) {
    const [pulls, pushes] = [new Float64Array(2 * rows), new Float64Array(2 * rows)];
    let total = 0;
    for (let i = 0; i < rows; i++) {
      const tie = ties[i];
      for (let j = 0; j < i; j++) {
        const dx = places[2 * i] - places[2 * j];
        const dy = places[2 * i + 1] - places[2 * j + 1];
        const near = 1 / (1 + dx * dx + dy * dy);
        const pull = tie[j] * near;
        const push = near * near;
        total += 2 * near;
        pulls[2 * i] += pull * dx;
        pulls[2 * i + 1] += pull * dy;
        pulls[2 * j] -= pull * dx;
        pulls[2 * j + 1] -= pull * dy;
        pushes[2 * i] += push * dx;
        pushes[2 * i + 1] += push * dy;
        pushes[2 * j] -= push * dx;
        pushes[2 * j + 1] -= push * dy;
      }
    }
    const exaggeration = step < EXAGGERATED_STEPS ? EXAGGERATION : 1;
    for (let at = 0; at < places.length; at++) {
      speeds[at] = 0.8 * speeds[at] - (rows / exaggeration) * (exaggeration * pulls[at] - pushes[at] / total);
      places[at] += speeds[at];
    }
  }
  return places;
}
