// Permutation importance of features in a tree ensemble that has all the other features too.
import { sequence, take } from "../../math/arrays.ts";
import { Random } from "../../math/random.ts";
import { mean, standardDeviation } from "../../math/statistics.ts";
import { applyBins, binFitter, binsOf, takeBinnedRows } from "../../ml/features/bins.ts";
import type { TrainingSet } from "../../ml/features/encoders/encoder.ts";
import type { Feature } from "../../ml/features/feature.ts";
import { fitEstimator, predictEstimator } from "../../ml/models/estimator.ts";
import { models } from "../../ml/models/index.ts";
import { type Predictions, takeTarget } from "../../ml/target.ts";

const TREES = {
  boosting: {
    model: "HistGradientBoosting",
    params: { max_iter: 40, learning_rate: 0.15, max_leaf_nodes: 8, early_stopping: false },
  },
  forest: {
    model: "RandomForest",
    params: { n_estimators: 30, max_depth: 8, min_samples_leaf: 5, max_features: 0.33 },
  },
};

type TreeMethod = keyof typeof TREES;

const FOLDS = 3;

interface TreeImportance {
  /** The increase in squared error when the feature is shuffled, as a share of the error. */
  increase: number;
  standardError: number;
}

function squaredErrors({ task, classes, values }: Predictions, truth: Float64Array): Float64Array {
  return truth.map((actual, row) => {
    if (task === "regression") return (values[row] - actual) ** 2;
    let total = 0;
    for (let label = 0; label < classes; label++)
      total += (values[row * classes + label] - Number(label === actual)) ** 2;
    return total;
  });
}

/** Out of fold, for each feature from `first` on. */
export async function treeImportance(
  method: TreeMethod,
  features: readonly Feature[],
  first: number,
  { target, splitter, seed }: Omit<TrainingSet, "rows">,
  pause: () => Promise<void>,
): Promise<TreeImportance[]> {
  const { model, params } = TREES[method];
  const rows = target.values.length;
  const matrix = applyBins(features.map(binFitter(rows, seed)), features, rows);
  const increases = features.slice(first).map((): number[] => []);
  const errors: number[] = [];
  for (const { train, test } of splitter.folds(FOLDS, seed)) {
    await pause();
    const context = { splitter: splitter.subset(train), seed, resource: 1 };
    const x = takeBinnedRows(matrix, train);
    const trees = fitEstimator(models.get(model), params, x, takeTarget(target, train), context);
    const [tested, truth] = [takeBinnedRows(matrix, test), take(target.values, test)];
    const unshuffled = squaredErrors(predictEstimator(trees, tested), truth);
    const shuffled = new Random(seed).shuffle(sequence(test.length));
    errors.push(...unshuffled);
    increases.forEach((increase, at) => {
      const column = binsOf(tested, first + at);
      const original = column.slice();
      column.set(take(original, shuffled));
      increase.push(
        ...squaredErrors(predictEstimator(trees, tested), truth).map((error, row) => error - unshuffled[row]),
      );
      column.set(original);
    });
  }
  const scale = mean(errors) || 1;
  return increases.map((increase) => ({
    increase: mean(increase) / scale || 0,
    standardError: standardDeviation(increase) / Math.sqrt(increase.length) / scale || 0,
  }));
}
