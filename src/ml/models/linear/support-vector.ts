import type { DenseMatrix } from "../../../math/matrix.ts";
import { sum } from "../../../math/statistics.ts";
import { choice, float, type ValuesOf } from "../../search/params.ts";
import { type Target, weightsOf } from "../../target.ts";
import { defineModel, type Shape } from "../model.ts";
import { freedom, l1ShareOf, maxIter, mixedPenalty, standardTarget } from "./params.ts";
import { REGRESSOR } from "./regressor.ts";
import { weightsAt, withDesign } from "./solvers/design.ts";
import { type Corner, cornersCost, minimizeCorners } from "./solvers/interior-point.ts";
import { meanLoss, POINT_LOSSES } from "./solvers/point-losses.ts";
import { minimizeLoss, smoothCost } from "./solvers/quasi-newton.ts";
import { joined } from "./solvers/vectors.ts";
import { fitIntercept, type LinearWeights, outputCount, predictLinear, signedOutputs } from "./weights.ts";

const shared = {
  C: freedom([1e-3, 0.01, 0.1, 1, 10]),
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

function cornersOf(
  truths: Float64Array,
  rowWeights: Float64Array,
  { loss, C, epsilon = 0 }: Settings,
): Corner[] {
  return Array.from(truths).flatMap((truth, reading) => {
    const price = C * rowWeights[reading];
    if (loss !== "hinge" && epsilon === 0) return { reading, at: truth, under: price, over: price };
    const floor = { reading, at: truth - epsilon, under: price, over: 0 };
    const ceiling = { reading, at: truth + epsilon, under: 0, over: price };
    if (loss !== "hinge") return [floor, ceiling];
    return truth > 0 ? floor : ceiling;
  });
}

const isSmooth = ({ loss }: Settings): boolean => loss.startsWith("squared");

/** Minimises the penalty plus C times the summed loss, for each class against the rest. */
function fitMargins(x: DenseMatrix, target: Target, settings: Settings): LinearWeights {
  const { C, loss, epsilon = 0, penalty = "l2" } = settings;
  const constant = settings.fit_intercept ? Math.fround(settings.intercept_scaling) : 0;
  const rowWeights = weightsOf(target);
  const meanPenalty = mixedPenalty(1 / (C * sum(rowWeights)), l1ShareOf(penalty, 0));
  const points = withDesign(withConstantColumn(x, constant), false, (design) =>
    signedOutputs(target).map((truths) => {
      const point = isSmooth(settings)
        ? minimizeLoss(
            design,
            meanLoss(POINT_LOSSES[loss](epsilon), truths, rowWeights),
            meanPenalty,
            settings,
          )
        : minimizeCorners(design, cornersOf(truths, rowWeights, settings), 1, settings);
      point[x.columns] *= constant;
      return point.subarray(0, x.columns + 1);
    }),
  );
  return weightsAt(joined(points), x.columns);
}

function cost(shape: Shape, settings: Settings): number {
  const passes = settings.penalty === "l1" ? 100 : 30;
  return outputCount(shape.classes) * (isSmooth(settings) ? smoothCost(shape, passes) : cornersCost(shape));
}

export const linearSVC = defineModel({
  name: "LinearSVC",
  about: "Draws the flat boundary that leaves the widest margin between the classes.",
  family: "linear",
  tasks: ["classification"],
  input: "dense",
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
  objection: (_, { loss, penalty }) =>
    loss === "hinge" && penalty === "l1" ? 'The "l1" penalty needs the "squared_hinge" loss.' : undefined,
  decides: () => true,
  fit: fitMargins,
  predict: predictLinear,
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
  fit: fitMargins,
});
