// Measures a finished run. The rules use only these measurements, and never read the table.

import type { Signals } from "../../automl/diagnosis.ts";
import { type EvaluatedModel, predictionsIn, rankByScore } from "../../automl/model-spec.ts";
import type { RunPlan } from "../../automl/plan/index.ts";
import { BASELINE } from "../../automl/row-names.ts";
import type { TrainedRun } from "../../automl/run.ts";
import { findColumn } from "../../data/table.ts";
import { ascendingOrder, sequence, take, tally } from "../../math/arrays.ts";
import { deriveSeed, Random } from "../../math/random.ts";
import { mean, standardDeviation } from "../../math/statistics.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import {
  findResidualPattern,
  type ResidualPattern,
  recallByClass,
} from "../../ml/insight/diagnosis/errors.ts";
import {
  type ErrorBands,
  errorsByConfidence,
  errorsByProbability,
  findOutliers,
  neighborAgreement,
  type Outliers,
} from "../../ml/insight/diagnosis/label-errors.ts";
import { type CorrelatedPair, findCorrelatedPairs } from "../../ml/insight/diagnosis/redundancy.ts";
import { sampleColumn } from "../../ml/insight/diagnosis/sample.ts";
import { joinPredictions, type Predictions, takePredictions } from "../../ml/target.ts";
import type { Holdout } from "../../model/holdout.ts";
import { type DataSurvey, leftOutLeaks } from "./survey.ts";

/** The signals, and what else the rules need in order to judge them and to advise. */
export interface Evidence {
  signals: Signals;
  plan: RunPlan;
  holdout: Holdout;
  /** The model that `signals.scores` are of. */
  diagnosed?: EvaluatedModel;
  /** For a tuned model: the cross-validated score of the setting that `signals.scores.train` is of. */
  untunedScore?: number;
  /** Every setting that was cross-validated, but for the baseline. */
  candidates: EvaluatedModel[];
  /** The model whose errors were measured, in words that can begin a sentence. */
  predictorName: string;
  /** How many out-of-fold predictions the errors were read from. */
  testedRows: number;
  pattern?: ResidualPattern;
  byConfidence?: ErrorBands;
  byProbability?: ErrorBands;
  outliers?: Outliers;
  /** The share of these tested rows whose target agrees with that of their nearest rows, against the prediction. */
  neighborAgreementOf(suspects: Int32Array): number;
  /** Uncapped, unlike those among the signals. */
  pairs: CorrelatedPair[];
  classSizes: Float64Array;
  survey: DataSurvey;
}

const MAX_LISTED = 20;
const MIN_LISTED_STRENGTH = 0.8;
const MAX_TESTED_ROWS = 3000;
const MAX_RESIDUAL_COLUMNS = 30;

const isModel = ({ spec }: EvaluatedModel): boolean => spec.model !== BASELINE;

/** The winner itself, or else the best single model. */
function modelToDiagnose({ winner, evaluated, plan }: TrainedRun): EvaluatedModel | undefined {
  const members = winner?.members ?? [];
  if (members.length === 1 && isModel(members[0])) return members[0];
  return rankByScore(evaluated.filter(isModel), plan.metric)[0];
}

/** A tuned setting is not scored on its training rows, so its row's first setting stands in for that. */
function untunedOf({ results, spec }: EvaluatedModel, { untuned }: TrainedRun): EvaluatedModel | undefined {
  return results[0].trainScores ? undefined : untuned.find(({ id }) => id === spec.id);
}

function scoresOf(diagnosed: EvaluatedModel, run: TrainedRun, holdout: Holdout): Signals["scores"] {
  const metric = run.plan.summary.task === "regression" ? "r2" : "roc_auc";
  const { id } = diagnosed.spec;
  const present = (scores: (number | undefined)[]): number[] => scores.filter((score) => score !== undefined);
  const reported = untunedOf(diagnosed, run) ?? diagnosed;
  const train = present(reported.results.map(({ trainScores }) => trainScores?.[metric]));
  const folds = present(diagnosed.results.map(({ scores }) => scores[metric]));
  if (folds.length === 0) return null;
  return {
    model: id,
    metric,
    train: train.length > 0 ? mean(train) : null,
    crossValidated: mean(folds),
    folds,
    foldSpread: standardDeviation(folds),
    holdout: holdout.metrics[metric] ?? null,
  };
}

