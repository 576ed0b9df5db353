import { indexOfMax } from "../../../math/arrays.ts";
import { mean, sum } from "../../../math/statistics.ts";
import { choice, float, int, orList, type ValuesOf } from "../../search/params.ts";
import { weightsOf } from "../../target.ts";
import { type DataShape, defineModel, type SparseForm } from "../model.ts";
import { outputCount, scoresToProbabilities } from "../scores.ts";
import { LOGISTIC } from "./base.ts";
import {
  bestCandidate,
  candidateCount,
  chosenSettings,
  type Dataset,
  foldCount,
  geometricSteps,
  mapFolds,
  type TunedWeights,
} from "./inner-folds.ts";
import { cParam, cv, gradientTolerance, l1Ratio, l1ShareOf, maxIter, mixedPenalty } from "./params.ts";
import { unpackWeights, withDesignMatrix } from "./solvers/design-matrix.ts";
import { meanLogLoss } from "./solvers/log-loss.ts";
import { minimizeLoss, smoothCost } from "./solvers/quasi-newton.ts";
import { fitSparse, predictSparse, type SparseWeights, sparseCost } from "./sparse.ts";
import { fitIntercept, type LinearWeights, predictLinear, predictLogistic } from "./weights.ts";

const shared = {
  penalty: choice({
    default: "auto",
    values: ["auto", "l2", "l1", "elasticnet", "none", null],
    about:
      'The older way to name the penalty. "auto" and "elasticnet" follow l1_ratio; null means no penalty.',
  }),
  l1_ratio: float({ ...l1Ratio(0), values: [null] }),
  fit_intercept: fitIntercept,
  max_iter: maxIter(300),
  tol: gradientTolerance(1e-4),
};

type Settings = ValuesOf<typeof shared>;

/**
 * A text's terms together have unit norm, whereas each scaled column has unit variance. This weaker penalty on the
 * terms lets one C suit both.
 */
const TERM_PENALTY = 0.1;

const isUnpenalised = ({ penalty }: Settings): boolean => penalty === null || penalty === "none";

const sparse: SparseForm<Settings & { C: number }, SparseWeights> = {
  suits: ({ penalty, l1_ratio }) => l1ShareOf(penalty, l1_ratio ?? 0) === 0,
  cost: (shape) => sparseCost(shape, 30),
  fit(x, target, params) {
    const others = isUnpenalised(params) ? 0 : 1 / (params.C * sum(weightsOf(target)));
    const ridges = { others, terms: TERM_PENALTY * others, intercept: params.fit_intercept ? 0 : undefined };
    return fitSparse(x, meanLogLoss(target), ridges, params);
  },
  predict: (state, x) => scoresToProbabilities(predictSparse(state, x), state.intercepts.length),
};

/** A fit for each C, warm-started from the one before. */
function fitPath({ x, target }: Dataset, Cs: readonly number[], settings: Settings): LinearWeights[] {
  const { penalty, l1_ratio, fit_intercept } = settings;
  const unit = isUnpenalised(settings) ? 0 : 1 / sum(weightsOf(target));
  const l1Share = l1ShareOf(penalty, l1_ratio ?? 0);
  const loss = meanLogLoss(target);
  return withDesignMatrix(x, fit_intercept, (design) => {
    let point: Float64Array | undefined;
    return Cs.map((C) => {
      point = minimizeLoss(design, loss, mixedPenalty(unit / C, l1Share), settings, point);
      return unpackWeights(point, x.columns);
    });
  });
}

function logLoss(fit: LinearWeights, { x, target }: Dataset): number {
  const scores = predictLinear(fit, x);
  return meanLogLoss(target).evaluate(scores, scores.slice(), scores.slice());
}

function errorRate(fit: LinearWeights, { x, target }: Dataset): number {
  const scores = predictLogistic(fit, x);
  const { values, classes, weights } = target;
  const errors = values.map((label, row) => Number(indexOfMax(scores, row * classes, classes) !== label));
  return mean(errors, weights);
}

function fitCost(shape: DataShape, { penalty, l1_ratio }: Settings): number {
  const { rows, columns, task, classes } = shape;
  const smooth = outputCount(classes) * smoothCost(shape, task === "multiclass" ? 35 : 20);
  if (l1ShareOf(penalty, l1_ratio ?? 0) === 0) return smooth;
  // Each step also solves a quadratic model in the weights that are not zero.
  const weights = outputCount(classes) * Math.min(rows, columns);
  return (columns > rows ? 10 : 1.5) * smooth + 2000 * weights * Math.min(weights, 900);
}

export const logisticRegression = defineModel({
  ...LOGISTIC,
  name: "LogisticRegression",
  about: "Adds up the columns, each times a weight, and turns the total into a probability.",
  params: { C: { ...cParam([0.01, 0.03, 0.1, 0.3, 1, 10, 100]), search: [1e-3, 1e3] as const }, ...shared },
  cost: (shape, params) => fitCost(shape, params),
  fit: (x, target, params) => fitPath({ x, target }, [params.C], params)[0],
  sparse,
});

export const logisticRegressionCV = defineModel({
  ...LOGISTIC,
  name: "LogisticRegressionCV",
  about: "Logistic regression that tries several strengths of penalty on inner folds and keeps the best.",
  params: {
    Cs: orList(
      int({ default: 10, min: 1, about: "The values of C to try, or how many from 0.0001 to 10,000." }),
    ),
    cv,
    scoring: choice({
      default: "neg_log_loss",
      values: ["neg_log_loss", "accuracy"],
      about: "What the inner folds judge each C by.",
    }),
    ...shared,
    l1_ratio: orList({
      ...shared.l1_ratio,
      aliases: ["l1_ratios"],
      search: [0, 1] as const,
      grid: [0, 0.5, 1],
    }),
  },
  cost: (shape, params) =>
    0.5 *
    candidateCount(params.Cs) *
    foldCount(params.cv) *
    sum([params.l1_ratio].flat().map((l1_ratio) => fitCost(shape, { ...params, l1_ratio }))),
  fit(x, target, params, context): TunedWeights {
    const Cs = typeof params.Cs === "number" ? geometricSteps(1e-4, 1e8, params.Cs) : params.Cs;
    const mixes = [params.l1_ratio].flat().map((l1_ratio) => ({ ...params, l1_ratio: l1_ratio ?? 0 }));
    const lossOf = params.scoring === "accuracy" ? errorRate : logLoss;
    const losses = mapFolds({ x, target }, params.cv, context, (train, test) =>
      Float64Array.from(
        mixes.flatMap((mix) => fitPath(train, Cs, mix)),
        (fit) => lossOf(fit, test),
      ),
    );
    const best = bestCandidate(losses);
    const [C, mix] = [Cs[best % Cs.length], mixes[Math.floor(best / Cs.length)]];
    return {
      ...fitPath({ x, target }, [C], mix)[0],
      chosen: mixes.length > 1 ? { C, l1_ratio: mix.l1_ratio } : { C },
    };
  },
  details: chosenSettings,
});
