// Overfitting, underfitting and high variance. Scores are compared as skill scores, where 0 is guessing and 1 is
// perfect: R² for regression, and 2 × ROC AUC − 1 for classes. A gap is training skill minus validation skill. The
// thresholds were set on simulated faults and public tables (docs/benchmarks.md, Diagnosis).

import type { Advice, Signals } from "../../automl/diagnosis.ts";
import type { EvaluatedModel } from "../../automl/model-spec.ts";
import { preprocessingOf } from "../../automl/plan/specs.ts";
import { counted, formatCorrelation, formatScore, percent, quote } from "../../format/index.ts";
import { mean } from "../../math/statistics.ts";
import type { ResidualPattern } from "../../ml/insight/diagnosis/errors.ts";
import { merit } from "../../ml/metrics/metric.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import { tryFeature, tryModels, tryTuning } from "./advice.ts";
import { type Assessment, clear, confidenceFrom, found, inconclusive } from "./assessment.ts";
import type { Evidence } from "./signals.ts";

type Scores = NonNullable<Signals["scores"]>;

const MIN_ROWS = 30;
const WIDE_GAP = 0.2;
/** Pruning or a forest would win such a gap back. A lone tree's is 0.18 on the digits, and under 0.1 on iris. */
const SINGLE_LEARNER_GAP = 0.1;
const LOW_SKILL = 0.15;
const FEW_ROWS_PER_COLUMN = 5;
const HOLDOUT_DROP = 0.15;
const MISSED_PATTERN = { share: 0.08, gain: 0.04 };
const WIDE_SPREAD = 0.12;
const MIN_STABLE_ROWS = 60;
const NO_SCORES = "No model besides the baseline was scored on enough rows.";

export const skillOf = ({ metric }: Scores, score: number): number =>
  metric === "r2" ? score : 2 * score - 1;
const labelOf = ({ metric }: Scores): string => (metric === "r2" ? "R²" : "ROC AUC");
const shown = formatCorrelation;

/** One tree, or one neighbour: no averaging reduces its variance. */
const isSingleLearner = ({ spec, params }: EvaluatedModel): boolean =>
  tagsOf(models.get(spec.model)).singleTree || { ...params, ...params }.n_neighbors === 1;

/** Whether it fits its training rows exactly by design, as does a model with a weight for every term of a text. */
const interpolatesByDesign = (candidate: EvaluatedModel): boolean =>
  !isSingleLearner(candidate) &&
  (tagsOf(models.get(candidate.spec.model)).interpolates || candidate.spec.shape.terms !== undefined);

const isWide = ({ trainRows, usedColumns }: Signals): boolean =>
  trainRows < FEW_ROWS_PER_COLUMN * usedColumns;

/** Whether some model of the run does about as well on unseen rows as on its training rows. */
function hasRegularizedModel({ candidates }: Evidence, scores: Scores): boolean {
  const skillIn = (all?: Record<string, number>): number =>
    skillOf(scores, all?.[scores.metric] ?? Number.NaN);
  return candidates.some(({ results }) => {
    const gaps = results.map((result) => skillIn(result.trainScores) - Math.max(0, skillIn(result.scores)));
    return mean(gaps.filter(Number.isFinite)) < WIDE_GAP;
  });
}

function adviceOnOverfitting(evidence: Evidence): Advice[] {
  const sparse = evidence.plan.summary.task === "regression" ? "LassoCV" : "LogisticRegressionCV";
  const selects = preprocessingOf(evidence.plan.config).select > 0;
  const fewerColumns = `Use fewer columns: keep those that you have a reason to trust${selects ? "" : ", or let preprocessing select the best"}.`;
  return [
    ...tryModels(evidence, "Try models that overfit less", [sparse, "RandomForest"]),
    ...tryTuning(evidence, "Tune the models, which finds how much to restrain each."),
    ...(isWide(evidence.signals) ? [{ text: fewerColumns }] : []),
    { text: "Collect more rows." },
  ];
}

