import { log } from "../../../math/elementary.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { median } from "../../../math/statistics.ts";
import { choice, float } from "../../search/params.ts";
import type { Target } from "../../target.ts";
import { defineModel } from "../model.ts";
import { classMoments, overallMoments, rowsByClass } from "../moments.ts";
import { scoresToProbabilities } from "../scores.ts";
import { TYPICAL_TAGS } from "../tags.ts";

function classMedians({ columns, values }: DenseMatrix, target: Target): Float64Array {
  const members = rowsByClass(target).map((rows) => Float64Array.from(rows));
  return new Float64Array(target.classes * columns).map((_, slot) =>
    median(members[Math.floor(slot / columns)].map((row) => values[row * columns + (slot % columns)])),
  );
}

/** Each column's standard deviation around the centre of each row's own class. */
function withinClassStds(
  { rows, columns, values }: DenseMatrix,
  target: Target,
  centers: Float64Array,
): Float64Array {
  const squares = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const diff = values[row * columns + column] - centers[target.values[row] * columns + column];
      squares[column] += diff * diff;
    }
  }
  return squares.map((total) => Math.sqrt(total / Math.max(1, rows - target.classes)));
}

/** Moves each centre toward the overall mean by `threshold` standard errors (Tibshirani and others, 2002). */
function shrinkCentroids(
  centers: Float64Array,
  x: DenseMatrix,
  sizes: Float64Array,
  stds: Float64Array,
  threshold: number,
): Float64Array {
  const { means } = overallMoments(x);
  const medianStd = median(stds);
  return centers.map((center, slot) => {
    const column = slot % x.columns;
    const error =
      Math.sqrt(1 / sizes[Math.floor(slot / x.columns)] - 1 / x.rows) * (stds[column] + medianStd);
    const diff = center - means[column];
    return means[column] + Math.sign(diff) * Math.max(0, Math.abs(diff) - threshold * error);
  });
}

export const nearestCentroid = defineModel({
  name: "NearestCentroid",
  about: "Finds the middle of each class, and gives a new row to the class whose middle is nearest.",
  family: "neighbors",
  tags: { ...TYPICAL_TAGS.neighbors, predictionRule: "nearestCentroid" },
  tasks: ["classification"],
  input: "dense",
  params: {
    metric: choice({
      default: "euclidean",
      values: ["euclidean", "manhattan"],
      grid: ["euclidean", "manhattan"],
      about: "A straight line to each class's mean, or along each column in turn to its median.",
    }),
    shrink_threshold: float({
      default: null,
      values: [null],
      min: 0,
      search: [0.01, 3],
      log: true,
      grid: [null, 0.3, 1],
      about: "Differences between classes smaller than this many standard errors are dropped.",
    }),
    priors: choice({
      default: "uniform",
      values: ["uniform", "empirical"],
      about: "Whether all classes start out equally likely, or as likely as they are common.",
    }),
  },
  cost: ({ rows, columns, classes }, { metric }) =>
    rows * (columns * ((metric === "manhattan" ? 140 : 70) + classes) + 15 * classes + 200),
  fit(x, target, { metric, shrink_threshold, priors }) {
    const { sizes, means } = classMoments(x, target);
    const manhattan = metric === "manhattan";
    const centers = manhattan ? classMedians(x, target) : means;
    const stds = withinClassStds(x, target, centers);
    return {
      manhattan,
      centers: shrink_threshold ? shrinkCentroids(centers, x, sizes, stds, shrink_threshold) : centers,
      scales: stds.map((std) => 1 / (std || 1)),
      offsets: sizes.map((size) => (priors === "empirical" ? 2 * log(size) : 0)),
    };
  },
  predict({ manhattan, centers, scales, offsets }, { rows, columns, values }) {
    const classes = offsets.length;
    const scores = new Float64Array(rows * classes).map((_, at) => {
      const cells = Math.floor(at / classes) * columns;
      const center = (at % classes) * columns;
      let total = 0;
      for (let column = 0; column < columns; column++) {
        const diff = (values[cells + column] - centers[center + column]) * scales[column];
        total += manhattan ? Math.abs(diff) : diff * diff;
      }
      return offsets[at % classes] - (manhattan ? total * total : total);
    });
    return scoresToProbabilities(scores, classes);
  },
});