/** A sample of out-of-fold predictions, with each row once although a repeated scheme tests it more often. */
function sampleOutOfFold(
  results: readonly JobResult[],
  { folds, config }: RunPlan,
): { rows: Int32Array; predictions: Predictions } {
  const random = new Random(deriveSeed(config.seed, "errors"));
  const each = Math.ceil(MAX_TESTED_ROWS / folds.length);
  const seen = new Set<number>();
  const places = folds.map(({ test }) =>
    random.sample(sequence(test.length), each).filter((at) => !seen.has(test[at]) && seen.add(test[at])),
  );
  const predictions = joinPredictions(
    results.map((result, at) => takePredictions(predictionsIn(result), places[at])),
  );
  return { rows: Int32Array.from(seen), predictions };
}

export function gatherEvidence(run: TrainedRun, holdout: Holdout, survey: DataSurvey): Evidence {
  const { plan, winner } = run;
  const { table, summary, rows } = plan;
  const { task, classes } = rows.target;
  const diagnosed = modelToDiagnose(run);
  const untuned = diagnosed && untunedOf(diagnosed, run);
  const hasWinner = winner !== undefined && winner.model !== BASELINE;
  const results = hasWinner ? winner.results : diagnosed?.results;
  const tested = results && sampleOutOfFold(results, plan);
  const truth = take(rows.target.values, tested?.rows ?? new Int32Array());
  const strongest = survey.powers.slice(0, MAX_RESIDUAL_COLUMNS).flatMap(({ column: name, power }) => {
    const column = findColumn(table, name);
    return column && tested ? [{ ...sampleColumn(column, tested.rows), power }] : [];
  });
  const pattern = tested && findResidualPattern(strongest, truth, tested.predictions);
  // Columns whose pattern the model missed may show no power alone, yet they say most about which rows are similar.
  const weighted = strongest.map((each) =>
    pattern?.columns.includes(each.name) ? { ...each, power: 1 } : each,
  );
  const byConfidence =
    tested && task !== "regression" ? errorsByConfidence(truth, tested.predictions) : undefined;
  const outliers =
    tested && task === "regression" ? findOutliers(truth, tested.predictions.values) : undefined;
  const classSizes =
    task !== "regression" ? tally(take(rows.target.values, plan.holdout.train), classes) : new Float64Array();
  // Over every tested row, as the sample would hold too few of a rare class.
  const recall =
    task !== "regression" &&
    results &&
    recallByClass(
      plan.folds.map(({ test }, at) => ({
        truth: take(rows.target.values, test),
        predictions: predictionsIn(results[at]),
      })),
    );
  const pairs = findCorrelatedPairs(survey.columns, MIN_LISTED_STRENGTH);
  const signals: Signals = {
    trainRows: summary.rows.train,
    usedColumns: survey.usedColumns,
    scores: diagnosed ? scoresOf(diagnosed, run, holdout) : null,
    classes: Array.from(ascendingOrder(classSizes).subarray(0, MAX_LISTED), (label) => ({
      share: classSizes[label] / summary.rows.train,
      rows: classSizes[label],
      recall: recall && !Number.isNaN(recall[label]) ? recall[label] : null,
    })),
    columnPower: survey.powers.slice(0, MAX_LISTED),
    correlatedPairs: pairs.slice(0, MAX_LISTED),
    residualPattern: pattern ? { columns: pattern.columns, share: pattern.share } : null,
    errorsByConfidence: byConfidence?.rates ?? null,
    outliers: outliers
      ? { share: outliers.suspects.length / truth.length, errorShare: outliers.errorShare }
      : null,
    duplicateShare: survey.duplicates.found / survey.duplicates.checked,
    leftOutLeaks: leftOutLeaks(plan),
  };
  return {
    signals,
    plan,
    holdout,
    diagnosed,
    untunedScore: untuned && scoresOf(untuned, run, holdout)?.crossValidated,
    candidates: run.evaluated.filter(isModel),
    predictorName: hasWinner ? "The winner" : "The best model",
    testedRows: truth.length,
    pattern,
    byConfidence,
    byProbability:
      tested && task === "multiclass" ? errorsByProbability(truth, tested.predictions) : undefined,
    outliers,
    neighborAgreementOf: (suspects) =>
      tested ? neighborAgreement(suspects, truth, tested.predictions, weighted) : 0,
    pairs,
    classSizes,
    survey,
  };
}
