// Exact t-SNE (van der Maaten and Hinton), for drawing a thousand rows or so. It uses no cluster labels.
import { exp, log } from "../../../math/elementary.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { Random } from "../../../math/random.ts";
import { dot } from "../../../math/statistics.ts";
import { rowOf } from "../../../ml/features/clusters/unit-rows.ts";

/** The perplexity and the early exaggeration are scikit-learn's defaults. The steps are fewer, for speed. */
const PERPLEXITY = 30;
const STEPS = 300;
const EXAGGERATED_STEPS = 100;
const EXAGGERATION = 12;

/** p(j | row) under cosine distance. Bisection on the log precision finds the Gaussian that has the perplexity. */
function conditionalProbabilities(x: DenseMatrix, row: number): Float64Array {
  const own = rowOf(x, row);
  const distances = new Float64Array(x.rows).map((_, other) => 1 - dot(own, rowOf(x, other)));
  const nearest = distances.reduce(
    (min, distance, other) => (other === row ? min : Math.min(min, distance)),
    2,
  );
  const targetEntropy = log(Math.min(PERPLEXITY, x.rows / 3));
  const probabilities = new Float64Array(x.rows);
  let [low, high, total] = [-3, 12, 1];
  for (let step = 0; step < 12; step++) {
    const middle = (low + high) / 2;
    const precision = exp(middle);
    let energy = 0;
    total = 0;
    for (let other = 0; other < x.rows; other++) {
      const cost = precision * (distances[other] - nearest);
      probabilities[other] = other === row || cost > 30 ? 0 : exp(-cost);
      total += probabilities[other];
      energy += probabilities[other] * cost;
    }
    if (log(total) + energy / total > targetEntropy) low = middle;
    else high = middle;
  }
  return probabilities.map((p) => p / total);
}

/** Takes two or more rows of unit length. Returns their coordinates, x and y interleaved. */
export function tsne(x: DenseMatrix, seed: number): Float64Array {
  const { rows } = x;
  const probabilities = Array.from({ length: rows }, (_, row) => conditionalProbabilities(x, row));
  const joint = probabilities.map((own, i) =>
    own.subarray(0, i).map((p, j) => (p + probabilities[j][i]) / (2 * rows)),
  );
  const random = new Random(seed);
  const positions = new Float64Array(2 * rows).map(() => 1e-2 * random.normal());
  const velocities = new Float64Array(2 * rows);
  for (let step = 0; step < STEPS; step++) {
    const [attraction, repulsion] = [new Float64Array(2 * rows), new Float64Array(2 * rows)];
    let total = 0;
    for (let i = 0; i < rows; i++) {
      const jointRow = joint[i];
      for (let j = 0; j < i; j++) {
        const dx = positions[2 * i] - positions[2 * j];
        const dy = positions[2 * i + 1] - positions[2 * j + 1];
        const kernel = 1 / (1 + dx * dx + dy * dy);
        const pull = jointRow[j] * kernel;
        const push = kernel * kernel;
        total += 2 * kernel;
        attraction[2 * i] += pull * dx;
        attraction[2 * i + 1] += pull * dy;
        attraction[2 * j] -= pull * dx;
        attraction[2 * j + 1] -= pull * dy;
        repulsion[2 * i] += push * dx;
        repulsion[2 * i + 1] += push * dy;
        repulsion[2 * j] -= push * dx;
        repulsion[2 * j + 1] -= push * dy;
      }
    }
    const exaggeration = step < EXAGGERATED_STEPS ? EXAGGERATION : 1;
    for (let at = 0; at < positions.length; at++) {
      velocities[at] =
        0.8 * velocities[at] -
        (rows / exaggeration) * (exaggeration * attraction[at] - repulsion[at] / total);
      positions[at] += velocities[at];
    }
  }
  return positions;
}
