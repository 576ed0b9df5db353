import type { LinearWeights } from "../../../ml/models/linear/weights.ts";
import { dotRows, writeBothClasses, writeNormalizedRows, writeSoftmax } from "../arithmetic.ts";
import type { Graph, Tensor } from "../graph.ts";

export function writeLinear(graph: Graph, x: Tensor, { weights, intercepts }: LinearWeights): Tensor {
  const products = dotRows(graph, graph.cast(x, "double"), weights, intercepts.length);
  return graph.add(products, graph.doubles(intercepts));
}

export function writeLogistic(graph: Graph, x: Tensor, state: LinearWeights): Tensor {
  return writeSoftmax(graph, writeLinear(graph, x, state), state.intercepts.length);
}

function generalisedMean(graph: Graph, x: Tensor, state: LinearWeights & { ceiling?: number }): Tensor {
  const scores = writeLinear(graph, x, state);
  return state.ceiling === undefined ? scores : graph.op("Min", [graph.op("Exp", [scores]), state.ceiling]);
}

function sgd(graph: Graph, x: Tensor, state: LinearWeights & { loss: string }): Tensor {
  const scores = writeLinear(graph, x, state);
  if (state.loss !== "log_loss" && state.loss !== "modified_huber") return scores;
  const probabilities =
    state.loss === "log_loss"
      ? graph.sigmoid(scores)
      : graph.div(graph.add(graph.clamp(scores, -1, 1), 1), 2);
  const outputs = state.intercepts.length;
  return outputs === 1
    ? writeBothClasses(graph, probabilities)
    : writeNormalizedRows(graph, probabilities, outputs);
}

export const linearWriters = {
  linear: writeLinear,
  logistic: writeLogistic,
  glm: generalisedMean,
  sgd,
};
