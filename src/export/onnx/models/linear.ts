import type { LinearWeights } from "../../../ml/models/linear/weights.ts";
import { bothClasses, clamp, dotRows, normalizeRows, scoresToProbabilities, sigmoid } from "../arithmetic.ts";
import type { Graph, Value } from "../graph.ts";

export function linearScores(graph: Graph, x: Value, { weights, intercepts }: LinearWeights): Value {
  const products = dotRows(graph, graph.cast(x, "double"), weights, intercepts.length);
  return graph.add(products, graph.doubles(intercepts));
}

export function linearChances(graph: Graph, x: Value, state: LinearWeights): Value {
  return scoresToProbabilities(graph, linearScores(graph, x, state), state.intercepts.length);
}

function generalisedMean(graph: Graph, x: Value, state: LinearWeights & { ceiling?: number }): Value {
  const scores = linearScores(graph, x, state);
  return state.ceiling === undefined ? scores : graph.op("Min", [graph.op("Exp", [scores]), state.ceiling]);
}

function online(graph: Graph, x: Value, state: LinearWeights & { loss: string }): Value {
  const scores = linearScores(graph, x, state);
  if (state.loss !== "log_loss" && state.loss !== "modified_huber") return scores;
  const chances =
    state.loss === "log_loss"
      ? sigmoid(graph, scores)
      : graph.div(graph.add(clamp(graph, scores, -1, 1), 1), 2);
  const outputs = state.intercepts.length;
  return outputs === 1 ? bothClasses(graph, chances) : normalizeRows(graph, chances, outputs);
}

export const linearWriters = {
  linear: linearScores,
  logistic: linearChances,
  glm: generalisedMean,
  sgd: online,
};
