import { splitEvenly } from "../../../math/vectors.ts";
import type { LinearWeights } from "../../../ml/models/linear/weights.ts";
import { centered, dotRows, writeSoftmax } from "../arithmetic.ts";
import type { Graph, Tensor } from "../graph.ts";
import { writeLinear, writeLogistic } from "./linear.ts";

function gaussian(
  graph: Graph,
  x: Tensor,
  { means, precisions, offsets }: Record<"means" | "precisions" | "offsets", Float64Array>,
): Tensor {
  const classes = offsets.length;
  const distances = splitEvenly(precisions, classes).map((own, label) => {
    const center = means.subarray(label * own.length, (label + 1) * own.length);
    const differences = centered(graph, x, center);
    return dotRows(graph, graph.mul(differences, differences), own, 1);
  });
  const scores = graph.sub(graph.doubles(offsets), graph.div(graph.hstack(distances), 2));
  return writeSoftmax(graph, scores, classes);
}

function bernoulli(graph: Graph, x: Tensor, state: LinearWeights & { threshold: number | null }): Tensor {
  const values = graph.cast(x, "double");
  const flags =
    state.threshold === null ? graph.clamp(values, 0, 1) : graph.op("Greater", [values, state.threshold]);
  return writeLogistic(graph, flags, state);
}

function countingNb(predict: typeof writeLinear) {
  return (graph: Graph, x: Tensor, state: LinearWeights & { origins: Float32Array }): Tensor =>
    predict(graph, graph.op("Relu", [graph.sub(x, graph.constant(state.origins))]), state);
}

export const bayesWriters = {
  gaussianNb: gaussian,
  bernoulliNb: bernoulli,
  multinomialNb: countingNb(writeLogistic),
  complementNb: countingNb(writeLinear),
};