/** Whether the holdout is worse than cross-validation promised, by far more than its own interval allows. */
function fallsOnHoldout(
  { holdout: { score, low, high }, plan, diagnosed }: Evidence,
  scores: Scores,
): boolean {
  if (score === null || low === null || high === null || scores.holdout === null || !diagnosed) return false;
  const drop = skillOf(scores, scores.crossValidated) - skillOf(scores, scores.holdout);
  return drop >= HOLDOUT_DROP && merit(plan.metric, diagnosed.score.mean - score) > 0.8 * (high - low);
}

function assessOverfitting(evidence: Evidence): Assessment {
  const { diagnosed, signals, untunedScore } = evidence;
  const { scores, trainRows, usedColumns } = signals;
  if (!scores || !diagnosed || scores.train === null || trainRows < MIN_ROWS) return inconclusive(NO_SCORES);
  const { model, train, crossValidated, holdout } = scores;
  const isTuned = untunedScore !== undefined;
  const skill = Math.max(0, skillOf(scores, Math.max(crossValidated, untunedScore ?? -Infinity)));
  const gap = skillOf(scores, train) - skill;
  const comparison = isTuned
    ? `Before tuning, ${model} scores ${shown(train)} on its training rows and ${shown(untunedScore)} on unseen ones (${labelOf(scores)}). Tuned, it scores ${shown(crossValidated)} on unseen ones.`
    : `${model} scores ${shown(train)} on its training rows and ${shown(crossValidated)} on unseen ones (${labelOf(scores)}).`;
  const isShortOfRows = isWide(evidence.signals);
  const byDesign = interpolatesByDesign(diagnosed);
  // Tuning may have closed a small gap, and has closed any gap if it left the model over-regularised.
  const minGap = isSingleLearner(diagnosed) && !isTuned ? SINGLE_LEARNER_GAP : WIDE_GAP;
  const isOverRegularized = isTuned && missedPattern(evidence, scores) !== undefined;
  // If a regularised model finds nothing either, the data lack signal and overfitting is not the cause.
  const hasNothingToLearn = skill < LOW_SKILL && !isShortOfRows && hasRegularizedModel(evidence, scores);
  if (
    gap >= minGap &&
    !hasNothingToLearn &&
    !isOverRegularized &&
    (!byDesign || isShortOfRows || (skill < LOW_SKILL && gap >= 0.5))
  ) {
    const shape = isShortOfRows
      ? ` There are only ${counted(trainRows, "training row")} for ${counted(usedColumns, "column")}.`
      : "";
    return found("It learns its training rows, and not the pattern.", {
      severity: gap >= 0.5 && (isShortOfRows || !byDesign) ? "high" : gap >= minGap + 0.05 ? "medium" : "low",
      confidence: confidenceFrom(gap, minGap, 0.6) - (byDesign ? 0.15 : 0),
      evidence: comparison + shape,
      columns: [],
      figures: { train, crossValidated, trainRows, usedColumns },
      advice: adviceOnOverfitting(evidence),
    });
  }
  if (holdout !== null && fallsOnHoldout(evidence, scores)) {
    const { time, testFile } = evidence.plan.summary.validation;
    const drift =
      time !== undefined || testFile
        ? [{ text: "Check whether the holdout rows differ from the others: the data may have changed." }]
        : [];
    return found("The holdout is much worse than cross-validation promised.", {
      severity: "medium",
      confidence: 0.6,
      evidence: `${model} scores ${shown(crossValidated)} in cross-validation, but the winner only ${shown(holdout)} on ${counted(evidence.holdout.rows, "holdout row")} (${labelOf(scores)}).`,
      columns: [],
      figures: { crossValidated, holdout },
      advice: [
        { text: "Believe the holdout, not the leaderboard." },
        ...drift,
        ...adviceOnOverfitting(evidence),
      ],
    });
  }
  if (gap < minGap || isOverRegularized) return clear(comparison);
  return clear(
    `${comparison} ${hasNothingToLearn ? "Simpler models do no better." : "Such a gap is normal for this kind of model."}`,
  );
}

