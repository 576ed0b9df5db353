// How much trees rely on each feature when they have all the others too.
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

export type TreeMethod = keyof typeof TREES;

const FOLDS = 3;

export interface Importance {
  /** The rise in squared error when the feature is shuffled, as a share of the error. */
  rise: number;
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

/** Permutation importance, on rows that the trees did not see, of each feature from `first` on. */
export async function treeImportance(
  method: TreeMethod,
  features: readonly Feature[],
  first: number,
  { target, splitter, seed }: Omit<TrainingSet, "rows">,
  pause: () => Promise<void>,
): Promise<Importance[]> {
  const { model, params } = TREES[method];
  const rows = target.values.length;
  const matrix = applyBins(features.map(binFitter(rows, seed)), features, rows);
  const rises = features.slice(first).map((): number[] => []);
  const errors: number[] = [];
  for (const { train, test } of splitter.folds(FOLDS, seed)) {
    await pause();
    const context = { splitter: splitter.subset(train), seed, resource: 1 };
    const trees = fitEstimator(
      models.get(model),
      params,
      takeBinnedRows(matrix, train),
      takeTarget(target, train),
      context,
    );
    const [tested, truth] = [takeBinnedRows(matrix, test), take(target.values, test)];
    const usual = squaredErrors(predictEstimator(trees, tested), truth);
    const shuffled = new Random(seed).shuffle(sequence(test.length));
    errors.push(...usual);
    rises.forEach((rise, at) => {
      const column = binsOf(tested, first + at);
      const kept = column.slice();
      column.set(take(kept, shuffled));
      rise.push(
        ...squaredErrors(predictEstimator(trees, tested), truth).map((error, row) => error - usual[row]),
      );
      column.set(kept);
    });
  }
  const scale = mean(errors) || 1;
  return rises.map((rise) => ({
    rise: mean(rise) / scale || 0,
    standardError: standardDeviation(rise) / Math.sqrt(rise.length) / scale || 0,
  }));
}
