// Overfitting, underfitting and high variance. Scores are judged as skill, where 0 is guessing and 1 is perfect:
// R² for numbers, and 2 × ROC AUC − 1 for classes.
import { counted, quote } from "../../data/input-error.ts";
import { findColumn, type Table } from "../../data/table.ts";
import { merit } from "../../ml/evaluation/metrics/metric.ts";
import { models } from "../../ml/models/index.ts";
import { formatScore } from "../format.ts";
import { type Assessment, clear, confidenceFrom, found, percent, unknown } from "./assessment.ts";
import type { Advice, Change, Signals } from "./report.ts";
import type { Evidence } from "./signals.ts";

type Scores = NonNullable<Signals["scores"]>;

const FEWEST_ROWS = 30;
const WIDE_GAP = 0.2;
const LITTLE_SKILL = 0.15;
const FEW_ROWS_PER_COLUMN = 5;
const HOLDOUT_DROP = 0.15;
const MISSED_PATTERN = { share: 0.08, gain: 0.04 };
const WIDE_SPREAD = 0.12;
const FEWEST_STEADY_ROWS = 60;
/** They match their training rows by design, and are none the worse for it. */
const MEMORISERS = /Forest|ExtraTrees|Bagging|Boost|KNeighbors|Label|GaussianProcess/;
const NO_SCORES = "No model besides the baseline was scored on enough rows.";

export const skillOf = ({ metric }: Scores, score: number): number =>
  metric === "r2" ? score : 2 * score - 1;
const labelOf = ({ metric }: Scores): string => (metric === "r2" ? "R²" : "ROC AUC");
const shown = (score: number): string => score.toFixed(2);

/** Advice to add those of the models that the run did not try. */
export function tryModels(
  { design }: Evidence,
  text: string,
  wanted: NonNullable<Change["addModels"]>,
): Advice[] {
  const isTried = ({ name, params }: (typeof wanted)[number]): boolean =>
    design.contenders.some(
      ({ entry }) =>
        entry.model === name && Object.entries(params).every(([key, value]) => entry.params[key] === value),
    );
  const addModels = wanted.filter((model) => !isTried(model));
  if (addModels.length === 0) return [];
  const names = addModels.map(({ name }) => name).join(" and ");
  return [{ text: `${text}: ${names}.`, action: { label: `Add ${names}`, change: { addModels } } }];
}

function tuneIt({ design }: Evidence, text: string): Advice[] {
  return design.config.tune
    ? []
    : [{ text, action: { label: "Turn tuning on", change: { set: { tune: true } } } }];
}

function adviceOnOverfitting(evidence: Evidence): Advice[] {
  const sparse = evidence.design.plan.task === "regression" ? "LassoCV" : "LogisticRegressionCV";
  const { usedColumns, trainRows } = evidence.signals;
  return [
    ...tryModels(evidence, "Try models that hold themselves back", [
      { name: sparse, params: {} },
      { name: "RandomForest", params: {} },
    ]),
    ...tuneIt(evidence, "Tune the models, which finds how much to restrain each."),
    ...(trainRows < FEW_ROWS_PER_COLUMN * usedColumns
      ? [
          {
            text: "Use fewer columns: keep those that you have a reason to trust, or let preprocessing select the best.",
          },
        ]
      : []),
    { text: "Collect more rows." },
  ];
}

/** Whether the holdout is worse than cross-validation promised, by far more than its own interval allows. */
function fallsOnHoldout(
  { holdout: { score, low, high }, design, subject }: Evidence,
  scores: Scores,
): boolean {
  if (score === null || low === null || high === null || scores.holdout === null || !subject) return false;
  const drop = skillOf(scores, scores.crossValidated) - skillOf(scores, scores.holdout);
  return drop >= HOLDOUT_DROP && merit(design.metric, subject.score.mean - score) > 0.8 * (high - low);
}

