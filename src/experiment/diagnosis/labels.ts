// Faults of the target itself: wrong values, and rare classes.
import { counted, quote } from "../../data/input-error.ts";
import { type Assessment, clear, confidenceFrom, found, percent, unknown } from "./assessment.ts";
import { skillOf, tryModels } from "./fit.ts";
import type { Advice } from "./report.ts";
import type { Evidence } from "./signals.ts";

const FEWEST_TESTED_ROWS = 100;
const LEAST_SKILL = 0.25;
/** The error rate among the surest predictions that suggests wrong labels. */
const LEAST_FLOOR = 0.05;
/** That as a share of the rate among middling ones, which more classes raise, as they have more borders. */
const LEAST_FLATNESS = { binary: 0.45, multiclass: 0.35 };
const OUTLIERS = { share: 0.015, errorShare: 0.35 };
/** The rarest class's size as a share of the commonest's. */
const IMBALANCE = { low: 1 / 4, medium: 1 / 8, high: 1 / 18 };
const BLIND_METRICS = /^(accuracy|roc_auc|log_loss|brier_score)|_weighted$/;

function checkTheRows(target: string): Advice {
  return {
    text: `Check ${quote(target)} in the worst-predicted rows against its source, and correct or remove what is wrong.`,
  };
}

function assessWrongNumbers(evidence: Evidence): Assessment {
  const { signals, design, testedRows } = evidence;
  const { share = 0, errorShare = 0 } = signals.outliers ?? {};
  const rows = Math.round(share * testedRows);
  if (share < OUTLIERS.share || errorShare < OUTLIERS.errorShare || rows < 4)
    return clear(`${percent(share)} of the rows are missed by far more than is usual.`);
  const byAbsoluteError: Advice = {
    text: "Rank models by mean absolute error, which a few wild values sway less.",
    action: { label: "Rank by absolute error", change: { set: { metric: "mae" } } },
  };
  return found("A few values are far from anything that the columns predict.", {
    severity: share >= 0.03 && errorShare >= 0.6 ? "medium" : "low",
    confidence: confidenceFrom(errorShare, OUTLIERS.errorShare, 1) - 0.1,
    evidence: `${counted(rows, "row")} of ${testedRows.toLocaleString("en-US")} (${percent(share)}) are missed by over four times the usual error, and make up ${percent(errorShare)} of all squared error. Their ${quote(design.plan.target)} is wrong, or depends on something that is not in the table.`,
    columns: [design.plan.target],
    figures: { outlierShare: share, errorShare, rows: testedRows },
    advice: [
      checkTheRows(design.plan.target),
      ...tryModels(evidence, "Try a model that resists wild values", [{ name: "Huber", params: {} }]),
      ...(["rmse", "mse", "r2"].includes(design.metric.name) ? [byAbsoluteError] : []),
    ],
  });
}

export function assessLabelNoise(evidence: Evidence): Assessment {
  const { signals, design, testedRows } = evidence;
  const { scores, errorsByConfidence } = signals;
  if (!scores || testedRows < FEWEST_TESTED_ROWS)
    return unknown(
      `It takes a model's predictions for ${FEWEST_TESTED_ROWS} rows, and there are ${testedRows}.`,
    );
  const isWeak = skillOf(scores, scores.crossValidated) < LEAST_SKILL;
  const tooWeak = unknown("The models predict too little to tell wrong values from hard rows.");
  if (design.plan.task === "regression") {
    // Wild values alone can bring R² down, so a weak model may still show them.
    const assessment = assessWrongNumbers(evidence);
    return isWeak && assessment.outcome === "clear" ? tooWeak : assessment;
  }
  if (isWeak) return tooWeak;
  if (!errorsByConfidence)
    return unknown("The winner is equally sure of most rows, so its surest errors cannot be picked out.");
  const [surest, middle, least] = errorsByConfidence;
  const flatness = surest / Math.max(middle, surest);
  const leastFlatness = LEAST_FLATNESS[design.plan.problem === "binary" ? "binary" : "multiclass"];
  const errors = (surest * testedRows) / 3;
  const rates = `The winner is wrong in ${percent(surest)} of the third of the rows where it is surest, against ${percent(middle)} of the middle third and ${percent(least)} of the rest.`;
  if (surest < LEAST_FLOOR || errors < 5 || flatness < leastFlatness) return clear(rates);
  return found(`Up to about ${percent(surest)} of the labels may be wrong.`, {
    severity:
      surest >= 0.15 && flatness >= 0.8 && errors >= 50
        ? "high"
        : surest >= 0.08 && flatness >= 0.55
          ? "medium"
          : "low",
    confidence: confidenceFrom(flatness * Math.min(1, errors / 25), leastFlatness, 1) - 0.1,
    evidence: `${rates} Errors that stay however clear the case suggest that ${quote(design.plan.target)} is wrong there, or depends on something that is not in the table.`,
    columns: [design.plan.target],
    figures: {
      surestErrorRate: surest,
      middleErrorRate: middle,
      leastSureErrorRate: least,
      rows: testedRows,
    },
    advice: [
      checkTheRows(design.plan.target),
      ...tryModels(evidence, "Try a model with large leaves, which outvote a wrong label", [
        { name: "RandomForest", params: { min_samples_leaf: 10 } },
      ]),
      { text: "Expect no model to score perfectly: the holdout labels have the same faults." },
    ],
  });
}

export function assessImbalance(evidence: Evidence): Assessment {
  const { signals, design, classSizes } = evidence;
  const { plan, metric } = design;
  if (plan.task === "regression")
    return {
      outcome: "not_applicable",
      summary: "The target is a number, so it has no classes.",
      findings: [],
    };
  const { rows, share, recall } = signals.classes.find((each) => each.rows > 0) ?? signals.classes[0];
  const commonest = Math.max(...classSizes);
  const ratio = rows / commonest;
  const sizes = `The rarest class has ${counted(rows, "training row")} (${percent(share)}), and the commonest ${commonest.toLocaleString("en-US")}.`;
  if (ratio > IMBALANCE.low) return clear(sizes);
  const isMissed = recall === null || recall < 0.5;
  // One stray label among many classes says little about the model as a whole.
  const isGrave = ratio <= IMBALANCE.high && isMissed && (plan.problem === "binary" || rows >= 10);
  const fairMetric: Advice = {
    text: `Rank models by balanced accuracy, in which every class counts the same${plan.problem === "binary" ? ", and for which the decision threshold is tuned" : ""}.`,
    action: { label: "Rank by balanced accuracy", change: { set: { metric: "balanced_accuracy" } } },
  };
  return found(`One class is ${Math.round(1 / ratio).toLocaleString("en-US")} times as common as another.`, {
    severity: isGrave ? "high" : ratio <= IMBALANCE.medium || isMissed ? "medium" : "low",
    confidence: 0.99,
    evidence: `${sizes}${recall === null ? "" : ` The winner finds ${percent(recall)} of the rarest.`} Always guessing the commonest is right ${percent(commonest / plan.rows.train)} of the time.`,
    columns: [plan.target],
    figures: {
      rarestRows: rows,
      rarestShare: share,
      commonestRows: commonest,
      ...(recall !== null && { recall }),
    },
    advice: [
      ...(BLIND_METRICS.test(metric.name) ? [fairMetric] : []),
      ...tryModels(evidence, 'Try a model with class_weight "balanced"', [
        { name: "HistGradientBoosting", params: { class_weight: "balanced" } },
      ]),
      {
        text: `Collect more rows of the rare class${plan.problem === "binary" ? "" : ", or merge it with a like one"}.`,
      },
    ],
  });
}
