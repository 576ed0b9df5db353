// Decides everything about a run that needs no training. A wrong set-up is refused here.

import { requireColumn } from "../../data/column-access.ts";
import { InputError } from "../../data/input-error.ts";
import { countColumn } from "../../data/profile/counts.ts";
import type { Notice, Table } from "../../data/table.ts";
import { quote } from "../../format/index.ts";
import { take } from "../../math/arrays.ts";
import type { Fold } from "../../ml/evaluation/job.ts";
import { type ProblemRows, type ProblemSpec, readProblem } from "../../ml/evaluation/problem.ts";
import { selectors } from "../../ml/evaluation/selectors.ts";
import { type ColumnDecision, decideColumns, usedColumns } from "../../ml/features/plan.ts";
import type { Entity } from "../../ml/insight/diagnosis/entities.ts";
import { parseCustomMetric } from "../../ml/metrics/custom-name.ts";
import { DEFAULT_METRICS } from "../../ml/metrics/index.ts";
import type { Metric } from "../../ml/metrics/metric.ts";
import { schemes } from "../../ml/splitting/schemes.ts";
import { kindOfTask, takeTarget } from "../../ml/target.ts";
import { specifyTarget } from "../../ml/target-column.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import { alignColumns } from "../../model/prediction/align.ts";
import type { Config } from "../config.ts";
import type { ModelSpec } from "../model-spec.ts";
import type { PlanSummary } from "../result.ts";
import { BASELINE } from "../row-names.ts";
import { type Effort, effortFor } from "../schedule/effort.ts";
import { planBaseline, type RunBaseline } from "./baseline.ts";
import { prepareBenchmark, type SavedBenchmark } from "./benchmark.ts";
import { FeatureSet } from "./feature-set.ts";
import { chooseMetric } from "./metric.ts";
import { foundUnderAnotherSplit, movedHoldoutNotices } from "./moved-holdout.ts";
import { comparedRows, holdoutFrom, schemeFor, splitFolds, splitHoldout, usableRows } from "./rows.ts";
import { checkSearches } from "./searches.ts";
import { preprocessingOf, specifyModels } from "./specs.ts";
import { resolveTask } from "./task.ts";
import { type Suggestion, sharedEntity, sizeWarnings, suggestSetup } from "./warnings.ts";

export interface RunPlan {
  /** With a column for each engineered feature. */
  readonly table: Table;
  readonly engineered: FeatureSet;
  /** The features that were chosen on rows that may be in this holdout. */
  readonly taintedFeatures: string[];
  readonly config: Config;
  readonly summary: PlanSummary;
  readonly problem: ProblemSpec;
  readonly rows: ProblemRows;
  readonly metric: Metric;
  readonly baseline: RunBaseline;
  /** Every row that the final model trains on. */
  readonly usable: Int32Array;
  /** The training rows that the folds are made of: all, or a sample of a large table. */
  readonly compared: Int32Array;
  readonly effort: Effort;
  readonly holdout: Fold;
  readonly holdoutTruth: Float64Array;
  readonly folds: Fold[];
  readonly specs: readonly ModelSpec[];
  readonly benchmark?: SavedBenchmark;
  readonly notices: Notice[];
  readonly suggestions: Suggestion[];
  /** Set when the rows of one school, patient or the like lie on both sides of the split. */
  readonly entity?: Entity;
}

function specifyProblem(table: Table, config: Config, notices: Notice[]): ProblemSpec {
  const column = requireColumn(table, config.target, "target");
  const isFeature = (name: string): boolean => config.features?.some((each) => each.name === name) ?? false;
  for (const setting of ["drop", "keep"] as const)
    for (const name of config[setting]) if (!isFeature(name)) requireColumn(table, name, setting);
  const target = specifyTarget(column, resolveTask(column, config, notices), config.positiveClass);
  const { group, time } = config;
  return { target, stratified: schemes[schemeFor(config)].stratified, group, time };
}

function nothingToLearnFrom(columns: readonly ColumnDecision[]): InputError {
  if (columns.length === 0)
    return new InputError("The table has no column besides the target, so there is nothing to learn from.");
  const reasons = columns.slice(0, 3).map(({ column, reason }) => `${quote(column)}: ${reason}`);
  return new InputError(`No column is left to learn from. ${reasons.join(" ")}`, "keep");
}

function requireTrainableSpec(specs: readonly ModelSpec[]): void {
  const others = specs.filter(({ model }) => model !== BASELINE);
  if (others.length === 0 || others.some(({ pipeline }) => pipeline)) return;
  const reasons = others.slice(0, 3).map(({ id, reason }) => `${id}: ${reason}`);
  throw new InputError(`None of the chosen models can be trained here. ${reasons.join(" ")}`, "models");
}