function missedPattern(
  { pattern, diagnosed, untunedScore }: Evidence,
  scores: Scores,
): ResidualPattern | undefined {
  // The errors of a model that memorises its training rows come from variance, not bias.
  if (
    diagnosed &&
    isSingleLearner(diagnosed) &&
    untunedScore === undefined &&
    skillOf(scores, scores.train ?? 0) > 0.99
  )
    return undefined;
  // Underconfident probabilities leave a pattern too, even where the classes are separated almost perfectly.
  const hasRoom = skillOf(scores, scores.crossValidated) < 1 - MISSED_PATTERN.gain;
  const isLarge = pattern && pattern.share >= MISSED_PATTERN.share && pattern.gain >= MISSED_PATTERN.gain;
  return hasRoom && isLarge ? pattern : undefined;
}

function assessUnderfitting(evidence: Evidence): Assessment {
  const { signals, diagnosed, predictorName } = evidence;
  const { scores, trainRows } = signals;
  if (!scores || !diagnosed || trainRows < MIN_ROWS) return inconclusive(NO_SCORES);
  const { model, train, crossValidated } = scores;
  const skill = skillOf(scores, crossValidated);
  const { highBias } = tagsOf(models.get(diagnosed.spec.model));
  const flexible = [
    ...tryModels(evidence, "Try models that find curves and interactions", [
      "HistGradientBoosting",
      "RandomForest",
    ]),
    ...(highBias ? [] : tryTuning(evidence, "Tune the models, which may give them more freedom.")),
  ];
  const figures = { crossValidated, ...(train !== null && { train }) };
  const pattern = missedPattern(evidence, scores);
  if (pattern) {
    const names = pattern.columns.map(quote).join(" and ");
    return found("Its errors follow a pattern that it could have learned.", {
      severity: pattern.gain >= 0.3 ? "high" : pattern.gain >= 0.08 ? "medium" : "low",
      confidence: confidenceFrom(pattern.share, MISSED_PATTERN.share, 0.35),
      evidence: `${names} can still explain ${percent(pattern.share)} of the variation in ${predictorName.toLowerCase()}'s errors. ${model} scores ${shown(crossValidated)} on unseen rows (${labelOf(scores)}).`,
      columns: pattern.columns,
      figures: { ...figures, residualShare: pattern.share },
      advice: [...flexible, ...tryFeature(evidence, pattern.columns)],
    });
  }
  const trainSkill = train === null ? skill : skillOf(scores, train);
  const isFlat = trainSkill - skill < WIDE_GAP && trainSkill < 2 * LOW_SKILL;
  if (isFlat || (skill < LOW_SKILL && !isWide(signals))) {
    const onTraining =
      isFlat && train !== null && evidence.untunedScore === undefined
        ? `, and only ${shown(train)} on its own training rows`
        : "";
    return found("No model finds much of a pattern.", {
      severity: skill < LOW_SKILL / 2 ? "high" : skill < LOW_SKILL ? "medium" : "low",
      confidence: confidenceFrom(-skill, -2 * LOW_SKILL, 0) - (isFlat ? 0.1 : 0.25),
      evidence: `The leading model, ${model}, scores ${shown(crossValidated)} on unseen rows${onTraining} (${labelOf(scores)}; guessing gets ${scores.metric === "r2" ? 0 : 0.5}).`,
      columns: [],
      figures,
      advice: [
        ...flexible,
        { text: "Add columns that bear on the outcome: those here may not hold the answer." },
      ],
    });
  }
  if (skill < LOW_SKILL)
    return inconclusive("There are too few rows for so many columns to tell whether a pattern was missed.");
  return clear(
    `${model} scores ${shown(crossValidated)} on unseen rows (${labelOf(scores)}), and ${skill < 1 - MISSED_PATTERN.gain ? "no column explains much of the errors" : "that leaves little to gain"}.`,
  );
}

