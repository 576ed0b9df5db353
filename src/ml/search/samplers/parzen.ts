import { clamp, exp, log, pow, sigmoid, softmaxInPlace } from "../../../math/elementary.ts";
import type { Random } from "../../../math/random.ts";
import type { Params, ParamValue } from "../params.ts";
import {
  choicesOf,
  type Dimension,
  drawValue,
  fillSpace,
  isRange,
  positionInRange,
  type Space,
  sameValue,
  valueAt,
} from "../space.ts";

/** The normal distribution's share below z, to within 0.01. */
const normalShare = (z: number): number => sigmoid(1.702 * z);

/**
 * A density over a space: an even mixture of one kernel around each point and one uniform prior. A kernel
 * covers all parameters at once, so it keeps what went well together. Where its point lacks one, it is uniform.
 */
export class Parzen {
  readonly #space: Space;
  readonly #defaults: Params;
  readonly #kernels: readonly Params[];
  /** As a share of a range. */
  readonly #width: number;
  /** The chance that a kernel lets a choice vary. */
  readonly #looseness: number;

  constructor(space: Space, defaults: Params, points: readonly Params[], width: number) {
    this.#space = space;
    this.#defaults = defaults;
    this.#kernels = [...points, {}];
    this.#width = width;
    this.#looseness = Math.max(0.15, pow(points.length + 1, -0.7));
  }

  draw(random: Random): Params {
    const kernel = this.#kernels[random.below(this.#kernels.length)];
    return fillSpace(this.#space, this.#defaults, (dimension, name) => {
      if (!isRange(dimension)) {
        const stays = this.#isChoice(dimension, kernel[name]) && random.uniform() >= this.#looseness;
        return stays ? kernel[name] : drawValue(dimension, random);
      }
      const center = positionInRange(dimension, kernel[name]);
      if (center === undefined) return drawValue(dimension, random);
      let share = -1;
      for (let tries = 0; tries < 20 && (share < 0 || share > 1); tries++)
        share = center + this.#width * random.normal();
      return valueAt(dimension, clamp(share, 0, 1));
    });
  }

  logDensity(point: Params): number {
    const terms = Float64Array.from(this.#kernels, (kernel) =>
      Object.entries(point).reduce(
        (total, [name, value]) => total + log(this.#density(this.#space[name], kernel[name], value) + 1e-300),
        0,
      ),
    );
    return softmaxInPlace(terms, 0, terms.length) - log(terms.length);
  }

  /** Relative to the uniform density. */
  #density(dimension: Dimension, center: ParamValue | undefined, value: ParamValue): number {
    if (!isRange(dimension)) {
      if (!this.#isChoice(dimension, center)) return 1;
      return (
        this.#looseness + (sameValue(center, value) ? (1 - this.#looseness) * choicesOf(dimension).length : 0)
      );
    }
    const [middle, share] = [positionInRange(dimension, center), positionInRange(dimension, value)];
    if (middle === undefined || share === undefined) return 1;
    const z = (share - middle) / this.#width;
    const inside = normalShare((1 - middle) / this.#width) - normalShare(-middle / this.#width);
    return exp((-z * z) / 2) / (Math.sqrt(2 * Math.PI) * this.#width * inside);
  }

  #isChoice(dimension: Dimension, value: ParamValue | undefined): boolean {
    return !isRange(dimension) && choicesOf(dimension).some((each) => sameValue(each, value));
  }
}
