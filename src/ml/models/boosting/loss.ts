import { tally } from "../../../math/arrays.ts";
import { log, softmaxInPlace, softplus } from "../../../math/elementary.ts";
import { type Arena, roundUp } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { mean, standardizer } from "../../../math/statistics.ts";
import { type Target, weightsOf } from "../../target.ts";

/** Each row's current scores, with the loss's gradients and hessians. All lie in the arena, output by output. */
export class BoostingLoss {
  /** The scores before any tree: one, or one for each of more than two classes. */
  readonly baselines: Float64Array;
  /** Regression is boosted on a standardised target, so that f32 suffices at any scale. */
  readonly center: number;
  readonly scale: number;
  /** The entries of each output's array: the rows, padded for SIMD. */
  readonly length: number;
  readonly #arena: Arena;
  readonly #target: Target;
  readonly #targets: number;
  readonly #weights: number;
  readonly #scores: number;
  readonly #gradients: number;
  readonly #hessians: number;

  constructor(arena: Arena, target: Target) {
    const { values, task, classes } = target;
    const { center, scale } = task === "regression" ? standardizer(values) : { center: 0, scale: 1 };
    const standardized = values.map((value) => (value - center) / scale);
    const logSizes = task !== "regression" ? tally(values, classes, target.weights).map(log) : undefined;
    if (!logSizes) this.baselines = Float64Array.of(mean(standardized, target.weights));
    else
      this.baselines =
        task === "binary"
          ? Float64Array.of(logSizes[1] - logSizes[0])
          : logSizes.map((size) => size - mean(logSizes));
    this.center = center;
    this.scale = scale;
    this.length = roundUp(values.length, 4);
    this.#arena = arena;
    this.#target = { ...target, values: standardized };
    this.#targets = arena.put(new Float32Array(standardized), this.length);
    this.#weights = arena.put(new Float32Array(weightsOf(target)), this.length);
    const bytes = this.length * this.baselines.length * 4;
    this.#scores = arena.reserve(bytes);
    this.#gradients = arena.reserve(bytes);
    this.#hessians = arena.reserve(bytes);
    this.baselines.forEach((baseline, output) => {
      arena.f32(this.addresses(output).scores, this.length).fill(baseline);
    });
  }

  addresses(output: number): { scores: number; gradients: number; hessians: number } {
    const offset = output * this.length * 4;
    return {
      scores: this.#scores + offset,
      gradients: this.#gradients + offset,
      hessians: this.#hessians + offset,
    };
  }

  updateGradients(): void {
    const { task, classes } = this.#target;
    const shared = [this.#scores, this.#targets, this.#weights, this.length, this.#gradients, this.#hessians];
    if (task === "regression") kernels.squaredGradients(...shared);
    else if (task === "binary") kernels.logisticGradients(...shared);
    else kernels.softmaxGradients(...shared, classes);
  }

  /** The weighted mean of half the squared error, or of the log loss. */
  meanOver(rows: Int32Array): number {
    const { values, task, classes, weights } = this.#target;
    const scores = this.#arena.f32(this.#scores, this.length * this.baselines.length);
    const rowScores = new Float64Array(classes);
    let total = 0;
    let totalWeight = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      let loss: number;
      if (task === "regression") loss = (scores[row] - values[row]) ** 2 / 2;
      else if (task === "binary") loss = softplus(scores[row]) - values[row] * scores[row];
      else {
        for (let k = 0; k < classes; k++) rowScores[k] = scores[k * this.length + row];
        loss = softmaxInPlace(rowScores, 0, classes) - scores[values[row] * this.length + row];
      }
      const weight = weights ? weights[row] : 1;
      total += weight * loss;
      totalWeight += weight;
    }
    return total / totalWeight;
  }
}
