import { repeated } from "../arithmetic.ts";
import { bayesWriters } from "./bayes.ts";
import { kernelWriters } from "./kernel.ts";
import { linearWriters } from "./linear.ts";
import { neighborWriters } from "./neighbors.ts";
import { neuralWriters } from "./neural.ts";
import { treeWriters } from "./trees.ts";
import { type ModelWriter, writersFor } from "./writer.ts";

/** By the model's name. */
export const MODEL_WRITERS: ReadonlyMap<string, ModelWriter> = new Map([
  ...writersFor(["Dummy"], (graph, x, answer: Float64Array) => repeated(graph, answer, x)),
  ...linearWriters,
  ...kernelWriters,
  ...neighborWriters,
  ...bayesWriters,
  ...treeWriters,
  ...neuralWriters,
]);
