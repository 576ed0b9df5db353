import type { DenseMatrix } from "../../../math/matrix.ts";
import type { KernelExpansion } from "../../../ml/models/kernel/expansion.ts";
import type { KernelFunction } from "../../../ml/models/kernel/kernel-function.ts";
import type { OneVsOneSvm } from "../../../ml/models/kernel/one-vs-one.ts";
import type { LinearWeights } from "../../../ml/models/linear/weights.ts";
import { taskOf } from "../../../ml/target.ts";
import { dotRows, repeated } from "../arithmetic.ts";
import type { Graph, Tensor } from "../graph.ts";
import { writeLinear } from "./linear.ts";
import { distancesTo } from "./neighbors.ts";

const MIN_EXPONENT = -60;
const TAYLOR_COEFFICIENTS = [1 / 720, 1 / 120, 1 / 24, 1 / 6, 0.5, 1, 1];
/** 2^n for n from −127 to 0. */
const POWERS_OF_TWO = Array.from({ length: 128 }, (_, at) => 1 / Number(1n << BigInt(127 - at)));

/**
 * e^(−gamma distance), with the same steps as the engine's `expLanes`. An SVM's coefficients can be large and
 * cancel, so a more exact exponential would not give the predictions that were scored.
 */
function rbfKernel(graph: Graph, distances: Tensor, gamma: number): Tensor {
  const float = (value: number): Tensor => graph.constant(Float32Array.of(value), []);
  const exponent = graph.op("Max", [graph.mul(distances, float(-gamma)), float(MIN_EXPONENT)]);
  const powerOfTwo = graph.op("Round", [graph.mul(exponent, float(Math.LOG2E))]);
  const rest = [-0.693359375, 2.1219444e-4].reduce(
    (sum, part) => graph.add(sum, graph.mul(powerOfTwo, float(part))),
    exponent,
  );
  const series = TAYLOR_COEFFICIENTS.map(float).reduce((sum, term) => graph.add(term, graph.mul(sum, rest)));
  const power = graph.gather(graph.doubles(POWERS_OF_TWO), graph.add(graph.cast(powerOfTwo, "int64"), 127n));
  return graph.mul(graph.cast(series, "double"), power);
}

/** Each row's kernel value with each support row. */
function kernelMatrix(graph: Graph, x: Tensor, kernel: KernelFunction, support: DenseMatrix): Tensor {
  const { name, degree } = kernel;
  const [gamma, coef0] = [kernel.gamma, kernel.coef0].map(Math.fround);
  if (name === "rbf") return rbfKernel(graph, distancesTo(graph, x, support, false), gamma);
  const known = graph.op("Transpose", [graph.constant(support.values, [support.rows, support.columns])]);
  const products = graph.op("MatMul", [graph.cast(x, "double"), graph.cast(known, "double")]);
  if (name === "linear") return products;
  const shifted = graph.add(graph.mul(products, gamma), coef0);
  return name === "poly" ? graph.op("Pow", [shifted, degree]) : graph.op("Tanh", [shifted]);
}

function expansion(graph: Graph, x: Tensor, state: KernelExpansion | LinearWeights): Tensor {
  if (!("support" in state)) return writeLinear(graph, x, state);
  const { kernel, support, coefficients, intercept } = state;
  if (support.rows === 0) return repeated(graph, [intercept], x);
  return graph.add(dotRows(graph, kernelMatrix(graph, x, kernel, support), coefficients, 1), intercept);
}

function oneVsOne(
  graph: Graph,
  x: Tensor,
  { kernel, support, coefficients, intercepts }: OneVsOneSvm,
): Tensor {
  const classes = coefficients.length;
  const otherClasses = classes - 1;
  const values = kernelMatrix(graph, x, kernel, support);
  let start = 0;
  const sums = graph.hstack(
    coefficients.map((own) => {
      const indices = Array.from({ length: own.length / otherClasses }, () => start++);
      return dotRows(graph, graph.columns(values, indices), own, otherClasses);
    }),
  );
  const labels = [...coefficients.keys()];
  const pairs = labels.flatMap((first) => labels.slice(first + 1).map((second) => ({ first, second })));
  const ofFirsts = pairs.map(({ first, second }) => first * otherClasses + second - 1);
  const ofSeconds = pairs.map(({ first, second }) => second * otherClasses + first);
  const margins = graph.add(
    graph.add(graph.columns(sums, ofFirsts), graph.columns(sums, ofSeconds)),
    graph.doubles(intercepts),
  );
  if (taskOf(classes) === "binary") return margins;
  // Each pair's margin counts for its second class and against its first.
  const sides = Float64Array.from(
    labels.flatMap((label) =>
      pairs.map(({ first, second }) => Number(label === second) - Number(label === first)),
    ),
  );
  const secondWins = graph.cast(graph.op("Greater", [margins, 0]), "double");
  const timesFirst = graph.doubles(labels.map((label) => otherClasses - label));
  const wins = graph.add(dotRows(graph, secondWins, sides, classes), timesFirst);
  const summed = dotRows(graph, margins, sides, classes);
  return graph.add(wins, graph.div(summed, graph.mul(graph.add(graph.op("Abs", [summed]), 1), 3)));
}

export const kernelWriters = { oneVsOne, kernelExpansion: expansion };
