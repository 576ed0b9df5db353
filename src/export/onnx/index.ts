// A trained model as one ONNX graph, from the table's columns to the prediction.

import { VERSION } from "../../automl/version.ts";
import { InputError } from "../../data/input-error.ts";
import type { Combiner } from "../../ml/ensemble/combiner.ts";
import type { Predictor } from "../../ml/ensemble/predictor.ts";
import { type Task, taskOf } from "../../ml/target.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import { average, clamp, total } from "./arithmetic.ts";
import { calibrate, logOdds, writeEstimator } from "./estimator.ts";
import { writeFeatures } from "./features.ts";
import { Graph, type Value } from "./graph.ts";
import { onnxObstacles } from "./obstacles.ts";
import { inputPort, inputsOf, type OnnxInput, outputPorts, PREDICTION, PROBABILITIES } from "./ports.ts";
import { byteLength, modelParts, signatureFields } from "./protobuf.ts";

export { onnxObstacles };

/** Of the inputs, outputs and metadata, on which other people's code relies. */
const INTERFACE_VERSION = 1;
/** The limit of a protocol buffer. */
const MAX_BYTES = 2 ** 31 - 1;

function combine(graph: Graph, combiner: Combiner, members: readonly Value[], task: Task): Value {
  if ("weights" in combiner) {
    const shares = members.map((member, at) => graph.mul(member, combiner.weights[at]));
    return task !== "regression" ? graph.op("Min", [total(graph, shares), 1]) : total(graph, shares);
  }
  const all = graph.sideBySide(members);
  const inputs =
    task !== "regression"
      ? graph.op("Log", [clamp(graph, all, 1e-4, 1)])
      : clamp(graph, graph.div(graph.sub(all, combiner.center), combiner.scale), -1e6, 1e6);
  return writeEstimator(graph, combiner.estimator, graph.cast(inputs, "float"));
}

function writePredictor(
  graph: Graph,
  { members, combiner, finish }: Predictor,
  inputs: readonly OnnxInput[],
  classes: number,
): Value {
  const names = new Map(inputs.map(({ column, name }) => [column, name]));
  const inputOf = (column: string): Value => names.get(column) ?? column;
  const answers = members.map((fits) =>
    average(
      graph,
      fits.map(({ features, estimator }) =>
        writeEstimator(graph, estimator, writeFeatures(graph, features, inputOf)),
      ),
    ),
  );
  const combined = combine(graph, combiner, answers, taskOf(classes));
  if (finish.bounds)
    return clamp(graph, combined, finish.bounds.low ?? -Infinity, finish.bounds.high ?? Infinity);
  return finish.curves ? calibrate(graph, finish.curves, logOdds(graph, combined)) : combined;
}

function writeOutputs(graph: Graph, values: Value, classes: readonly string[], threshold?: number): void {
  const flatten = (column: Value): Value => graph.op("Squeeze", [column, graph.integers([1])]);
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

function refusal({ info }: TrainedModel, obstacles: readonly string[]): InputError {
  return new InputError(
    `${info.model} cannot be exported as ONNX. ${obstacles.join(" ")} Export another row of the leaderboard instead.`,
  );
}

export function toOnnx(model: TrainedModel): Blob {
  const obstacles = onnxObstacles(model);
  if (obstacles.length > 0) throw refusal(model, obstacles);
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
  if (byteLength(parts) > MAX_BYTES) throw refusal(model, ["The file would pass ONNX's limit of 2 GB."]);
  return new Blob(parts, { type: "application/octet-stream" });
}
