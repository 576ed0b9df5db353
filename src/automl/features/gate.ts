// The gate: cross-validation with and without the new features, scored on rows that had no part in selecting them.
import { messageOf } from "../../data/input-error.ts";
import { take } from "../../math/arrays.ts";
import { estimateLead } from "../../ml/evaluation/intervals.ts";
import { type Fold, foldOf, JobRunner } from "../../ml/evaluation/job.ts";
import { splitterFor } from "../../ml/evaluation/problem.ts";
import type { NamedFormula } from "../../ml/formulas/derived.ts";
import { merit, type Scored } from "../../ml/metrics/metric.ts";
import { toParentRows } from "../../ml/splitting/splitter.ts";
import { joinPredictions, type Predictions, predictionWidth } from "../../ml/target.ts";
import { type Config, parseConfig } from "../config.ts";
import { predictionsIn } from "../model-spec.ts";
import { planRun } from "../plan/index.ts";
import { BASELINE } from "../row-names.ts";
import type { GateResult } from "./report.ts";
import type { SearchData } from "./search-data.ts";

const FOLDS = 3;
/** Boosting grows a tree for each class in each round. */
const MAX_TREES = 1500;
/**
 * Where the classes are already separable, any restated column makes a model more confident and reliably lowers its
 * log loss a little. So a gain must add this share to the lead over the baseline. Chosen on penguins_raw
 * (docs/benchmarks.md).
 */
const MIN_GAIN = 0.005;

/** Each trains on the search's training rows and on the validation rows that it does not test. */
function foldsOf({ plan, training, validationRows }: SearchData): Fold[] {
  return splitterFor(plan.rows, true, validationRows)
    .folds(FOLDS, training.seed)
    .map((split) => toParentRows(validationRows, split))
    .map(({ train, test }) => foldOf({ train: Int32Array.from([...training.rows, ...train]).sort(), test }));
}

/** A linear model and boosted trees stand in for the run's models, on the search's columns. Dummy is always added. */
function configOf(
  { plan: { config, summary, table }, columns }: SearchData,
  added: readonly NamedFormula[],
): Config {
  const { task } = summary;
  const { target, positiveClass, validation, group, time, testSize, seed, keep, related, preprocess } =
    config;
  const used = new Set(columns.map(({ name }) => name));
  const rounds = Math.min(200, Math.ceil(MAX_TREES / predictionWidth(summary.classes.length)));
  return parseConfig({
    ...{ target, task, positiveClass, validation, group, time, testSize, seed, keep, related, preprocess },
    features: [...(config.features ?? []), ...added],
    drop: table.columns.map(({ name }) => name).filter((name) => !used.has(name)),
    models: [
      summary.task === "regression" ? "Ridge" : "LogisticRegression",
      { name: "HistGradientBoosting", params: { max_iter: rounds, max_leaf_nodes: 15 } },
    ],
  });
}

/** A model that fails leaves the comparison to the others, and adds to `warnings`. */
export async function runGate(
  features: readonly NamedFormula[],
  data: SearchData,
  pause: () => Promise<void>,
  warnings: string[] = [],
): Promise<GateResult | null> {
  const { metric, rows, engineered } = data.plan;
  const { seed } = data.training;
  const folds = foldsOf(data);
  if (folds.length === 0) return null;
  const tested = Int32Array.from(folds.flatMap(({ test }) => [...test]));
  const truth = take(rows.target.values, tested);

  const failed = new Set<string>();

  /** Best first. */
  async function outcomesWith(added: readonly NamedFormula[]) {
    const { source, context } = engineered;
    const { specs, problem } = planRun(source, configOf(data, added), {
      related: context.related?.table,
    });
    const runner = new JobRunner(source);
    const job = { problem, resource: 1, seed, returns: "predictions", sharesSteps: false } as const;
    const outcomes: { model: string; score: number; scored: Scored }[] = [];
    for (const { pipeline } of specs) {
      // A failed model stays out, or a stronger model on one side alone would pass for a gain.
      if (!pipeline || failed.has(pipeline.model)) continue;
      const parts: Predictions[] = [];
      for (const fold of folds) {
        await pause();
        try {
          parts.push(predictionsIn(runner.run({ ...job, pipeline, fold })));
        } catch (error) {
          failed.add(pipeline.model);
          warnings.push(
            `${pipeline.model} failed ${added.length > 0 ? "with" : "without"} the new features, so it could not help to judge them. ${messageOf(error)}`,
          );
          break;
        }
      }
      if (parts.length < folds.length) continue;
      const scored = {
        truth,
        predictions: joinPredictions(parts),
        features: pipeline.features.columns.length,
      };
      outcomes.push({ model: pipeline.model, score: metric.score(scored), scored });
    }
    return outcomes
      .filter(({ score }) => Number.isFinite(score))
      .sort((a, b) => merit(metric, b.score - a.score));
  }

  const without = await outcomesWith([]);
  const withAdded = await outcomesWith(features);
  const [[before], [after]] = [without, withAdded];
  const isOnlyBaselineLeft = failed.size > 0 && withAdded.every(({ model }) => model === BASELINE);
  if (!before || !after || isOnlyBaselineLeft) return null;
  const groups = rows.groups && take(rows.groups, tested);
  const gain = estimateLead(metric, after.scored, before.scored, seed, groups);
  const baseline = without.find(({ model }) => model === BASELINE) ?? before;
  const minGain =
    rows.target.task === "regression" ? 0 : MIN_GAIN * merit(metric, before.score - baseline.score);
  return {
    metric: metric.name,
    higherIsBetter: metric.higherIsBetter,
    before: { model: before.model, score: before.score },
    after: { model: after.model, score: after.score },
    gain,
    rows: tested.length,
    passed: gain.low > 0 && gain.score > minGain,
  };
}
