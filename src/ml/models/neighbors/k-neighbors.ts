import { nearestRows } from "../../../math/nearest.ts";
import { choice, int } from "../../search/params.ts";
import { predictionWidth, taskOf } from "../../target.ts";
import { BOTH_TASKS, defineModel } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";

export const kNeighbors = defineModel({
  name: "KNeighbors",
  aliases: ["KNN"],
  about: "Finds the training rows most like the new one, and lets them vote or averages them.",
  family: "neighbors",
  tags: { ...TYPICAL_TAGS.neighbors, interpolates: true, predictionRule: "nearestNeighbors" },
  tasks: BOTH_TASKS,
  input: "dense",
  params: {
    n_neighbors: int({
      default: 5,
      min: 1,
      search: [1, 100],
      log: true,
      grid: [5, 10, 25, 50],
      about: "How many rows are asked.",
    }),
    weights: choice({
      default: "uniform",
      values: ["uniform", "distance"],
      grid: ["uniform", "distance"],
      about: "Whether nearer rows count for more.",
    }),
    p: int({
      default: 2,
      min: 1,
      max: 2,
      search: [1, 2],
      grid: [1, 2],
      about: "2 measures distance in a straight line, 1 along each column in turn.",
    }),
    metric: choice({
      default: "minkowski",
      values: ["minkowski", "euclidean", "manhattan"],
      about: 'Names the distance outright; "minkowski" follows p.',
    }),
  },
  cost: ({ rows, columns }) => (rows / 4) * rows * (0.06 * columns + 0.3),
  fit: (x, { values, classes }, { n_neighbors, weights, p, metric }) => ({
    known: x,
    answers: values,
    classes,
    k: Math.min(n_neighbors, x.rows),
    byDistance: weights === "distance",
    manhattan: metric === "minkowski" ? p === 1 : metric === "manhattan",
  }),
  predict({ known, answers: targets, classes, k, byDistance, manhattan }, x) {
    const { indices, distances } = nearestRows(known, x, k, manhattan);
    const isRegression = taskOf(classes) === "regression";
    const width = predictionWidth(classes);
    const sums = new Float64Array(x.rows * width);
    for (let row = 0; row < x.rows; row++) {
      // Rows at no distance have infinite weight, so only they count.
      const hasExactMatch = distances[row * k] === 0;
      let total = 0;
      for (let at = row * k; at < (row + 1) * k; at++) {
        const inverseDistance = hasExactMatch ? Number(distances[at] === 0) : 1 / distances[at];
        const weight = byDistance ? inverseDistance : 1;
        if (isRegression) sums[row] += weight * targets[indices[at]];
        else sums[row * width + targets[indices[at]]] += weight;
        total += weight;
      }
      for (let at = row * width; at < (row + 1) * width; at++) sums[at] /= total;
    }
    return sums;
  },
});
