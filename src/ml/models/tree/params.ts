import { choice, float, int, type Param, type ValuesOf } from "../../search/params.ts";
import type { DataShape } from "../model.ts";
import type { CartSettings } from "./cart.ts";

type MaxFeatures = number | "sqrt" | "log2" | "auto" | null;

export function maxFeatures(initial: MaxFeatures, grid?: readonly MaxFeatures[]): Param<MaxFeatures> {
  return float({
    default: initial,
    min: 1e-6,
    values: ["auto", "sqrt", "log2", null],
    search: [0.1, 1],
    grid,
    about:
      'How many columns each split may choose from: a share up to 1, or else a count. "auto" is "sqrt" for classes and all for numbers.',
  });
}

export const maxDepth = int({
  default: null,
  min: 1,
  values: [null],
  search: [2, 30],
  log: true,
  about: "The most questions on the way to a leaf; null for no limit.",
});

export const cartParams = {
  criterion: choice({
    default: "gini",
    values: ["gini", "entropy", "log_loss", "squared_error"],
    about: "How a mix of classes is measured. Numbers always use squared error.",
  }),
  max_depth: maxDepth,
  min_samples_split: int({ default: 2, min: 2, about: "The fewest rows that a node needs to be split." }),
  min_samples_leaf: int({
    default: 1,
    min: 1,
    search: [1, 50],
    log: true,
    grid: [1, 2, 5, 15],
    about: "The fewest rows in a leaf.",
  }),
  max_features: maxFeatures(null),
};

type CartParams = ValuesOf<typeof cartParams>;

function countColumns(setting: MaxFeatures, { columns, task }: DataShape): number {
  if (setting === null || (setting === "auto" && task === "regression")) return columns;
  if (setting === "log2") return 31 - Math.clz32(columns);
  if (typeof setting === "string") return Math.sqrt(columns);
  return setting <= 1 ? setting * columns : Math.min(setting, columns);
}

export function cartSettings(params: CartParams, shape: DataShape, randomCuts: boolean): CartSettings {
  return {
    entropy:
      shape.task !== "regression" && (params.criterion === "entropy" || params.criterion === "log_loss"),
    randomCuts,
    maxFeatures: Math.max(1, Math.floor(countColumns(params.max_features, shape))),
    maxDepth: params.max_depth ?? Infinity,
    minSplitRows: params.min_samples_split,
    minLeafRows: params.min_samples_leaf,
  };
}

export function treeCost(shape: DataShape, settings: CartSettings): number {
  const depth = Math.min(settings.maxDepth, Math.max(2, 34 - Math.clz32(shape.rows / settings.minLeafRows)));
  const { rows, columns, task, classes } = shape;
  const entropyFactor = settings.entropy ? 4 : 1;
  if (settings.randomCuts) {
    const blocks = Math.min(Math.ceil(columns / 16), settings.maxFeatures);
    return (
      rows *
      depth *
      (task !== "regression" ? 5 + blocks * (1.5 + classes / 8) * entropyFactor : 10 + blocks * 7)
    );
  }
  const perCell = (task === "multiclass" ? 2.5 + classes / 4 : 2.5) * entropyFactor;
  // Classes soon become pure; a number is split down to its last rows.
  return (task !== "regression" ? 1.1 : 1.7) * rows * depth * (settings.maxFeatures * perCell + 6);
}
