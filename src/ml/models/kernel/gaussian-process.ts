import { sequence, take } from "../../../math/arrays.ts";
import { exp, log } from "../../../math/elementary.ts";
import { type DenseMatrix, takeRows } from "../../../math/matrix.ts";
import { deriveSeed, Random } from "../../../math/random.ts";
import { dot, standardizer, sum } from "../../../math/statistics.ts";
import { bool, float } from "../../search/params.ts";
import { defineModel } from "../model.ts";
import { overallMoments } from "../moments.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { expansionOf, predictExpansion } from "./expansion.ts";
import { type KernelFunction, rbfKernel } from "./kernel-function.ts";
import { MAX_SYSTEM_ROWS, MIN_RIDGE, solveKernelSystem, systemCost } from "./kernel-system.ts";

/** Each evaluation of the likelihood is cubic in its rows, and two hyperparameters need few. A rule of thumb. */
const MAX_ROWS_TO_TUNE = 500;
const TYPICAL_TRIALS = 50;
/** The search is in log space. Its step halves down to this, and it stays within `MAX_LOG_OFFSET` of its start. */
const MIN_STEP = 1 / 32;
const INITIAL_NOISE = 0.1;
const MAX_LOG_OFFSET = log(INITIAL_NOISE / MIN_RIDGE);

type Setting = number | "auto";

const kernelAt = (lengthScale: number): KernelFunction => rbfKernel(0.5 / (lengthScale * lengthScale));

/** Compass search from the origin: tries each direction, and halves the step when none improves. */
function compassSearch(loss: (a: number, b: number) => number, directions: number[][]): number[] {
  const tried = new Set(["0,0"]);
  let point = [0, 0];
  let bestLoss = loss(0, 0);
  for (let step = 1; step >= MIN_STEP; step /= 2) {
    for (let failures = 0, turn = 0; failures < directions.length; ) {
      const next = point.map((place, axis) => place + step * directions[turn % directions.length][axis]);
      const isNew = !tried.has(next.join()) && next.every((place) => Math.abs(place) <= MAX_LOG_OFFSET);
      tried.add(next.join());
      const value = isNew ? loss(next[0], next[1]) : Infinity;
      if (value < bestLoss - 1e-3) [point, bestLoss, failures] = [next, value, 0];
      else [failures, turn] = [failures + 1, turn + 1];
    }
  }
  return point;
}

/** Sets the "auto" hyperparameters by maximising the marginal likelihood. */
function maximizeLikelihood(
  x: DenseMatrix,
  values: Float64Array,
  lengthScale: Setting,
  noise: Setting,
): { lengthScale: number; noise: number } {
  const initialLength = Math.sqrt(sum(overallMoments(x).variances)) || 1;
  const settingsAt = (a: number, b: number) => ({
    lengthScale: lengthScale === "auto" ? initialLength * exp(a) : lengthScale,
    noise: noise === "auto" ? INITIAL_NOISE * exp(b) : noise,
  });
  const directions: number[][] = [];
  if (lengthScale === "auto") directions.push([1, 0], [-1, 0]);
  if (noise === "auto") directions.push([0, 1], [0, -1]);
  if (directions.length === 0) return settingsAt(0, 0);
  // The likelihood has a ridge, along which a longer length scale goes with less noise.
  if (directions.length === 4) directions.push([0.5, -1.5], [-0.5, 1.5]);
  const [a, b] = compassSearch((...point) => {
    const tried = settingsAt(...point);
    const kernel = kernelAt(tried.lengthScale);
    const { coefficients, logDeterminant } = solveKernelSystem(kernel, x, values, tried.noise);
    const dataFit = dot(coefficients, values);
    // When the noise is searched, the signal's variance is profiled out: its best value is dataFit / rows.
    return logDeterminant + (noise === "auto" ? x.rows * log(dataFit) : dataFit);
  }, directions);
  return settingsAt(a, b);
}

export const gaussianProcess = defineModel({
  name: "GaussianProcess",
  about:
    "Averages all the smooth curves that could explain the rows, and learns how smooth and noisy they are.",
  family: "kernel",
  tags: {
    ...TYPICAL_TAGS.kernel,
    maxRows: MAX_SYSTEM_ROWS,
    interpolates: true,
    predictionRule: "kernelExpansion",
  },
  tasks: ["regression"],
  input: "dense",
  params: {
    length_scale: float({
      default: "auto",
      values: ["auto"],
      min: 1e-9,
      search: [0.3, 100],
      log: true,
      about: 'How far apart rows can be and still be alike; "auto" takes the most likely distance.',
    }),
    alpha: float({
      default: "auto",
      values: ["auto"],
      min: 0,
      search: [1e-4, 3],
      log: true,
      grid: ["auto", 0.01, 0.1],
      about: 'The variance of the noise, where that of the signal is 1; "auto" takes the most likely one.',
    }),
    normalize_y: bool({ default: true, about: "Whether the target is standardised for the fit." }),
  },
  cost({ rows, columns }, { length_scale, alpha }) {
    const searched = Number(length_scale === "auto") + Number(alpha === "auto");
    const trials = (TYPICAL_TRIALS * searched * searched) / 4;
    return systemCost(rows, columns) + trials * systemCost(Math.min(rows, MAX_ROWS_TO_TUNE), columns);
  },
  fit(x, target, { length_scale, alpha, normalize_y }, { seed }) {
    const { center, scale } = normalize_y ? standardizer(target.values) : { center: 0, scale: 1 };
    const values = target.values.map((value) => (value - center) / scale);
    const sample = new Random(deriveSeed(seed, "likelihood")).sample(sequence(x.rows), MAX_ROWS_TO_TUNE);
    const settings = maximizeLikelihood(takeRows(x, sample), take(values, sample), length_scale, alpha);
    const kernel = kernelAt(settings.lengthScale);
    const { coefficients } = solveKernelSystem(kernel, x, values, settings.noise);
    const rescaled = coefficients.map((coefficient) => coefficient * scale);
    return { ...expansionOf(kernel, x, rescaled, center), ...settings };
  },
  predict: (state, x) => predictExpansion(state, x),
  details: ({ lengthScale, noise }) => ({ length_scale: lengthScale, alpha: noise }),
});
