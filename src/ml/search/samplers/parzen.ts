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

/** The logistic approximation of the normal CDF, good to within 0.01. */
const normalCdf = (z: number): number => sigmoid(1.702 * z);

/**
 * A multivariate kernel density estimate: an equal mixture of a kernel at each point and a uniform prior. Each kernel
 * covers all parameters, which preserves their interactions. It is uniform in those that its point lacks.
 */
export class ParzenEstimator {
  readonly #space: Space;
  readonly #defaults: Params;
  readonly #kernels: readonly Params[];
  /** As a share of a range. */
  readonly #bandwidth: number;
  /** How often a kernel redraws a categorical parameter. */
  readonly #resampleProbability: number;

  constructor(space: Space, defaults: Params, points: readonly Params[], bandwidth: number) {
    this.#space = space;
    this.#defaults = defaults;
    this.#kernels = [...points, {}];
    this.#bandwidth = bandwidth;
    this.#resampleProbability = Math.max(0.15, pow(points.length + 1, -0.7));
  }

  draw(random: Random): Params {
    const kernel = this.#kernels[random.below(this.#kernels.length)];
    return fillSpace(this.#space, this.#defaults, (dimension, name) => {
      if (!isRange(dimension)) {
        const stays =
          this.#isChoice(dimension, kernel[name]) && random.uniform() >= this.#resampleProbability;
        return stays ? kernel[name] : drawValue(dimension, random);
      }
      const center = positionInRange(dimension, kernel[name]);
      if (center === undefined) return drawValue(dimension, random);
      let share = -1;
      for (let tries = 0; tries < 20 && (share < 0 || share > 1); tries++)
        share = center + this.#bandwidth * random.normal();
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
        this.#resampleProbability +
        (sameValue(center, value) ? (1 - this.#resampleProbability) * choicesOf(dimension).length : 0)
      );
    }
    const [middle, share] = [positionInRange(dimension, center), positionInRange(dimension, value)];
    if (middle === undefined || share === undefined) return 1;
    const z = (share - middle) / this.#bandwidth;
    const inside = normalCdf((1 - middle) / this.#bandwidth) - normalCdf(-middle / this.#bandwidth);
    return exp((-z * z) / 2) / (Math.sqrt(2 * Math.PI) * this.#bandwidth * inside);
  }

  #isChoice(dimension: Dimension, value: ParamValue | undefined): boolean {
    return !isRange(dimension) && choicesOf(dimension).some((each) => sameValue(each, value));
  }
}
