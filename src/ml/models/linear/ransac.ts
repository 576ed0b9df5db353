import { indicesWhere, sequence, take } from "../../../math/arrays.ts";
import { log, log1p, pow } from "../../../math/elementary.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { ResidentMatrix, takeRows } from "../../../math/matrix.ts";
import { Random } from "../../../math/random.ts";
import { dot, median, variance } from "../../../math/statistics.ts";
import { difference, ones } from "../../../math/vectors.ts";
import { choice, float, int } from "../../search/params.ts";
import { defineModel, scaleByResource } from "../model.ts";
import { REGRESSOR } from "./base.ts";
import { chosenSettings, type TunedWeights } from "./inner-folds.ts";
import { leastSquaresCost, solveRidge } from "./least-squares.ts";
import { type LinearWeights, linearScores } from "./weights.ts";

function medianAbsoluteDeviation(values: Float64Array): number {
  const center = median(values);
  return median(values.map((value) => Math.abs(value - center)));
}

function sampleSize(minSamples: number | null, { rows, columns }: { rows: number; columns: number }): number {
  if (minSamples === null) return Math.min(rows, columns + 1);
  return Math.min(rows, Math.ceil(minSamples < 1 ? minSamples * rows : minSamples));
}

/** How many samples it takes to draw one of inliers only, with the given probability. */
function trialsNeeded(inlierShare: number, size: number, probability: number): number {
  const clean = pow(inlierShare, size);
  if (clean === 1) return 0;
  return clean === 0 ? Infinity : Math.ceil(log(1 - probability) / log1p(-clean));
}

export const ransac = defineModel({
  ...REGRESSOR,
  name: "RANSAC",
  about:
    "Fits lines to many small samples, keeps the one that most rows agree with, and ignores the other rows.",
  params: {
    min_samples: float({
      default: null,
      min: 1e-9,
      values: [null],
      search: [0.05, 0.9],
      grid: [0.1, 0.5, 0.9],
      about: "The rows in each sample, or below 1 their share; null means one more than there are columns.",
    }),
    residual_threshold: float({
      default: null,
      min: 0,
      values: [null],
      about: "The largest loss of a row that agrees; null means the target's median absolute deviation.",
    }),
    loss: choice({
      default: "absolute_error",
      values: ["absolute_error", "squared_error"],
      about: "What is compared with the threshold.",
    }),
    max_trials: int({ default: 100, min: 1, about: "The most samples to try." }),
    stop_probability: float({
      default: 0.99,
      min: 0,
      max: 1,
      about: "Sampling stops once it is this likely that some sample held no outlier.",
    }),
    stop_n_inliers: int({
      default: null,
      min: 0,
      values: [null],
      about: "Sampling stops once this many rows agree.",
    }),
  },
  cost(shape, { min_samples, max_trials }) {
    const rows = sampleSize(min_samples, shape);
    const trial = leastSquaresCost({ ...shape, rows }) + shape.rows * (0.5 * shape.columns + 20);
    return leastSquaresCost(shape) + (rows < shape.rows ? max_trials * trial : 0);
  },
  fit(x, { values }, params, context): TunedWeights {
    const size = sampleSize(params.min_samples, x);
    const threshold = params.residual_threshold ?? medianAbsoluteDeviation(values);
    const maxResidual = params.loss === "squared_error" ? Math.sqrt(threshold) : threshold;
    const enoughInliers = params.stop_n_inliers || Infinity;
    const random = new Random(context.seed);
    const allRows = sequence(x.rows);
    const fitOn = (rows: Int32Array): LinearWeights =>
      solveRidge(takeRows(x, rows), [take(values, rows)], ones(rows.length), 0, true);

    let best: { inliers: Int32Array; unexplained: number } = { inliers: new Int32Array(0), unexplained: 0 };
    let trials = size < x.rows ? scaleByResource(params.max_trials, context) : 1;
    withArena((arena) => {
      const resident = new ResidentMatrix(arena, x);
      for (let trial = 0; trial < trials && best.inliers.length < enoughInliers; trial++) {
        const errors = difference(linearScores(fitOn(random.sample(allRows, size)), resident), values);
        const inliers = indicesWhere(x.rows, (row) => Math.abs(errors[row]) <= maxResidual);
        if (inliers.length < Math.max(1, best.inliers.length)) continue;
        const own = take(errors, inliers);
        const unexplained = dot(own, own) / variance(take(values, inliers));
        if (inliers.length === best.inliers.length && unexplained > best.unexplained) continue;
        best = { inliers, unexplained };
        trials = Math.min(trials, trialsNeeded(inliers.length / x.rows, size, params.stop_probability));
      }
    });
    // If no sample has any inlier, there is no basis for calling any row an outlier.
    const inliers = best.inliers.length > 0 ? best.inliers : allRows;
    return { ...fitOn(inliers), chosen: { inliers: inliers.length } };
  },
  details: chosenSettings,
});
