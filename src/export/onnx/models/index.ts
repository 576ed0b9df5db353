import type { PredictionRule } from "../../../ml/models/tags.ts";
import { repeated } from "../arithmetic.ts";
import type { Graph, Tensor } from "../graph.ts";
import { bayesWriters } from "./bayes.ts";
import { kernelWriters } from "./kernel.ts";
import { linearWriters } from "./linear.ts";
import { neighborWriters } from "./neighbors.ts";
import { neuralWriters } from "./neural.ts";
import { treeWriters } from "./trees.ts";

/** A model's `predict`, as graph nodes. `x` is what `writeFeatures` gives, and the result holds doubles. */
type ModelWriter = (graph: Graph, x: Tensor, state: never) => Tensor;

export const MODEL_WRITERS: Record<PredictionRule, ModelWriter> = {
  constant: (graph, x, answer: Float64Array) => repeated(graph, answer, x),
  ...linearWriters,
  ...kernelWriters,
  ...neighborWriters,
  ...bayesWriters,
  ...treeWriters,
  ...neuralWriters,
};
