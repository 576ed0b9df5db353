// Label noise and class imbalance.

import type { Advice } from "../../automl/diagnosis.ts";
import { counted, formatCount, percent, quote } from "../../format/index.ts";
import type { ErrorBands } from "../../ml/insight/diagnosis/label-errors.ts";
import { tryClassWeights, tryModels } from "./advice.ts";
import { type Assessment, clear, confidenceFrom, found, inconclusive, notApplicable } from "./assessment.ts";
import { skillOf } from "./fit.ts";
import type { Evidence } from "./signals.ts";

const MIN_TESTED_ROWS = 100;
const MIN_SKILL = 0.25;
/**
 * Wrong labels keep the first band's error rate above `floor`, at 95% confidence, and above `flatness` times the
 * middle band's. Set on simulated tables with seeds below 160.
 */
const NOISE = { floor: 0.055, flatness: { binary: 0.55, multiclass: 0.48 } };
/** Among many classes, overlap alone keeps the surest third wrong. Labels swapped for a similar class are flatter. */
const SWAPS = { flatness: 0.75, maxMiddleRate: 0.3 };
/** Neighbours agree with up to 0.15 of the suspects in simulated label noise, and 0.95 of a lone tree's on digits. */
const MAX_NEIGHBOR_AGREEMENT = 0.35;
const OUTLIERS = { share: 0.015, errorShare: 0.35 };
/** A skewed target naturally has large one-sided errors: about 53% of the squared error in public tables. */
const LONG_TAIL = { oneSided: 0.75, errorShare: 0.6 };
/** The rarest class's size as a share of the commonest's. */
const IMBALANCE = { low: 1 / 4, medium: 1 / 8, high: 1 / 18 };
/** With at least this recall of the rare class, imbalance is of low severity. */
const GOOD_RECALL = 0.7;
const MAJORITY_DOMINATED_METRICS = /^(accuracy|roc_auc|log_loss|brier_score)|_weighted$/;

function checkTheRows(target: string): Advice {
  return {
    text: `Check ${quote(target)} in the worst-predicted rows against its source, and correct or remove what is wrong.`,
  };
}

const NEIGHBORS_AGREE = inconclusive(
  "Similar rows agree with the values that the model gets most wrong, so the fault may be the model's.",
);

function assessTargetOutliers(evidence: Evidence): Assessment {
  const { outliers, plan, testedRows } = evidence;
  if (!outliers) return inconclusive("There are no predictions to check.");
  const { suspects, errorShare, beyondRange, oneSided } = outliers;
  const share = suspects.length / testedRows;
  const minErrorShare = oneSided >= LONG_TAIL.oneSided ? LONG_TAIL.errorShare : OUTLIERS.errorShare;
  if (share < OUTLIERS.share || errorShare < minErrorShare || suspects.length < 4)
    return clear(`${percent(share)} of the rows are missed by far more than is usual.`);
  if (evidence.neighborAgreementOf(suspects) > MAX_NEIGHBOR_AGREEMENT) return NEIGHBORS_AGREE;
  const byAbsoluteError: Advice = {
    text: "Rank models by mean absolute error, which a few wild values sway less.",
    action: { label: "Rank by absolute error", change: { set: { metric: "mae" } } },
  };
  return found("A few values are far from anything that the columns predict.", {
    // Values that are ordinary for other rows more likely have a cause that the table lacks.
    severity: share >= 0.03 && errorShare >= 0.6 && beyondRange >= 1 / 3 ? "medium" : "low",
    confidence: confidenceFrom(errorShare, minErrorShare, 1) - 0.1,
    evidence: `${counted(suspects.length, "row")} of ${formatCount(testedRows)} (${percent(share, 1)}) are missed by over four times the usual error, and make up ${percent(errorShare)} of all squared error. Their ${quote(plan.summary.target)} is wrong, or depends on something that is not in the table.`,
    columns: [plan.summary.target],
    figures: { outlierShare: share, errorShare, rows: testedRows },
    advice: [
      checkTheRows(plan.summary.target),
      ...tryModels(evidence, "Try a model that resists wild values", ["Huber"]),
      ...(["rmse", "mse", "r2"].includes(plan.metric.name) ? [byAbsoluteError] : []),
    ],
  });
}

const flatnessOf = ({ rates: [first, middle] }: ErrorBands): number => first / Math.max(first, middle);

function hasFloor(bands: ErrorBands, minFlatness: number): boolean {
  // The one-sided 95% bound of a Poisson count.
  const lowerBound = bands.rates[0] * (1 - 1.645 / Math.sqrt(bands.suspects.length));
  return lowerBound >= NOISE.floor && flatnessOf(bands) >= minFlatness;
}

