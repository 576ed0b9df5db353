// What a model is made of: its own tree or weights where it has them, and otherwise a small tree that imitates it.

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
import type { Subject } from "./subject.ts";
import { testedRows } from "./tested.ts";

export interface Drawing {
  root: TreeNode;
  /** Set for an imitation: its R² against the model's predictions, or the share of classes that agree. */
  fidelity?: number;
}

export interface Structure {
  /** Absent when the predictions do not depend on any column. */
  tree?: Drawing;
  weights?: CoefficientSummary;
}

const MAX_CELLS = 2_000_000;
/** An imitation's leaves hold at least this share of the rows. */
const MIN_LEAF_SHARE = 0.02;

const rowsToDraw = ({ columns }: Subject): number =>
  clamp(Math.floor(MAX_CELLS / columns.length), 200, 20_000);

/** Learns the out-of-fold predictions. */
async function imitate(subject: Subject): Promise<Drawing | undefined> {
  const { rows: tested, predictions } = await testedRows(subject);

  const random = subject.random("imitation");
  const places = random.sample(sequence(tested.length), rowsToDraw(subject));
  const target = pointPredictions(takePredictions(predictions, places));
  const table = takeTable(subject.columns, take(tested, places));
  const rows = sequence(table.rows);
  const context = { splitter: new Splitter(rows.length), seed: random.word(), resource: 1 };
  // Counted as few, so that categories stay whole.
  const counts = table.columns.map((column) => ({ ...schemaOf(column), missing: 0, distinct: 0 }));
  const spec = specifyFeatures(counts, DEFAULT_PREPROCESSING, "bins");
  const { fitted, matrix } = fitFeatures(table, spec, { ...context, rows, target });
  const params = { max_depth: OUTLINE_DEPTH, min_samples_leaf: Math.ceil(rows.length * MIN_LEAF_SHARE) };
  const estimator = fitEstimator(models.get("DecisionTree"), params, matrix, target, context);
  const tree = (estimator.state as AveragedTrees | undefined)?.trees[0];
  const root = tree && outlineTree(tree, fitted, table, target);
  if (!root?.split) return undefined;
  const scored = { truth: target.values, predictions: predictEstimator(estimator, matrix), features: 0 };
  return { root, fidelity: metrics.get(target.task !== "regression" ? "accuracy" : "r2").score(scored) };
}

export function structureOf(subject: Subject, signal: AbortSignal): Promise<Structure> {
  return subject.remember("structure", async () => {
    const { plan, choice } = subject;
    const saved = choice ? undefined : plan.benchmark?.model.info;
    const name = choice?.model ?? saved?.model ?? BASELINE;
    if (name === BASELINE) return {};
    const model = models.find(name);
    const tags = model && tagsOf(model);
    if (!tags?.singleTree && !tags?.hasCoefficients) return { tree: await imitate(subject) };

    const [{ fold, predictor }] = await subject.modelsOn(subject.foldsWithin(0), signal);
    const [[fitted]] = predictor.members;
    const own = tags.singleTree ? (fitted.estimator.state as AveragedTrees | undefined)?.trees[0] : undefined;
    if (own) {
      const rows = subject.sample(fold.train, rowsToDraw(subject), "tree");
      const answers = takeTarget(plan.rows.target, rows);
      return { tree: { root: outlineTree(own, fitted.features, takeTable(subject.columns, rows), answers) } };
    }
    const weights = coefficientsOf(fitted, { ...plan.table, columns: subject.columns });
    // A saved model numbers the classes in its own order.
    const labels = saved && matchLabels(saved.classes, plan.summary.classes);
    for (const output of weights?.outputs ?? [])
      if (labels && output.label !== null) output.label = labels[output.label];
    return { tree: await imitate(subject), weights };
  });
}
