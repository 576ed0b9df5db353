// Estimator tags, as in scikit-learn: what the rest of Tabfit may assume about a model.

/** The heading under which a model is listed. */
export type ModelFamily =
  "baseline" | "linear" | "kernel" | "neighbors" | "bayes" | "tree" | "boosting" | "neural";

/** How the fitted state turns a row into a prediction. Each rule has one ONNX writer, which its models share. */
export type PredictionRule =
  | "constant"
  | "linear"
  | "logistic"
  | "glm"
  | "sgd"
  | "kernelExpansion"
  | "oneVsOne"
  | "nearestNeighbors"
  | "nearestCentroid"
  | "gaussianNb"
  | "bernoulliNb"
  | "multinomialNb"
  | "complementNb"
  | "averagedTrees"
  | "boostedTrees"
  | "adaBoost"
  | "mlp";

export interface ModelTags {
  /** The most training rows that fit in memory. */
  maxRows: number;
  /** Its cost is in proportion to `context.resource`, as when that sets the number of trees. */
  costScalesWithResource: boolean;
  /** It matches its training rows by design, so a high training score is no sign of overfitting. */
  interpolates: boolean;
  /** Its form is too rigid for tuning to cure underfitting. */
  highBias: boolean;
  /** It continues a trend, so for regression its features are clipped only where that helps the fit. */
  extrapolates: boolean;
  /** @internal Among tied models, the lowest is recommended as the simplest. */
  complexity: number;
  /** @internal Its state is a weight for each feature, which can be shown. */
  hasCoefficients: boolean;
  /** @internal A prediction follows one path in each tree, and does not read the whole state. */
  treeBased: boolean;
  /** @internal Its state is one decision tree, which can be drawn. */
  singleTree: boolean;
  /** @internal It is trained in rounds, and is budgeted as growing a tree for each class in each. */
  boosted: boolean;
  /** @internal Its trees are fully grown, so their size and the time to save them grow with the rows. */
  growsWithRows: boolean;
  /** @internal Absent if it cannot be written as ONNX. */
  predictionRule?: PredictionRule;
  /** @internal Why it has no `predictionRule`, as words that follow its name. */
  whyNoOnnx?: string;
  /** @internal Why the Python project has no counterpart for it, as a sentence. */
  whyNoPython?: string;
}

/** What the models of a family usually share. */
export const TYPICAL_TAGS = {
  baseline: { complexity: 0 },
  linear: { complexity: 1, highBias: true, extrapolates: true, hasCoefficients: true },
  bayes: { complexity: 2, highBias: true },
  neighbors: { complexity: 3 },
  tree: { complexity: 4, treeBased: true, growsWithRows: true },
  kernel: { complexity: 5 },
  boosting: { complexity: 6, treeBased: true, boosted: true, costScalesWithResource: true },
  neural: { complexity: 7 },
} satisfies Record<ModelFamily, Partial<ModelTags>>;

interface Tagged {
  name: string;
  family: ModelFamily;
  params: object;
  mostRows?: number;
  tags?: Partial<ModelTags>;
}

/**
 * A model's tags, with defaults for those that it leaves out. The built-in models declare theirs. The defaults
 * serve plug-ins, whose interface promises that family, name and parameters are enough.
 */
export function tagsOf({ name, family, params, mostRows, tags }: Tagged): ModelTags {
  const typical: Partial<ModelTags> = TYPICAL_TAGS[family];
  return {
    maxRows: mostRows ?? Infinity,
    costScalesWithResource: "n_estimators" in params,
    interpolates: /Forest|ExtraTrees|Bagging|Boost|KNeighbors|Label|GaussianProcess/.test(name),
    highBias: false,
    extrapolates: false,
    complexity: -1,
    hasCoefficients: false,
    treeBased: false,
    singleTree: false,
    boosted: false,
    growsWithRows: false,
    ...typical,
    ...tags,
  };
}
