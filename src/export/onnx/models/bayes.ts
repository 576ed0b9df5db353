import { splitEvenly } from "../../../math/vectors.ts";
import type { LinearWeights } from "../../../ml/models/linear/weights.ts";
import { clamp, dotRows, scoresToProbabilities } from "../arithmetic.ts";
import type { Graph, Value } from "../graph.ts";
import { linearChances, linearScores } from "./linear.ts";

function gaussian(
  graph: Graph,
  x: Value,
  { means, precisions, offsets }: Record<"means" | "precisions" | "offsets", Float64Array>,
): Value {
  const classes = offsets.length;
  const distances = splitEvenly(precisions, classes).map((own, label) => {
    const center = means.subarray(label * own.length, (label + 1) * own.length);
    const gaps = graph.sub(graph.cast(x, "double"), graph.doubles(center));
    return dotRows(graph, graph.mul(gaps, gaps), own, 1);
  });
  const scores = graph.sub(graph.doubles(offsets), graph.div(graph.sideBySide(distances), 2));
  return scoresToProbabilities(graph, scores, classes);
}

function bernoulli(graph: Graph, x: Value, state: LinearWeights & { threshold: number | null }): Value {
  const values = graph.cast(x, "double");
  const flags =
    state.threshold === null ? clamp(graph, values, 0, 1) : graph.op("Greater", [values, state.threshold]);
  return linearChances(graph, flags, state);
}

function ofCounts(weigh: typeof linearScores) {
  return (graph: Graph, x: Value, state: LinearWeights & { origins: Float32Array }): Value =>
    weigh(graph, graph.op("Relu", [graph.sub(x, graph.constant(state.origins))]), state);
}

export const bayesWriters = {
  gaussianNb: gaussian,
  bernoulliNb: bernoulli,
  multinomialNb: ofCounts(linearChances),
  complementNb: ofCounts(linearScores),
};
