import type { DenseMatrix } from "../../../math/matrix.ts";
import { dot, sum } from "../../../math/statistics.ts";
import { concatenate } from "../../../math/vectors.ts";
import { choice, float, type ValuesOf } from "../../search/params.ts";
import { type Target, weightsOf } from "../../target.ts";
import { type DataShape, defineModel, type SparseForm } from "../model.ts";
import { outputCount } from "../scores.ts";
import { standardTarget } from "../wrappers/params.ts";
import { LINEAR, REGRESSOR } from "./base.ts";
import { cParam, l1ShareOf, maxIter, mixedPenalty } from "./params.ts";
import { unpackWeights, withDesignMatrix } from "./solvers/design-matrix.ts";
import { interiorPointCost, type Kink, minimizePiecewiseLinear } from "./solvers/interior-point.ts";
import { meanLoss, POINT_LOSSES } from "./solvers/point-losses.ts";
import { minimizeLoss, smoothCost } from "./solvers/quasi-newton.ts";
import { fitSparse, marginLoss, predictSparse, type SparseWeights, sparseCost } from "./sparse.ts";
import { fitIntercept, type LinearWeights, signedOutputs } from "./weights.ts";

const shared = {
  C: cParam([1e-3, 0.01, 0.1, 1, 10]),
  fit_intercept: fitIntercept,
  intercept_scaling: float({
    default: 1,
    min: 1e-12,
    max: 1e12,
    about: "The intercept is penalised as the weight of a column of this value; larger frees it.",
  }),
  max_iter: maxIter(1000),
  tol: float({ default: 1e-4, min: 0, about: "How near the optimum the solver must come." }),
};

type Settings = ValuesOf<typeof shared> & {
  loss: "hinge" | "squared_hinge" | "epsilon_insensitive" | "squared_epsilon_insensitive";
  penalty?: "l1" | "l2";
  epsilon?: number;
};

function withConstantColumn({ rows, columns, values }: DenseMatrix, constant: number): DenseMatrix {
  const wider = new Float32Array(rows * (columns + 1)).fill(constant);
  for (let row = 0; row < rows; row++) {
    wider.set(values.subarray(row * columns, (row + 1) * columns), row * (columns + 1));
  }
  return { rows, columns: columns + 1, values: wider };
}

const isSquared = ({ loss }: Settings): boolean => loss.startsWith("squared");

/** With few rows for each column, nearly all end on the margin, where a squared loss is as hard to solve as a hinge. */
function isSmooth({ rows, columns }: Pick<DataShape, "rows" | "columns">, settings: Settings): boolean {
  return isSquared(settings) && rows > 4 * columns;
}

function rowKinks(targets: Float64Array, rowWeights: Float64Array, settings: Settings): Kink[] {
  const { loss, C, epsilon = 0 } = settings;
  const squares = dot(
    targets.map((y) => y * y),
    rowWeights,
  );
  return Array.from(targets).flatMap((y, variable) => {
    const smoothing = isSquared(settings) ? 1 / (2 * C * rowWeights[variable]) : 0;
    // No row of the optimum costs more than all of them do at zero, so a squared loss never gets this steep.
    const maxSlope =
      smoothing > 0 ? 2 * C * Math.sqrt(squares * rowWeights[variable]) : C * rowWeights[variable];
    const floor = { variable, at: y - epsilon, under: maxSlope, over: 0, smoothing };
    const ceiling = { variable, at: y + epsilon, under: 0, over: maxSlope, smoothing };
    if (loss.endsWith("hinge")) return y > 0 ? floor : ceiling;
    return epsilon > 0 ? [floor, ceiling] : { ...floor, over: maxSlope };
  });
}