/** A model is never called both: one that overfits has high variance, so its errors are no evidence of high bias. */
export function assessFit(evidence: Evidence): {
  overfitting: Assessment;
  underfitting: Assessment;
  /** Whether the errors say more about the models than about the data. */
  isModelAtFault: boolean;
} {
  const { scores } = evidence.signals;
  const [overfitting, underfitting] = [assessOverfitting(evidence), assessUnderfitting(evidence)];
  const overfits = overfitting.outcome === "found";
  const memorizes = overfitting.findings.some(({ figures }) => "train" in figures);
  // A missed curve gives huge errors at its ends. For classes, wrong labels themselves can leave a pattern.
  const missesCurve = scores?.metric === "r2" && missedPattern(evidence, scores) !== undefined;
  return {
    overfitting,
    underfitting:
      overfits && underfitting.outcome === "found"
        ? inconclusive("The model overfits, so its errors do not show how much there is to learn.")
        : underfitting,
    isModelAtFault: scores !== null && (missesCurve || (memorizes && !hasRegularizedModel(evidence, scores))),
  };
}

export function assessVariance(evidence: Evidence): Assessment {
  const { signals, plan } = evidence;
  const { scores, trainRows } = signals;
  if (!scores) return inconclusive(NO_SCORES);
  const { model, folds, foldSpread } = scores;
  if (folds.length < 3)
    return inconclusive(
      `It takes three scored folds to see a spread, and there ${folds.length > 1 ? "are two" : "is one"}.`,
    );
  const [lowest, highest] = [Math.min(...folds), Math.max(...folds)];
  const spread =
    (skillOf(scores, foldSpread) - skillOf(scores, 0)) * Math.sqrt(folds.length / (folds.length - 1));
  const range = `Over ${folds.length} folds, ${model} scores from ${shown(lowest)} to ${shown(highest)} (${labelOf(scores)}; standard deviation ${formatScore(foldSpread)})`;
  const foldRows = plan.folds[0].test.length;
  // On so few rows, the folds' scores can agree only by chance, unless they are near perfect.
  const hasTooFewRows = trainRows < MIN_STABLE_ROWS && skillOf(scores, scores.crossValidated) < 0.8;
  if (spread < WIDE_SPREAD && !hasTooFewRows)
    return trainRows < MIN_ROWS
      ? inconclusive(`${range}, but on too few rows to rely on.`)
      : clear(`${range}.`);
  const { scheme } = plan.summary.validation;
  const advice: Advice[] = [];
  if (scheme === "grouped" || scheme === "time")
    advice.push({
      text: `Find out how the ${scheme === "time" ? "periods" : "groups"} differ, and add a column that says so. Expect new ones to vary as much.`,
    });
  else if (scheme !== "repeated")
    advice.push({
      text: "Repeat the cross-validation, so that the luck of one split does not pick the winner.",
      action: { label: "Repeat the folds", change: { set: { validation: "repeated" } } },
    });
  if (!plan.config.ensemble && evidence.candidates.length > 1)
    advice.push({
      text: "Blend the models, as an average is steadier.",
      action: { label: "Turn the ensemble on", change: { set: { ensemble: true } } },
    });
  advice.push({ text: "Collect more rows, and until then quote the holdout's interval and not its score." });
  return found("The score depends much on which rows are tested.", {
    severity: spread >= 0.35 ? "high" : spread >= 0.16 ? "medium" : "low",
    confidence: confidenceFrom(spread, WIDE_SPREAD, 0.35),
    evidence: `${range}, with about ${counted(foldRows, "row")} tested in each.`,
    columns: [],
    figures: { lowest, highest, foldSpread, foldRows },
    advice,
  });
}
