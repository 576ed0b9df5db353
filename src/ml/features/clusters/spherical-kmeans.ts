// k-means by cosine, for rows of unit length.
import { indexOfMax } from "../../../math/arrays.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { type DenseMatrix, ResidentMatrix } from "../../../math/matrix.ts";
import { Random } from "../../../math/random.ts";
import { sum } from "../../../math/statistics.ts";
import { concatenate, splitEvenly } from "../../../math/vectors.ts";
import { rowOf, toUnitLength } from "./unit-rows.ts";

interface Partition {
  /** Unit vectors, end to end. */
  centers: Float64Array;
  labels: Int32Array;
  /** Of each row with its centre. */
  totalCosine: number;
}

const STARTS = 5;
const MAX_STEPS = 50;
const CANDIDATES = 4;
/** A smaller cosine distance is only the rounding of f32. */
const COSINE_TOLERANCE = 1e-6;

/** Greedy k-means++. It stops early when every row already lies on a centre. */
function kMeansPlusPlus(
  x: DenseMatrix,
  resident: ResidentMatrix,
  count: number,
  random: Random,
): Float64Array {
  const centers: Float64Array[] = [];
  let distances = new Float64Array(x.rows).fill(2);
  while (centers.length < count && sum(distances) > 0) {
    const attempts = Array.from({ length: CANDIDATES }, () => {
      let left = random.uniform() * sum(distances);
      let row = 0;
      for (; row < x.rows - 1 && left >= distances[row]; row++) left -= distances[row];
      const center = Float64Array.from(rowOf(x, row));
      const cosines = resident.dotRows(center);
      return {
        center,
        distances: distances.map((distance, at) =>
          1 - cosines[at] < COSINE_TOLERANCE ? 0 : Math.min(distance, 1 - cosines[at]),
        ),
      };
    });
    const best = attempts[indexOfMax(attempts.map((each) => -sum(each.distances)))];
    centers.push(best.center);
    distances = best.distances;
  }
  return concatenate(centers);
}

function lloydIterations(x: DenseMatrix, resident: ResidentMatrix, centers: Float64Array): Partition {
  const count = centers.length / x.columns;
  const labels = new Int32Array(x.rows).fill(-1);
  for (let step = 0; ; step++) {
    const cosines = resident.dotRows(centers, count);
    const sums = splitEvenly(new Float64Array(centers.length), count);
    let [moved, totalCosine] = [0, 0];
    for (let row = 0; row < x.rows; row++) {
      const label = indexOfMax(cosines, row * count, count);
      if (label !== labels[row]) moved++;
      labels[row] = label;
      totalCosine += cosines[row * count + label];
      for (let at = 0; at < x.columns; at++) sums[label][at] += x.values[row * x.columns + at];
    }
    if (moved === 0 || step === MAX_STEPS) return { centers, labels, totalCosine };
    sums.forEach((total, label) => {
      if (total.some(Boolean)) centers.set(toUnitLength(total), label * x.columns);
    });
  }
}

/** The best of a few starts. There are fewer clusters than `count` if there are fewer different rows. */
export function sphericalKMeans(x: DenseMatrix, count: number, seed: number): Partition {
  const random = new Random(seed);
  return withArena((arena) => {
    const resident = new ResidentMatrix(arena, x);
    const attempts = Array.from({ length: STARTS }, () =>
      lloydIterations(x, resident, kMeansPlusPlus(x, resident, count, random)),
    );
    return attempts[indexOfMax(attempts.map(({ totalCosine }) => totalCosine))];
  });
}