function assessMislabelling(evidence: Evidence): Assessment {
  const { byConfidence, byProbability, plan, predictorName, testedRows } = evidence;
  const { target } = plan.summary;
  if (!byConfidence)
    return inconclusive(
      `${predictorName} is equally sure of most rows, so its surest errors cannot be picked out.`,
    );
  const [surest, middle, leastSure] = byConfidence.rates;
  const rates = `${predictorName} is wrong in ${percent(surest)} of the third of the rows where it is surest, against ${percent(middle)} of the middle third and ${percent(leastSure)} of the rest.`;
  const hasSwaps = middle <= SWAPS.maxMiddleRate && hasFloor(byConfidence, SWAPS.flatness);
  const minFlatness = NOISE.flatness[byProbability ? "multiclass" : "binary"];
  const main = byProbability ?? byConfidence;
  const bands = hasFloor(main, minFlatness) ? main : hasSwaps ? byConfidence : undefined;
  if (!bands) return clear(rates);
  if (evidence.neighborAgreementOf(bands.suspects) > MAX_NEIGHBOR_AGREEMENT) return NEIGHBORS_AGREE;

  const [floor, flatness, errors] = [bands.rates[0], flatnessOf(bands), bands.suspects.length];
  const signs =
    bands === byConfidence
      ? rates
      : `In ${formatCount(errors)} of ${counted(bands.rows, "row")}, the label is a class that ${predictorName.toLowerCase()} finds very unlikely. Changing ${percent(floor)} of the labels at random would give as many.`;
  return found(`Up to about ${percent(floor)} of the labels may be wrong.`, {
    severity:
      floor >= 0.15 && flatness >= 0.8 && errors >= 50
        ? "high"
        : floor >= 0.08 && flatness >= 0.55
          ? "medium"
          : "low",
    confidence: confidenceFrom(flatness * Math.min(1, errors / 25), minFlatness, 1) - 0.1,
    evidence: `${signs} Errors in such clear cases suggest that ${quote(target)} is wrong there, or depends on something that is not in the table.`,
    columns: [target],
    figures: {
      noiseRate: floor,
      surestErrorRate: surest,
      middleErrorRate: middle,
      leastSureErrorRate: leastSure,
      rows: testedRows,
    },
    advice: [
      checkTheRows(target),
      ...tryModels(evidence, "Try a model whose many trees outvote a wrong label", ["RandomForest"]),
      { text: "Expect no model to score perfectly: the holdout labels have the same faults." },
    ],
  });
}

export function assessLabelNoise(evidence: Evidence, isModelAtFault: boolean): Assessment {
  const { signals, plan, testedRows } = evidence;
  const { scores } = signals;
  if (!scores || testedRows < MIN_TESTED_ROWS)
    return inconclusive(
      `It takes a model's predictions for ${MIN_TESTED_ROWS} rows, and there are ${testedRows}.`,
    );
  if (isModelAtFault)
    return inconclusive(
      "The model fits badly, so its errors say little about the labels. Try a better model first.",
    );
  const isWeak = skillOf(scores, scores.crossValidated) < MIN_SKILL;
  const tooWeak = inconclusive("The models predict too little to tell wrong values from hard rows.");
  if (plan.summary.task !== "regression") return isWeak ? tooWeak : assessMislabelling(evidence);
  // Wild values alone can bring R² down, so a weak model may still show them.
  const assessment = assessTargetOutliers(evidence);
  return isWeak && assessment.outcome === "clear" ? tooWeak : assessment;
}

export function assessImbalance(evidence: Evidence): Assessment {
  const { signals, plan, classSizes, predictorName } = evidence;
  const { summary, metric } = plan;
  if (summary.task === "regression") return notApplicable("The target is a number, so it has no classes.");
  const { rows, share, recall } = signals.classes.find((each) => each.rows > 0) ?? signals.classes[0];
  const commonest = Math.max(...classSizes);
  const ratio = rows / commonest;
  const sizes = `The rarest class has ${counted(rows, "training row")} (${percent(share, 1)}), and the commonest ${formatCount(commonest)}.`;
  if (ratio > IMBALANCE.low) return clear(sizes);
  const isMissed = recall === null || recall < 0.5;
  // One stray label among many classes says little about the model as a whole.
  const isSevere = ratio <= IMBALANCE.high && isMissed && (summary.problem === "binary" || rows >= 10);
  const fairMetric: Advice = {
    text: `Rank models by balanced accuracy, in which every class counts the same${summary.problem === "binary" ? ", and for which the decision threshold is tuned" : ""}.`,
    action: { label: "Rank by balanced accuracy", change: { set: { metric: "balanced_accuracy" } } },
  };
  return found(`One class is ${formatCount(Math.round(1 / ratio))} times as common as another.`, {
    severity: isSevere
      ? "high"
      : isMissed || (ratio <= IMBALANCE.medium && recall < GOOD_RECALL)
        ? "medium"
        : "low",
    confidence: 0.99,
    evidence: `${sizes}${recall === null ? "" : ` ${predictorName} finds ${percent(recall)} of the rarest.`} Always guessing the commonest is right ${percent(commonest / summary.rows.train)} of the time.`,
    columns: [summary.target],
    figures: {
      rarestRows: rows,
      rarestShare: share,
      commonestRows: commonest,
      ...(recall !== null && { recall }),
    },
    advice: [
      ...(MAJORITY_DOMINATED_METRICS.test(metric.name) ? [fairMetric] : []),
      ...tryClassWeights(evidence),
      {
        text: `Collect more rows of the rare class${summary.problem === "binary" ? "" : ", or merge it with a similar one"}.`,
      },
    ],
  });
}
