// A model's own tree or coefficients where it has them, and otherwise a surrogate tree.

import { BASELINE } from "../../automl/row-names.ts";
import { schemaOf } from "../../data/table.ts";
import { sequence, take } from "../../math/arrays.ts";
import { clamp } from "../../math/elementary.ts";
import { fitFeatures } from "../../ml/features/pipeline.ts";
import { specifyFeatures } from "../../ml/features/plan.ts";
import { DEFAULT_PREPROCESSING } from "../../ml/features/preprocessing.ts";
import { type CoefficientSummary, coefficientsOf } from "../../ml/insight/coefficients.ts";
import { pointPredictions } from "../../ml/insight/point-predictions.ts";
import { takeTable } from "../../ml/insight/probe.ts";
import { OUTLINE_DEPTH, outlineTree, type TreeNode } from "../../ml/insight/tree-outline.ts";
import { metrics } from "../../ml/metrics/index.ts";
import { fitEstimator, predictEstimator } from "../../ml/models/estimator.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { AveragedTrees } from "../../ml/models/tree/averaged-trees.ts";
import { Splitter } from "../../ml/splitting/splitter.ts";
import { takePredictions, takeTarget } from "../../ml/target.ts";
import { matchLabels } from "../../ml/target-column.ts";
import type { InspectedModel } from "./inspected-model.ts";
import { outOfFoldRowsOf } from "./out-of-fold-rows.ts";

export interface TreeSummary {
  root: TreeNode;
  /** For a surrogate: its R² against the model's predictions, or the share of classes that agree. */
  fidelity?: number;
}

interface ModelStructure {
  /** Absent when the predictions do not depend on any column. */
  tree?: TreeSummary;
  weights?: CoefficientSummary;
}

const MAX_CELLS = 2_000_000;
/** A surrogate's leaves hold at least this share of the rows. */
const MIN_LEAF_SHARE = 0.02;

const rowsToDraw = ({ columns }: InspectedModel): number =>
  clamp(Math.floor(MAX_CELLS / columns.length), 200, 20_000);

/** A shallow tree fitted to the model's out-of-fold predictions. */
async function fitSurrogateTree(inspected: InspectedModel): Promise<TreeSummary | undefined> {
  const { rows: tested, predictions } = await outOfFoldRowsOf(inspected);

  const random = inspected.random("imitation");
  const places = random.sample(sequence(tested.length), rowsToDraw(inspected));
  const target = pointPredictions(takePredictions(predictions, places));
  const table = takeTable(inspected.columns, take(tested, places));
  const rows = sequence(table.rows);
  const context = { splitter: new Splitter(rows.length), seed: random.word(), resource: 1 };
  // A count of 0 selects native categories over target encoding, so that splits name labels.
  const counts = table.columns.map((column) => ({ ...schemaOf(column), missing: 0, distinct: 0 }));
  const spec = specifyFeatures(counts, DEFAULT_PREPROCESSING, "bins");
  const { fitted, matrix } = fitFeatures(table, spec, { ...context, rows, target });
  const params = { max_depth: OUTLINE_DEPTH, min_samples_leaf: Math.ceil(rows.length * MIN_LEAF_SHARE) };
  const estimator = fitEstimator(models.get("DecisionTree"), params, matrix, target, context);
  const tree = (estimator.state as AveragedTrees | undefined)?.trees[0];
  const root = tree && outlineTree(tree, fitted, table, target);
  if (!root?.split) return undefined;
  const scored = { truth: target.values, predictions: predictEstimator(estimator, matrix), features: 0 };
  return { root, fidelity: metrics.get(target.task === "regression" ? "r2" : "accuracy").score(scored) };
}

export function structureOf(inspected: InspectedModel, signal: AbortSignal): Promise<ModelStructure> {
  return inspected.memoize("structure", async () => {
    const { plan, selected } = inspected;
    const saved = selected ? undefined : plan.benchmark?.model.info;
    const name = selected?.model ?? saved?.model ?? BASELINE;
    if (name === BASELINE) return {};
    const model = models.find(name);
    const tags = model && tagsOf(model);
    if (!tags?.singleTree && !tags?.hasCoefficients) return { tree: await fitSurrogateTree(inspected) };

    const [{ fold, predictor }] = await inspected.modelsOn(inspected.foldsWithin(0), signal);
    const [[fitted]] = predictor.members;
    const own = tags.singleTree ? (fitted.estimator.state as AveragedTrees | undefined)?.trees[0] : undefined;
    if (own) {
      const rows = inspected.sample(fold.train, rowsToDraw(inspected), "tree");
      const target = takeTarget(plan.rows.target, rows);
      return {
        tree: { root: outlineTree(own, fitted.features, takeTable(inspected.columns, rows), target) },
      };
    }
    const weights = coefficientsOf(fitted, { ...plan.table, columns: inspected.columns });
    // A saved model numbers the classes in its own order.
    const labels = saved && matchLabels(saved.classes, plan.summary.classes);
    for (const output of weights?.outputs ?? [])
      if (labels && output.label !== null) output.label = labels[output.label];
    return { tree: await fitSurrogateTree(inspected), weights };
  });
}