export function assessOverfitting(evidence: Evidence): Assessment {
  const { scores, trainRows, usedColumns } = evidence.signals;
  if (!scores || scores.train === null || trainRows < FEWEST_ROWS) return unknown(NO_SCORES);
  const { model, train, crossValidated, holdout } = scores;
  const skill = Math.max(0, skillOf(scores, crossValidated));
  const gap = skillOf(scores, train) - skill;
  const comparison = `${model} scores ${shown(train)} on its training rows and ${shown(crossValidated)} on unseen ones (${labelOf(scores)}).`;
  // So does a model with a weight for every term of a text.
  const memorises =
    MEMORISERS.test(evidence.subject?.contender.entry.model ?? "") ||
    evidence.subject?.contender.shape.terms !== undefined;
  const isWide = trainRows < FEW_ROWS_PER_COLUMN * usedColumns;
  if (gap >= WIDE_GAP && (!memorises || isWide || (skill < LITTLE_SKILL && gap >= 0.5))) {
    const shape = isWide
      ? ` There are only ${counted(trainRows, "training row")} for ${counted(usedColumns, "column")}.`
      : "";
    return found("It learns its training rows, and not the pattern.", {
      severity: gap >= 0.5 && (isWide || !memorises) ? "high" : gap >= 0.25 ? "medium" : "low",
      confidence: confidenceFrom(gap, WIDE_GAP, 0.6) - (memorises ? 0.15 : 0),
      evidence: comparison + shape,
      columns: [],
      figures: { train, crossValidated, trainRows, usedColumns },
      advice: adviceOnOverfitting(evidence),
    });
  }
  if (holdout !== null && fallsOnHoldout(evidence, scores)) {
    const { time, testFile } = evidence.design.plan.validation;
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
  return clear(gap >= WIDE_GAP ? `${comparison} Such a gap is normal for this kind of model.` : comparison);
}

/** What would hand a model the pattern in one column or two. Only numbers can be squared or multiplied. */
export function featureFor(columns: readonly string[], table: Table): string {
  const names = columns.map(quote).join(" and ");
  const areNumbers = columns.every((name) => findColumn(table, name)?.kind === "numeric");
  if (columns.length > 1) return `combines ${names}${areNumbers ? ", such as their product" : ""}`;
  return areNumbers
    ? `bends ${names}, such as its square or its bands`
    : `sorts the values of ${names} into a few meaningful groups`;
}

export function assessUnderfitting(evidence: Evidence): Assessment {
  const { signals, pattern, subject } = evidence;
  const { scores, trainRows } = signals;
  if (!scores || !subject || trainRows < FEWEST_ROWS) return unknown(NO_SCORES);
  const { model, train, crossValidated } = scores;
  const skill = skillOf(scores, crossValidated);
  const isRigid = ["linear", "bayes"].includes(models.get(subject.contender.entry.model).family);
  const flexible = [
    ...tryModels(evidence, "Try models that find curves and interactions", [
      { name: "HistGradientBoosting", params: {} },
      { name: "RandomForest", params: {} },
    ]),
    ...(isRigid ? [] : tuneIt(evidence, "Tune the models, which may give them more freedom.")),
  ];
  const figures = { crossValidated, ...(train !== null && { train }) };
  // Timid probabilities leave a pattern too, even where the classes are told apart almost perfectly.
  const hasRoom = skill < 1 - MISSED_PATTERN.gain;
  if (hasRoom && pattern && pattern.share >= MISSED_PATTERN.share && pattern.gain >= MISSED_PATTERN.gain) {
    const names = pattern.columns.map(quote).join(" and ");
    return found("Its errors follow a pattern that it could have learned.", {
      severity: pattern.gain >= 0.3 ? "high" : pattern.gain >= 0.08 ? "medium" : "low",
      confidence: confidenceFrom(pattern.share, MISSED_PATTERN.share, 0.35),
      evidence: `${names} can still explain ${percent(pattern.share)} of the variation in the winner's errors. ${model} scores ${shown(crossValidated)} on unseen rows (${labelOf(scores)}).`,
      columns: pattern.columns,
      figures: { ...figures, residualShare: pattern.share },
      advice: [
        ...flexible,
        { text: `Add a column that ${featureFor(pattern.columns, evidence.design.table)}.` },
      ],
    });
  }
  const trainSkill = train === null ? skill : skillOf(scores, train);
  const isFlat = trainSkill - skill < WIDE_GAP && trainSkill < 2 * LITTLE_SKILL;
  const isWide = trainRows < FEW_ROWS_PER_COLUMN * signals.usedColumns;
  if (isFlat || (skill < LITTLE_SKILL && !isWide)) {
    const onTraining = isFlat && train !== null ? `, and only ${shown(train)} on its own training rows` : "";
    return found("No model finds much of a pattern.", {
      severity: skill < LITTLE_SKILL / 2 ? "high" : skill < LITTLE_SKILL ? "medium" : "low",
      confidence: confidenceFrom(-skill, -2 * LITTLE_SKILL, 0) - (isFlat ? 0.1 : 0.25),
      evidence: `The leading model, ${model}, scores ${shown(crossValidated)} on unseen rows${onTraining} (${labelOf(scores)}; guessing gets ${scores.metric === "r2" ? 0 : 0.5}).`,
      columns: [],
      figures,
      advice: [
        ...flexible,
        { text: "Add columns that bear on the outcome: those here may not hold the answer." },
      ],
    });
  }
  if (skill < LITTLE_SKILL)
    return unknown("There are too few rows for so many columns to tell whether a pattern was missed.");
  return clear(
    `${model} scores ${shown(crossValidated)} on unseen rows (${labelOf(scores)}), and ${hasRoom ? "no column explains much of the errors" : "that leaves little to gain"}.`,
  );
}

export function assessVariance(evidence: Evidence): Assessment {
  const { signals, design } = evidence;
  const { scores, trainRows } = signals;
  if (!scores) return unknown(NO_SCORES);
  const { model, folds, foldSpread } = scores;
  if (folds.length < 3)
    return unknown(
      `It takes three scored folds to see a spread, and there ${folds.length > 1 ? "are two" : "is one"}.`,
    );
  const [lowest, highest] = [Math.min(...folds), Math.max(...folds)];
  const spread =
    (skillOf(scores, foldSpread) - skillOf(scores, 0)) * Math.sqrt(folds.length / (folds.length - 1));
  const range = `Over ${folds.length} folds, ${model} scores from ${shown(lowest)} to ${shown(highest)} (${labelOf(scores)}; standard deviation ${formatScore(foldSpread)})`;
  const foldRows = design.folds[0].test.length;
  // On so few rows, the folds' scores can agree only by luck, unless they are near perfect.
  const restsOnFew = trainRows < FEWEST_STEADY_ROWS && skillOf(scores, scores.crossValidated) < 0.8;
  if (spread < WIDE_SPREAD && !restsOnFew)
    return trainRows < FEWEST_ROWS
      ? unknown(`${range}, but on too few rows to rely on.`)
      : clear(`${range}.`);
  const { scheme } = design.plan.validation;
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
  if (!design.config.ensemble)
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
