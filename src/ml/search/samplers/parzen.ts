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

const isChoice = (dimension: Dimension, value: ParamValue | undefined): boolean =>
  !isRange(dimension) && choicesOf(dimension).some((each) => sameValue(each, value));

/**
 * A multivariate kernel density estimate: an equal mixture of a kernel at each point and a uniform prior. Each kernel
 * covers all parameters, which preserves their interactions. It is uniform in those that its point lacks.
 * The bandwidth is a share of a range.
 */
export function parzenEstimator(
  space: Space,
  defaults: Params,
  points: readonly Params[],
  bandwidth: number,
) {
  const kernels: Params[] = [...points, {}];
  /** How often a kernel redraws a categorical parameter. */
  const resampleProbability = Math.max(0.15, pow(points.length + 1, -0.7));

  function draw(random: Random): Params {
    const kernel = kernels[random.below(kernels.length)];
    return fillSpace(space, defaults, (dimension, name) => {
      if (!isRange(dimension)) {
        const stays = isChoice(dimension, kernel[name]) && random.uniform() >= resampleProbability;
        return stays ? kernel[name] : drawValue(dimension, random);
      }
      const center = positionInRange(dimension, kernel[name]);
      if (center === undefined) return drawValue(dimension, random);
      let share = -1;
      for (let tries = 0; tries < 20 && (share < 0 || share > 1); tries++)
        share = center + bandwidth * random.normal();
      return valueAt(dimension, clamp(share, 0, 1));
    });
  }

  function logDensity(point: Params): number {
    const terms = Float64Array.from(kernels, (kernel) =>
      Object.entries(point).reduce(
        (total, [name, value]) => total + log(density(space[name], kernel[name], value) + 1e-300),
        0,
      ),
    );
    return softmaxInPlace(terms, 0, terms.length) - log(terms.length);
  }

  /** Relative to the uniform density. */
  function density(dimension: Dimension, center: ParamValue | undefined, value: ParamValue): number {
    if (!isRange(dimension)) {
      if (!isChoice(dimension, center)) return 1;
      return (
        resampleProbability +
        (sameValue(center, value) ? (1 - resampleProbability) * choicesOf(dimension).length : 0)
      );
    }
    const [middle, share] = [positionInRange(dimension, center), positionInRange(dimension, value)];
    if (middle === undefined || share === undefined) return 1;
    const z = (share - middle) / bandwidth;
    const inside = normalCdf((1 - middle) / bandwidth) - normalCdf(-middle / bandwidth);
    return exp((-z * z) / 2) / (Math.sqrt(2 * Math.PI) * bandwidth * inside);
  }

  return { draw, logDensity };
}
