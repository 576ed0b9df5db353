import { log } from "../../../math/elementary.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { sum } from "../../../math/statistics.ts";
import { choice, float, int, type ValuesOf } from "../../search/params.ts";
import { normalizeRows, type Target } from "../../target.ts";
import { kernelValueCost } from "../kernel/kernel-function.ts";
import { type DataShape, defineModel } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { type Affinity, collectLabels, graphPropagator } from "./label-graph.ts";

interface LabelledGraph {
  linking: Affinity;
  known: DenseMatrix;
  /** A share for each known row and class. */
  labels: Float64Array;
}

const graphParams = {
  kernel: choice({
    default: "rbf",
    values: ["rbf", "knn"],
    about: "Whether a row is linked to all others by their distance, or equally to its nearest few.",
  }),
  gamma: float({
    default: 20,
    min: 0,
    search: [0.01, 30],
    log: true,
    grid: [0.1, 0.3, 1, 3, 20],
    about: "For rbf: how fast a link weakens with distance.",
  }),
  n_neighbors: int({ default: 7, min: 1, about: "For knn: how many rows each is linked to." }),
};

function graphOf(
  x: DenseMatrix,
  { values, classes }: Target,
  { kernel, gamma, n_neighbors }: ValuesOf<typeof graphParams>,
): LabelledGraph {
  const labels = new Float64Array(x.rows * classes);
  for (let row = 0; row < x.rows; row++) labels[row * classes + values[row]] = 1;
  const linking = kernel === "rbf" ? { gamma } : { neighbors: Math.min(n_neighbors, x.rows) };
  return { linking, known: x, labels };
}

const graphModel = {
  family: "neighbors",
  tags: {
    ...TYPICAL_TAGS.neighbors,
    interpolates: true,
    whyNoOnnx: "predicts through a graph of its training rows, which Tabfit does not write as ONNX",
  },
  tasks: ["classification"],
  input: "dense",
  predict: ({ linking, known, labels }: LabelledGraph, x: DenseMatrix) =>
    normalizeRows(collectLabels(linking, known, labels, x), labels.length / known.rows),
} as const;

const predictionCost = ({ rows, columns, classes }: DataShape): number =>
  (rows / 4) * rows * (kernelValueCost(columns) + 1 + 0.25 * classes) + 20 * rows * classes;

export const labelPropagation = defineModel({
  ...graphModel,
  name: "LabelPropagation",
  about: "Lets labels flow to a new row along links from the training rows, most strongly from the nearest.",
  params: graphParams,
  cost: predictionCost,
  // Labelled rows keep their labels, and every training row has one, so there is nothing to iterate.
  fit: graphOf,
});

export const labelSpreading = defineModel({
  ...graphModel,
  name: "LabelSpreading",
  about:
    "Blends each training row's label with those of similar rows, then lets the labels flow to a new row.",
  // The f32 links between this many rows take 200 MB.
  tags: { ...graphModel.tags, maxRows: 7000 },
  params: {
    ...graphParams,
    alpha: float({
      default: 0.2,
      min: 1e-6,
      max: 0.999,
      search: [0.05, 0.9],
      grid: [0.2, 0.6],
      about: "How much of a row's label comes from its neighbours.",
    }),
    max_iter: int({ default: 30, min: 1, about: "The most rounds of blending." }),
    tol: float({ default: 1e-3, min: 0, about: "Blending stops when all labels together change by less." }),
  },
  cost(shape, { kernel, alpha, max_iter, tol }) {
    const { rows, columns, classes } = shape;
    const rounds = Math.min(max_iter, Math.max(1, log(tol / rows) / log(alpha)));
    const perLink = kernel === "rbf" ? 6 + rounds * 0.08 * (classes + 6) : 0;
    return (
      predictionCost(shape) + rows * (rows * (kernelValueCost(columns) + perLink) + 40 * rounds * classes)
    );
  },
  fit(x, target, params) {
    const { alpha, max_iter, tol } = params;
    const graph = graphOf(x, target, params);
    let labels = graph.labels;
    withArena((arena) => {
      const propagate = graphPropagator(arena, graph.linking, x, target.classes);
      for (let round = 0, change = Infinity; round < max_iter && change >= tol; round++) {
        const next = propagate(labels).map(
          (received, at) => alpha * received + (1 - alpha) * graph.labels[at],
        );
        change = sum(next.map((share, at) => Math.abs(share - labels[at])));
        labels = next;
      }
    });
    return { ...graph, labels: normalizeRows(labels, target.classes) };
  },
});
