import { indexOfMax, sequence } from "../../../math/arrays.ts";
import { sum } from "../../../math/statistics.ts";
import type { BoostedTrees } from "../../../ml/models/boosting/boost.ts";
import type { Recoding } from "../../../ml/models/boosting/recoding.ts";
import type { AveragedTrees } from "../../../ml/models/tree/averaged-trees.ts";
import { readLeaves } from "../../../ml/models/tree/cart.ts";
import { taskOf } from "../../../ml/target.ts";
import { rescale, writeBothClasses, writeNormalizedRows, writeSoftmax } from "../arithmetic.ts";
import type { Graph, Tensor } from "../graph.ts";
import { writeTreeSums } from "./tree-ensemble.ts";

const BINS = 256;

function averaged(graph: Graph, bins: Tensor, { trees, format }: AveragedTrees): Tensor {
  const { classes, width } = format;
  const placed = trees.map((tree) => ({ tree, width, firstOutput: 0 }));
  const means = graph.div(writeTreeSums(graph, bins, placed, width), trees.length);
  if (taskOf(classes) === "regression") return rescale(graph, means, format);
  return width === 1
    ? writeBothClasses(graph, graph.op("Min", [means, 1]))
    : writeNormalizedRows(graph, means, width);
}

function recoded(graph: Graph, bins: Tensor, recodings: readonly Recoding[]): Tensor {
  // The first table leaves a bin as it is.
  const tables: ArrayLike<number>[] = [sequence(BINS)];
  const starts = recodings.map(({ lookup }) => (lookup ? (tables.push(lookup.table) - 1) * BINS : 0));
  const sources = recodings.map(({ source }) => source);
  return graph.gather(
    graph.integers(tables.flatMap((table) => Array.from(table))),
    graph.add(graph.columns(bins, sources), graph.integers(starts)),
  );
}

function boosted(graph: Graph, bins: Tensor, state: BoostedTrees & { recodings?: Recoding[] }): Tensor {
  const { classes, baselines, trees, recodings } = state;
  const placed = trees.flatMap((own, firstOutput) => own.map((tree) => ({ tree, width: 1, firstOutput })));
  const x = recodings ? recoded(graph, bins, recodings) : bins;
  const sums = writeTreeSums(graph, x, placed, baselines.length);
  const scores = rescale(graph, graph.add(sums, graph.doubles(baselines)), state);
  return taskOf(classes) === "regression" ? scores : writeSoftmax(graph, scores, baselines.length);
}

type AdaBoostState = AveragedTrees & { says: number[] };

function weightedMedian(graph: Graph, bins: Tensor, { trees, says, format }: AdaBoostState): Tensor {
  const placed = trees.map((tree, firstOutput) => ({ tree, width: 1, firstOutput }));
  const [sorted, order] = [graph.newName(), graph.newName()];
  const predictions = writeTreeSums(graph, bins, placed, trees.length);
  graph.opInto([sorted, order], "TopK", [predictions, graph.integers([trees.length])], {
    axis: 1,
    largest: 0,
  });
  const cumulativeWeights = graph.op("CumSum", [graph.gather(graph.doubles(says), order), 1n]);
  const index = graph.rowSums(graph.cast(graph.op("Less", [cumulativeWeights, sum(says) / 2]), "int64"));
  return rescale(graph, graph.op("GatherElements", [sorted, index], { axis: 1 }), format);
}

function sammeVotes(graph: Graph, bins: Tensor, { trees, says, format }: AdaBoostState): Tensor {
  const { classes } = format;
  // Each tree gives the class that it votes for, so that the estimator weights (`says`) can be added in doubles.
  const placed = trees.map((tree, firstOutput) => {
    const shares = readLeaves(format, Float64Array.from(tree.values));
    const values = new Float32Array(shares.length / classes).map((_, leaf) =>
      indexOfMax(shares, leaf * classes, classes),
    );
    return { tree: { ...tree, values }, width: 1, firstOutput };
  });
  const chosen = writeTreeSums(graph, bins, placed, trees.length);
  const against = -1 / (classes - 1);
  const weights = graph.doubles(says.map((weight) => ((1 - against) * weight) / sum(says)));
  const scores = Array.from({ length: classes }, (_, label) =>
    graph.add(graph.rowSums(graph.where(graph.op("Equal", [chosen, label]), weights, 0)), against),
  );
  return taskOf(classes) === "binary" ? graph.sub(scores[1], scores[0]) : graph.hstack(scores);
}

export const treeWriters = {
  averagedTrees: averaged,
  boostedTrees: boosted,
  adaBoost: (graph: Graph, bins: Tensor, state: AdaBoostState): Tensor =>
    (taskOf(state.format.classes) === "regression" ? weightedMedian : sammeVotes)(graph, bins, state),
};
