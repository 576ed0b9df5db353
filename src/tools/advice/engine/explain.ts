// Tells a language model how a run went. Every line is built here from numbers and names: the result's own
// sentences (warnings, reasons, evidence) may quote a cell or a class, and are never passed on.

import { type Signals, severeLeaks } from "../../../automl/diagnosis.ts";
import { summarizeScores } from "../../../automl/features/dataset-summary.ts";
import type { Hypotheses } from "../../../automl/llm-report.ts";
import type { RunFacts } from "../../../automl/result.ts";
import { percent } from "../../../format/index.ts";
import type { Answer, Ask } from "../../../llm/language-model.ts";
import { type DatasetSummary, describeScores } from "../../../llm/prompts/dataset-summary.ts";
import { promptNumber, promptQuote } from "../../../llm/prompts/prompt-text.ts";
import type { Prose } from "../../../llm/prompts/prose.ts";
import { askForHypotheses, askForSummary } from "./prompts/explanations.ts";

const MAX_NAMED = 3;
const MAX_CLASSES = 6;

const VERDICTS = {
  better: "reliably better than guessing",
  "no-better": "no better than guessing",
  unknown: "too few rows to judge",
};

const truthy = (lines: readonly (string | false | null | undefined)[]): string[] =>
  lines.flatMap((line) => line || []);
const quoteColumns = (columns: readonly string[]): string =>
  columns
    .slice(0, MAX_NAMED)
    .map((name) => promptQuote(name))
    .join(", ");
const figureOrNone = (value: number | null): string => (value === null ? "none" : promptNumber(value));

function findingLines({ diagnosis }: RunFacts): string[] {
  return diagnosis.map(
    ({ kind, severity, confidence, columns }) =>
      `Finding: ${kind.replace("_", " ")}, ${severity} severity, confidence ${confidence.toFixed(2)}${columns.length > 0 ? `, in ${quoteColumns(columns)}` : ""}.`,
  );
}

function outcomeLines(result: RunFacts): string[] {
  const { best, holdout, verdict, leaderboard, secondaryMetric, diagnosis } = result;
  const second = holdout?.metrics[secondaryMetric];
  return truthy([
    severeLeaks(diagnosis).length > 0 &&
      "A column gives the target away, so none of these scores can be trusted. Say that first.",
    best &&
      `Winner: ${best.id}, of ${leaderboard.filter(({ status }) => status === "ok").length} scored, with ${promptNumber(best.mean)} in cross-validation.`,
    holdout &&
      verdict &&
      `Final test on ${holdout.rows} unseen rows: ${figureOrNone(holdout.score)}, 95% interval ${figureOrNone(holdout.low)} to ${figureOrNone(holdout.high)}; guessing scores ${figureOrNone(holdout.baseline)}. Verdict: ${VERDICTS[verdict.kind]}.`,
    second !== undefined &&
      `${secondaryMetric} on the holdout: ${promptNumber(second)}; guessing scores ${figureOrNone(holdout?.baselines?.[secondaryMetric] ?? null)}.`,
  ]);
}

/** Without the holdout's score: advice steers the next run. */
function signalLines(signals: Signals): string[] {
  const {
    scores,
    classes,
    columnPower,
    correlatedPairs,
    residualPattern,
    errorsByConfidence,
    outliers,
    duplicateShare,
  } = signals;
  return truthy([
    scores &&
      `${scores.model}, by ${scores.metric}: ${figureOrNone(scores.train)} on training rows, ${promptNumber(scores.crossValidated)} in cross-validation, sd ${promptNumber(scores.foldSpread)} over the folds.`,
    classes.length > 0 &&
      `Rarest classes: ${classes
        .slice(0, MAX_CLASSES)
        .map(
          ({ share, rows, recall }) => `${percent(share, 1)} (${rows} rows, recall ${figureOrNone(recall)})`,
        )
        .join(", ")}.`,
    errorsByConfidence &&
      `Error rate in the surest, middle and least sure third of predictions: ${errorsByConfidence.map((rate) => percent(rate, 1)).join(", ")}.`,
    outliers &&
      `${percent(outliers.share, 1)} of rows are missed by far, and make ${percent(outliers.errorShare, 1)} of the squared error.`,
    duplicateShare > 0 &&
      `${percent(duplicateShare, 1)} of holdout rows have a copy among the training rows.`,
    residualPattern &&
      `${percent(residualPattern.share, 1)} of the errors' variation is still explained by ${quoteColumns(residualPattern.columns)}.`,
    ...columnPower
      .slice(0, MAX_NAMED)
      .map(
        ({ column, power }) => `${promptQuote(column)} alone explains ${percent(power, 1)} of the target.`,
      ),
    ...correlatedPairs
      .slice(0, MAX_NAMED)
      .map(({ columns, strength }) => `Closely related: ${quoteColumns(columns)} (${strength.toFixed(2)}).`),
  ]);
}

const scoreLines = ({ leaderboard, metric }: RunFacts): string =>
  describeScores(summarizeScores(leaderboard, metric));

/** The diagnosis also looks at columns that the user left out, which a prompt must never name. */
function restrictToDataset(result: RunFacts, dataset: DatasetSummary): RunFacts {
  const names = new Set(dataset.columns.map(({ name }) => name));
  const isShared = (column: string): boolean => names.has(column);
  const { diagnosis, signals } = result;
  return {
    ...result,
    diagnosis: diagnosis.map((finding) => ({ ...finding, columns: finding.columns.filter(isShared) })),
    signals: signals && {
      ...signals,
      columnPower: signals.columnPower.filter(({ column }) => isShared(column)),
      correlatedPairs: signals.correlatedPairs.filter(({ columns }) => columns.every(isShared)),
      residualPattern: signals.residualPattern?.columns.every(isShared) ? signals.residualPattern : null,
    },
  };
}

export function summarizeRun(
  fullResult: RunFacts,
  dataset: DatasetSummary,
  ask: Ask,
): Promise<Answer<Prose>> {
  const result = restrictToDataset(fullResult, dataset);
  return askForSummary(ask, dataset, [...outcomeLines(result), scoreLines(result), ...findingLines(result)]);
}

export function suggestHypotheses(
  fullResult: RunFacts,
  dataset: DatasetSummary,
  ask: Ask,
): Promise<Answer<Hypotheses>> {
  const result = restrictToDataset(fullResult, dataset);
  const signals = result.signals ? signalLines(result.signals) : [];
  return askForHypotheses(ask, dataset, [scoreLines(result), ...findingLines(result), ...signals]);
}
