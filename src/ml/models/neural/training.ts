import { take } from "../../../math/arrays.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { type DenseMatrix, putPadded } from "../../../math/matrix.ts";
import { Random } from "../../../math/random.ts";
import { mean, sum } from "../../../math/statistics.ts";
import type { Split } from "../../splitting/splitter.ts";
import { type Target, weightsOf } from "../../target.ts";
import { type Architecture, Network } from "./network.ts";
import type { MlpParams } from "./params.ts";

/**
 * Polyak averaging keeps a moving average of the parameters, in which the batches' noise cancels. It looks back about
 * this many epochs, or a quarter of the steps while they are few.
 */
const AVERAGED_EPOCHS = 3;

/**
 * Trains by Adam on `split.train`. With rows in `split.test`, their loss decides when to stop and which epoch's
 * parameters to keep; with none, the training loss decides when to stop.
 */
export function trainNetwork(
  architecture: Architecture,
  x: DenseMatrix,
  target: Target,
  split: Split,
  options: MlpParams & { batchRows: number },
  seed: number,
): { parameters: Float32Array; epochs: number } {
  return withArena((arena) => {
    const { batchRows, beta_1: beta1, beta_2: beta2, epsilon, alpha } = options;
    const random = new Random(seed);
    const network = new Network(arena, architecture, batchRows);
    const { weightCount, parameterCount } = network;
    const { outputs, width, deltas } = network.last;
    const { classes } = target;
    const matrix = putPadded(arena, x, network.first.inWidth);
    const targets = arena.put(Float32Array.from(target.values));
    const given = weightsOf(target);
    const typicalWeight = mean(take(given, split.train)) || 1;
    const rowWeights = given.map((weight) => weight / typicalWeight);
    const weights = arena.put(Float32Array.from(rowWeights));
    const order = arena.put(split.train);
    const validationRows = arena.put(split.test);
    const validationWeight = sum(take(rowWeights, split.test));
    let best = network.initialParameters(random);
    // The layout of `adamStep`: the parameters, their gradients, both moments and the moving average.
    const parameters = arena.put(best, parameterCount * 5);
    const stride = parameterCount * 4;
    const biases = parameters + weightCount * 4;
    const average = parameters + stride * 4;
    const stepsPerEpoch = Math.ceil(split.train.length / batchRows);
    let [steps, beta1Power, beta2Power] = [0, 1, 1];

    const applyGradients = (count: number): void => {
      network.backward(parameters, count, parameters + stride);
      [steps, beta1Power, beta2Power] = [steps + 1, beta1Power * beta1, beta2Power * beta2];
      const rate = (options.learning_rate_init * Math.sqrt(1 - beta2Power)) / (1 - beta1Power);
      const horizon = options.average ? Math.min(AVERAGED_EPOCHS * stepsPerEpoch, (steps + 3) / 4) : 1;
      const rates = [rate, 1 - beta1, 1 - beta2, epsilon, 1 / horizon];
      // Only the weights decay, not the biases.
      kernels.adamStep(parameters, weightCount, stride, 1 / count, alpha / count, ...rates);
      kernels.adamStep(biases, parameterCount - weightCount, stride, 1 / count, 0, ...rates);
    };

    const totalLoss = (
      used: number,
      rows: number,
      length: number,
      afterBatch?: typeof applyGradients,
    ): number => {
      let total = 0;
      for (let first = 0; first < length; first += batchRows) {
        const [batch, count] = [rows + first * 4, Math.min(batchRows, length - first)];
        network.forward(used, matrix, batch, count);
        total += kernels.lossGradients(outputs, width, batch, count, targets, weights, classes, deltas);
        afterBatch?.(count);
      }
      return total;
    };

    const penalty = (): number => {
      const current = arena.f32(parameters, weightCount);
      // Not `dot`, which sees every kind of array and so runs several times slower. On a tiny table this is most of the work.
      let squares = 0;
      for (let at = 0; at < weightCount; at++) squares += current[at] * current[at];
      return (stepsPerEpoch * alpha * squares) / 2;
    };

    let [epochs, stalled, bestLoss] = [0, 0, Infinity];
    for (; epochs < options.max_iter && stalled <= options.n_iter_no_change; epochs++) {
      random.shuffle(arena.i32(order, split.train.length));
      const trainingLoss = totalLoss(parameters, order, split.train.length, applyGradients);
      const loss =
        validationWeight > 0
          ? totalLoss(average, validationRows, split.test.length) / validationWeight
          : (trainingLoss + penalty()) / split.train.length;
      if (!Number.isFinite(loss)) break;
      stalled = loss > bestLoss - options.tol ? stalled + 1 : 0;
      if (loss < bestLoss || validationWeight === 0) best = arena.f32(average, parameterCount).slice();
      bestLoss = Math.min(bestLoss, loss);
    }
    return { parameters: best, epochs };
  });
}