export function planRun(
  source: Table,
  config: Config,
  { testTable, benchmark, related }: { testTable?: Table; benchmark?: TrainedModel; related?: Table },
): RunPlan {
  selectors.get(config.selector);
  if (benchmark && config.benchmark !== undefined)
    throw new InputError(
      "There can be one benchmark: a leaderboard row or a saved model, not both.",
      "benchmark",
    );
  if (benchmark?.info.derivation?.history || benchmark?.info.derivation?.related)
    throw new InputError(
      "A model that needs earlier rows or a second table cannot be a benchmark. Give this run its features instead.",
      "benchmark",
    );
  const notices: Notice[] = [];
  const problem = specifyProblem(source, config, notices);
  const rows = readProblem(source, problem);
  const engineered = new FeatureSet(source, config, related, notices);
  const { classes } = problem.target;
  const { usable, unlabelled } = usableRows(rows, config, notices);
  const ownHoldout = testTable ? undefined : splitHoldout(rows, problem, usable, config);
  const train = ownHoldout?.train ?? usable;
  const compared = comparedRows(rows, train, config, notices);
  const folds = splitFolds(rows, problem, compared, config, "folds");

  // From here on only training rows are looked at.
  const table = engineered.extend(train);
  const counts = table.columns
    .filter(({ name }) => name !== config.target)
    .map((column) => countColumn(column, train));
  const used = usedColumns(counts, config);
  const columns = decideColumns(counts, config, preprocessingOf(config));
  if (used.length === 0) throw nothingToLearnFrom(columns);

  const usedNames = new Set(used.map(({ name }) => name));
  const needed = [config.target, ...engineered.inputsFor(usedNames)];
  const { holdout, truth } = ownHoldout
    ? { holdout: ownHoldout, truth: take(rows.target.values, ownHoldout.test) }
    : holdoutFrom(
        engineered.extendTest(usedNames, alignColumns(testTable ?? table, needed, notices, "testFile")),
        problem,
        usable,
        notices,
      );
  const usedFeatures = config.features?.filter(({ name }) => usedNames.has(name)) ?? [];
  const taintedFeatures = foundUnderAnotherSplit(usedFeatures, holdout);
  notices.push(...movedHoldoutNotices(taintedFeatures));
  const foldTruths = folds.map(({ test }) => take(rows.target.values, test));
  const shape = { task: rows.target.task, classes: classes.length, features: used.length };
  const metric = chooseMetric(config.metric, { ...shape, folds: foldTruths, holdout: truth }, notices);
  const foldRows = Math.max(...folds.map((fold) => fold.train.length));
  const target = takeTarget(rows.target, usable);
  const specs = specifyModels({ config, used, target, metric, foldRows, folds: folds.length, notices });
  requireTrainableSpec(specs);
  checkSearches(specs, config);

  const scheme = schemeFor(config);
  const foldCount = scheme === "repeated" ? Math.round(folds.length / config.repeats) : folds.length;
  if (foldCount < config.folds)
    notices.push({
      setting: "folds",
      message: `The rows allow only ${foldCount} of the ${config.folds} folds.`,
    });
  notices.push(
    ...sizeWarnings(rows.target, classes, {
      train,
      holdout: truth.length,
      folds: foldCount,
      columns: used.length,
      hasText: used.some(({ kind }) => kind === "text"),
    }),
  );
  const defaults = DEFAULT_METRICS[rows.target.task];
  const summary: PlanSummary = {
    target: config.target,
    task: kindOfTask(rows.target.task),
    problem: rows.target.task,
    classes,
    metric: metric.name,
    higherIsBetter: metric.higherIsBetter,
    secondaryMetric: metric.name === defaults.secondary ? defaults.main : defaults.secondary,
    validation: {
      scheme,
      folds: folds.length,
      group: config.group,
      time: config.time,
      testFile: testTable !== undefined,
    },
    rows: { total: table.rows, unlabelled, train: train.length, holdout: truth.length },
    columns,
  };
  const entity = sharedEntity(table, { counts, used: usedNames }, rows.target, holdout, config);
  const suggestions = suggestSetup(table, counts, train.length, config, entity);
  return {
    table,
    engineered,
    taintedFeatures,
    benchmark: benchmark && prepareBenchmark(benchmark, table, problem.target, usable, notices),
    config,
    summary,
    problem: {
      ...problem,
      customMetric: parseCustomMetric(metric.name) && metric.name,
      ...engineered.forJobs(usedNames, table),
    },
    rows,
    metric,
    baseline: planBaseline(metric, takeTarget(rows.target, train), classes, notices),
    usable,
    compared,
    effort: effortFor(config.effort, usable.length),
    holdout,
    holdoutTruth: truth,
    folds,
    specs,
    notices,
    suggestions,
    entity,
  };
}
