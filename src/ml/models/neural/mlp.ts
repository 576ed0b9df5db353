import { sequence } from "../../../math/arrays.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { type DenseMatrix, putPadded } from "../../../math/matrix.ts";
import { deriveSeed } from "../../../math/random.ts";
import { readUnpadded } from "../../../math/sparse.ts";
import { mean, standardizer, sum } from "../../../math/statistics.ts";
import type { Split } from "../../splitting/splitter.ts";
import { predictionWidth, taskOf } from "../../target.ts";
import { BOTH_TASKS, dataShapeOf, defineModel, type FitContext, scaleByResource } from "../model.ts";
import { outputCount, scoresToProbabilities } from "../scores.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { type Architecture, Network, paddedWidth } from "./network.ts";
import { batchRows, layerSizes, type MlpParams, mlpParams, networkCount } from "./params.ts";
import { fitRobustScaling, scaleAndClip } from "./robust-scaling.ts";
import { trainNetwork } from "./training.ts";

const ROWS_AT_ONCE = 128;
/** With fewer validation rows, early stopping is mostly noise. A rule of thumb. */
const MIN_VALIDATION_ROWS = 5;

/** Smaller steps need more epochs. */
const usualEpochs = ({ learning_rate_init, n_iter_no_change }: MlpParams): number =>
  1.2 / Math.sqrt(learning_rate_init) + 2 * n_iter_no_change;

function splitFor(params: MlpParams, { splitter }: FitContext, seed: number): Split {
  const split = params.early_stopping && splitter.holdOut(params.validation_fraction, seed);
  if (split && split.test.length >= MIN_VALIDATION_ROWS && split.train.length > 0) return split;
  return { train: sequence(splitter.rows), test: new Int32Array(0) };
}

function scoresOf(architecture: Architecture, parameters: Float32Array, x: DenseMatrix): Float64Array {
  return withArena((arena) => {
    const network = new Network(arena, architecture, ROWS_AT_ONCE);
    const { outputs, width, fanOut } = network.last;
    const matrix = putPadded(arena, x, network.first.inWidth);
    const resident = arena.put(parameters);
    const rows = arena.put(sequence(x.rows));
    const scores = new Float64Array(x.rows * fanOut);
    for (let first = 0; first < x.rows; first += ROWS_AT_ONCE) {
      const count = Math.min(ROWS_AT_ONCE, x.rows - first);
      network.forward(resident, matrix, rows + first * 4, count);
      scores.set(readUnpadded(arena, outputs, width, count, fanOut).values, first * fanOut);
    }
    return scores;
  });
}

export const mlp = defineModel({
  name: "MLP",
  aliases: ["NeuralNetwork"],
  about: "A neural network: layers of simple units that together learn curves and combinations of columns.",
  family: "neural",
  tags: { ...TYPICAL_TAGS.neural, predictionRule: "mlp" },
  tasks: BOTH_TASKS,
  input: "dense",
  weighted: true,
  params: mlpParams,
  cost(shape, params) {
    const widths = layerSizes(shape, params).map(paddedWidth);
    const weights = sum(widths.slice(1).map((width, at) => width * widths[at]));
    const epochs = params.early_stopping
      ? Math.min(params.max_iter, (shape.pace ?? 1) * usualEpochs(params))
      : params.max_iter;
    const perRow = weights * (0.2 + 1.5 / batchRows(shape, params)) + sum(widths) + 50;
    return shape.rows * (networkCount(shape, params) * epochs * perRow + 60 * shape.columns);
  },
  usualRounds: (_shape, params) => (params.early_stopping ? usualEpochs(params) : undefined),
  fit(x, target, params, context) {
    const { task, classes } = target;
    const shape = dataShapeOf(x, target);
    const architecture = { sizes: layerSizes(shape, params), activation: params.activation };
    const scaling = params.robust_scaling ? fitRobustScaling(x) : undefined;
    const inputs = scaling ? scaleAndClip(scaling, x) : x;
    const { center, scale } = task === "regression" ? standardizer(target.values) : { center: 0, scale: 1 };
    const standardized = { ...target, values: target.values.map((value) => (value - center) / scale) };
    const maxEpochs = scaleByResource(params.max_iter, context);
    const options = { ...params, max_iter: maxEpochs, batchRows: batchRows(shape, params) };
    const networks = Array.from({ length: networkCount(shape, params) }, (_, member) => {
      const split = splitFor(params, context, deriveSeed(context.seed, "early stopping", member));
      const seed = deriveSeed(context.seed, "network", member);
      return trainNetwork(architecture, inputs, standardized, split, options, seed);
    });
    return { architecture, scaling, classes, center, scale, networks };
  },
  predict({ architecture, scaling, classes, center, scale, networks }, x) {
    const inputs = scaling ? scaleAndClip(scaling, x) : x;
    const task = taskOf(classes);
    const total = new Float64Array(x.rows * predictionWidth(classes));
    for (const { parameters } of networks) {
      const scores = scoresOf(architecture, parameters, inputs);
      const own = task === "regression" ? scores : scoresToProbabilities(scores, outputCount(classes));
      for (let at = 0; at < total.length; at++) total[at] += own[at];
    }
    return total.map((value) => center + scale * (value / networks.length));
  },
  details: ({ networks }) => ({
    n_iter: Math.round(mean(networks.map(({ epochs }) => epochs))),
    n_networks: networks.length,
  }),
});
