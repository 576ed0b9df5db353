import { sum } from "../../../math/statistics.ts";
import { type Architecture, paddedWidth } from "../../../ml/models/neural/network.ts";
import type { RobustScaling } from "../../../ml/models/neural/robust-scaling.ts";
import { outputCount } from "../../../ml/models/scores.ts";
import { taskOf } from "../../../ml/target.ts";
import { centered, rescale, writeSoftmax } from "../arithmetic.ts";
import type { Graph, Tensor } from "../graph.ts";

interface Networks {
  architecture: Architecture;
  scaling?: RobustScaling;
  classes: number;
  center: number;
  scale: number;
  networks: { parameters: Float32Array }[];
}

const ACTIVATION_OPS = { identity: "Identity", relu: "Relu", tanh: "Tanh", logistic: "Sigmoid" };
const SQUARED_LIMIT = 9;

function scaleAndClip(graph: Graph, x: Tensor, { centers, factors }: RobustScaling): Tensor {
  const scaled = graph.mul(centered(graph, x, centers), graph.doubles(factors));
  const damping = graph.op("Sqrt", [graph.add(graph.div(graph.mul(scaled, scaled), SQUARED_LIMIT), 1)]);
  return graph.cast(graph.div(scaled, damping), "float");
}

/** The parameters are padded, and hold every layer's weights and then every layer's biases. */
function forward(
  graph: Graph,
  x: Tensor,
  { sizes, activation }: Architecture,
  parameters: Float32Array,
): Tensor {
  const widths = sizes.map(paddedWidth);
  const cells = widths.slice(1).map((width, at) => width * widths[at]);
  const last = cells.reduce((inputs, _, layer) => {
    const [fanIn, fanOut, width] = [sizes[layer], sizes[layer + 1], widths[layer + 1]];
    const [first, firstBias] = [sum(cells.slice(0, layer)), sum([...cells, ...widths.slice(1, layer + 1)])];
    const weights = new Float32Array(fanIn * fanOut).map(
      (_zero, at) => parameters[first + Math.floor(at / fanOut) * width + (at % fanOut)],
    );
    const scores = graph.op("Gemm", [
      inputs,
      graph.constant(weights, [fanIn, fanOut]),
      graph.constant(parameters.subarray(firstBias, firstBias + fanOut)),
    ]);
    return layer === cells.length - 1 ? scores : graph.op(ACTIVATION_OPS[activation], [scores]);
  }, x);
  return graph.cast(last, "double");
}

function averagedNetworks(graph: Graph, x: Tensor, state: Networks): Tensor {
  const { architecture, scaling, classes, networks } = state;
  const inputs = scaling ? scaleAndClip(graph, x, scaling) : x;
  const predictions = networks.map(({ parameters }) => {
    const scores = forward(graph, inputs, architecture, parameters);
    return taskOf(classes) === "regression" ? scores : writeSoftmax(graph, scores, outputCount(classes));
  });
  return rescale(graph, graph.mean(predictions), state);
}

export const neuralWriters = { mlp: averagedNetworks };