/** Minimises the penalty plus C times the summed loss, for each class against the rest. */
function fitLinearSvm(x: DenseMatrix, target: Target, settings: Settings): LinearWeights {
  const { C, loss, epsilon = 0, penalty = "l2" } = settings;
  const constant = settings.fit_intercept ? Math.fround(settings.intercept_scaling) : 0;
  const rowWeights = weightsOf(target);
  const l1Share = l1ShareOf(penalty, 0);
  const pointLoss = POINT_LOSSES[loss](epsilon);
  const unitPenalty = mixedPenalty(1, l1Share);
  const meanPenalty = mixedPenalty(1 / (C * sum(rowWeights)), l1Share);
  const points = withDesignMatrix(withConstantColumn(x, constant), false, (design) =>
    signedOutputs(target).map((targets) => {
      const point = isSmooth(x, settings)
        ? minimizeLoss(design, meanLoss(pointLoss, targets, rowWeights), meanPenalty, settings)
        : minimizePiecewiseLinear(design, rowKinks(targets, rowWeights, settings), unitPenalty, settings);
      point[x.columns] *= constant;
      return point.subarray(0, x.columns + 1);
    }),
  );
  return unpackWeights(concatenate(points), x.columns);
}

function cost(shape: DataShape, settings: Settings): number {
  return (
    outputCount(shape.classes) *
    (isSmooth(shape, settings) ? smoothCost(shape, 40) : interiorPointCost(shape))
  );
}

/** The sparse solver needs a smooth loss, so the hinge is Huberised over this much of the margin. */
const HUBER_DELTA = 0.1;

const sparse: SparseForm<Settings, SparseWeights> = {
  suits: ({ penalty }) => penalty !== "l1",
  cost: (shape, settings) => sparseCost(shape, isSquared(settings) ? 60 : 100),
  fit(x, target, settings) {
    const { C, loss, epsilon = 0, fit_intercept, intercept_scaling } = settings;
    const huberDelta = isSquared(settings) ? Infinity : HUBER_DELTA;
    // Beyond huberDelta, the smoothed loss is 2 × huberDelta times as steep as the hinge.
    const penalty = (isSquared(settings) ? 1 : 2 * huberDelta) / (C * sum(weightsOf(target)));
    const intercept = fit_intercept ? penalty / (intercept_scaling * intercept_scaling) : undefined;
    const isHinge = loss.endsWith("hinge");
    // The smoothing is centred on the kink, where there is room for that.
    const free = isSquared(settings) ? epsilon : epsilon - huberDelta / 2;
    const margin = { isHinge, epsilon: isHinge ? free : Math.max(0, free), huberDelta };
    return fitSparse(x, marginLoss(target, margin), { others: penalty, terms: penalty, intercept }, settings);
  },
  predict: predictSparse,
};

export const linearSVC = defineModel({
  ...LINEAR,
  name: "LinearSVC",
  about: "Draws the flat boundary that leaves the widest margin between the classes.",
  tasks: ["classification"],
  weighted: true,
  params: {
    ...shared,
    loss: choice({
      default: "squared_hinge",
      values: ["squared_hinge", "hinge"],
      about: "Whether a row inside the margin costs the square of its depth, or the depth itself.",
    }),
    penalty: choice({
      default: "l2",
      values: ["l2", "l1"],
      about: '"l2" keeps every weight small; "l1" sets some to zero.',
    }),
  },
  cost,
  hasDecisionFunction: () => true,
  fit: fitLinearSvm,
  sparse,
});

export const linearSVR = defineModel({
  ...REGRESSOR,
  name: "LinearSVR",
  about: "A straight-line fit that forgives small errors and counts the others by their size.",
  params: {
    ...shared,
    epsilon: float({
      default: 0,
      min: 0,
      search: [0, 0.5],
      grid: [0, 0.1, 0.3],
      about: "Errors up to this size cost nothing.",
    }),
    loss: choice({
      default: "epsilon_insensitive",
      values: ["epsilon_insensitive", "squared_epsilon_insensitive"],
      about: "Whether the part of an error beyond epsilon costs its size, or its square.",
    }),
    target_transform: standardTarget,
  },
  cost,
  fit: fitLinearSvm,
  sparse,
});
