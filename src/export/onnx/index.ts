// A trained model as one ONNX graph, from the table's columns to the prediction.

import { VERSION } from "../../automl/version.ts";
import { InputError } from "../../data/input-error.ts";
import type { Combiner } from "../../ml/ensemble/combiner.ts";
import type { Predictor } from "../../ml/ensemble/predictor.ts";
import { type Task, taskOf } from "../../ml/target.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import { logOdds, writeCalibration, writeEstimator } from "./estimator.ts";
import { writeFeatures } from "./features.ts";
import { Graph, type Tensor } from "./graph.ts";
import { onnxObstacles } from "./obstacles.ts";
import { inputPort, inputsOf, type OnnxInput, outputPorts, PREDICTION, PROBABILITIES } from "./ports.ts";
import { byteLength, modelParts, signatureFields } from "./protobuf.ts";

export { onnxObstacles };

/** The version of the graph's inputs, outputs and metadata, which users' code relies on. */
const INTERFACE_VERSION = 1;
/** The limit of a protocol buffer. */
const MAX_BYTES = 2 ** 31 - 1;

function combine(graph: Graph, combiner: Combiner, members: readonly Tensor[], task: Task): Tensor {
  if ("weights" in combiner) {
    const weighted = members.map((member, at) => graph.mul(member, combiner.weights[at]));
    return task !== "regression" ? graph.op("Min", [graph.sum(weighted), 1]) : graph.sum(weighted);
  }
  const all = graph.hstack(members);
  const inputs =
    task !== "regression"
      ? graph.op("Log", [graph.clamp(all, 1e-4, 1)])
      : graph.clamp(graph.div(graph.sub(all, combiner.center), combiner.scale), -1e6, 1e6);
  return writeEstimator(graph, combiner.estimator, graph.cast(inputs, "float"));
}

function writePredictor(
  graph: Graph,
  { members, combiner, finish }: Predictor,
  inputs: readonly OnnxInput[],
  classes: number,
): Tensor {
  const names = new Map(inputs.map(({ column, name }) => [column, name]));
  const inputOf = (column: string): Tensor => names.get(column) ?? column;
  const predictions = members.map((fits) =>
    graph.mean(
      fits.map(({ features, estimator }) =>
        writeEstimator(graph, estimator, writeFeatures(graph, features, inputOf)),
      ),
    ),
  );
  const combined = combine(graph, combiner, predictions, taskOf(classes));
  if (finish.bounds)
    return graph.clamp(combined, finish.bounds.low ?? -Infinity, finish.bounds.high ?? Infinity);
  return finish.curves ? writeCalibration(graph, finish.curves, logOdds(graph, combined)) : combined;
}

function writeOutputs(graph: Graph, values: Tensor, classes: readonly string[], threshold?: number): void {
  const flatten = (column: Tensor): Tensor => graph.op("Squeeze", [column, graph.integers([1])]);
  if (taskOf(classes.length) === "regression") {
    graph.opInto([PREDICTION], "Identity", [flatten(values)]);
    return;
  }
  const chosen =
    threshold === undefined
      ? graph.op("ArgMax", [values], { axis: 1 })
      : graph.cast(graph.op("Greater", [graph.columns(values, [1]), threshold]), "int64");
  graph.opInto([PREDICTION], "LabelEncoder", [flatten(chosen)], {
    keys_int64s: { ints: [...classes.keys()] },
    values_strings: { strings: classes },
  });
  graph.opInto([PROBABILITIES], "Identity", [values]);
}

function cannotExport({ info }: TrainedModel, obstacles: readonly string[]): InputError {
  return new InputError(
    `${info.model} cannot be exported as ONNX. ${obstacles.join(" ")} Export another row of the leaderboard instead.`,
  );
}

export function toOnnx(model: TrainedModel): Blob {
  const obstacles = onnxObstacles(model);
  if (obstacles.length > 0) throw cannotExport(model, obstacles);
  const { info, predictor } = model;
  const { threshold } = predictor.finish;
  const inputs = inputsOf(model);
  let prefix = "tabfit_";
  while (inputs.some(({ name }) => name.startsWith(prefix))) prefix += "_";
  const graph = new Graph(prefix);
  writeOutputs(graph, writePredictor(graph, predictor, inputs, info.classes.length), info.classes, threshold);
  const signature = signatureFields("tabfit", inputs.map(inputPort), outputPorts(info.classes.length));
  const parts = modelParts([...graph.fields, signature], VERSION, {
    interface_version: String(INTERFACE_VERSION),
    model: info.model,
    target: info.target,
    classes: JSON.stringify(info.classes),
    threshold: JSON.stringify(threshold ?? null),
    inputs: JSON.stringify(inputs),
  });
  if (byteLength(parts) > MAX_BYTES) throw cannotExport(model, ["The file would pass ONNX's limit of 2 GB."]);
  return new Blob(parts, { type: "application/octet-stream" });
}
