import type { PermutationImportance } from "../../analysis/inspection/importance.ts";
import type { ModelPerformance } from "../../analysis/inspection/performance.ts";
import type { PlanSummary } from "../../automl/result.ts";
import { counted, formatCount, formatTrimmed, percent, quote, scoreOrBlank } from "../../format/index.ts";
import { sum } from "../../math/statistics.ts";
import type { ClassCurves, Curve } from "../../ml/insight/curves.ts";
import type { ResidualSummary } from "../../ml/insight/residuals.ts";
import { taskOf } from "../../ml/target.ts";
import { winnerImportance, winnerPerformance } from "../analysis.ts";
import type { ArtefactSource } from "../artefact.ts";
import { bars, histogram } from "../charts/bars.ts";
import { heatMap } from "../charts/heat-map.ts";
import { type PlotSeries, plot } from "../charts/plot.ts";
import {
  aside,
  figures,
  present,
  type ReportFigure,
  type Section,
  section,
  table,
} from "../document/document.ts";
import { labelOf } from "./outcome.ts";

const MAX_DRAWN = { classes: 12, columns: 12 };
/** How far outside the actual values a prediction may lie, in widths of their range, before it flattens the rest. */
const MAX_OVERSHOOT = 2;
const DIAGONAL: PlotSeries = { x: [0, 1], y: [0, 1], as: "guide" };

function confusionFigure(confusion: number[][], classes: readonly string[]): ReportFigure | false {
  const cells = confusion.map((line) =>
    line.map((rows) => ({ strength: rows / (sum(line) || 1), text: formatCount(rows) })),
  );
  return (
    classes.length <= MAX_DRAWN.classes && {
      title: "Confusion matrix",
      about: "Actual classes down the side, predicted ones along the foot.",
      drawing: heatMap("Confusion matrix", classes, cells),
    }
  );
}

function curveFigures(all: readonly ClassCurves[], classes: readonly string[]): ReportFigure[] {
  const curves = all
    .filter(({ auc }) => auc !== null)
    .sort((a, b) => b.positives - a.positives)
    .slice(0, MAX_DRAWN.classes);
  if (curves.length === 0) return [];
  const [first, isBinary] = [curves[0], taskOf(classes.length) === "binary"];
  const lines = (pick: (each: ClassCurves) => Curve): PlotSeries[] =>
    curves.map((each) => ({ ...pick(each), as: "line", isFaint: !isBinary }));
  const about = (binary: string): string =>
    isBinary
      ? binary
      : `A line for each ${curves.length < classes.length ? `of the ${curves.length} commonest classes` : "class"}, against the rest.`;
  const share = first.positives / (first.positives + first.negatives);
  return present<ReportFigure>([
    {
      title: "ROC curve",
      about: about(`For ${quote(classes[1])}. The area is ${scoreOrBlank(first.auc)}.`),
      drawing: plot("False positive rate", "Recall", [DIAGONAL, ...lines(({ roc }) => roc)]),
    },
    {
      title: "Precision and recall",
      about: about(`Average precision is ${scoreOrBlank(first.averagePrecision)}; the dashes are guessing.`),
      drawing: plot("Recall", "Precision", [
        { x: [0, 1], y: isBinary ? [share, share] : [0, 0], as: "guide" },
        ...lines(({ precisionRecall }) => precisionRecall),
      ]),
    },
    isBinary && {
      title: "Calibration",
      about: "On the diagonal, a probability means what it says.",
      drawing: plot("Predicted probability", "Actual share", [
        DIAGONAL,
        { ...first.calibration, as: "line" },
        { ...first.calibration, as: "dots" },
      ]),
    },
  ]);
}

function residualFigures({
  actual,
  predicted,
  low,
  high,
  histogram: { start, width, counts },
}: ResidualSummary): ReportFigure[] {
  const ends = [Math.min(...actual), Math.max(...actual)];
  const reach = MAX_OVERSHOOT * (ends[1] - ends[0]) || Infinity;
  const isDrawn = (_: number, at: number): boolean =>
    predicted[at] >= ends[0] - reach && predicted[at] <= ends[1] + reach;
  const [x, y] = [actual.filter(isDrawn), predicted.filter(isDrawn)];
  const hidden = actual.length - x.length;
  const leftOut =
    hidden > 0 ? ` Too far from every actual value to draw: ${counted(hidden, "prediction")}.` : "";
  return [
    {
      title: "Predicted against actual",
      about: `${counted(actual.length, "row")}. Perfect predictions would lie on the dashes.${leftOut}`,
      drawing: plot("Actual", "Predicted", [
        { x, y, as: "dots", isFaint: true },
        { x: ends, y: ends, as: "guide" },
      ]),
    },
    {
      title: "Residuals",
      about: `Actual less predicted. Nine in ten lie between ${formatTrimmed(low)} and ${formatTrimmed(high)}.`,
      drawing: histogram(
        "Histogram of the residuals",
        counts,
        [start, start + width * counts.length].map(formatTrimmed),
      ),
    },
  ];
}

function importanceFigure({ columns }: PermutationImportance, { metric }: PlanSummary): ReportFigure | false {
  const lines = columns
    .slice(0, MAX_DRAWN.columns)
    .map(({ column, mean }) => ({ name: column, value: mean, text: formatTrimmed(mean) }));
  return (
    lines.length > 0 && {
      title: "What it relies on",
      about: `How much worse ${labelOf(metric)} gets when a column is shuffled.`,
      drawing: bars("Permutation importance", lines),
    }
  );
}

function classRows({ confusion }: ModelPerformance, classes: readonly string[]): string[][] {
  const ratio = (part: number, whole: number): string => (whole > 0 ? percent(part / whole, 1) : "–");
  return (confusion ?? []).map((line, label, all) => [
    classes[label],
    formatCount(sum(line)),
    ratio(line[label], sum(line)),
    ratio(line[label], sum(all.map((each) => each[label]))),
  ]);
}

export async function performanceSection(source: ArtefactSource): Promise<Section> {
  const { result } = source;
  const title = "How it predicts";
  const { value: performance, lacking } = await winnerPerformance(source);
  if (!performance) return section(title, [aside(`The charts were left out. ${lacking}`)]);
  const { rows, confusion, curves, residuals } = performance;
  const importance = await winnerImportance(source);
  return section(title, [
    aside(
      `From ${counted(rows, "out-of-fold prediction")} for training rows. The holdout has no part in these.`,
    ),
    figures("half", [
      confusion && confusionFigure(confusion, result.classes),
      ...curveFigures(curves, result.classes),
      ...(residuals ? residualFigures(residuals) : []),
      importance.value && importanceFigure(importance.value, result),
    ]),
    table(["Class", "Rows", "Recall", "Precision"], classRows(performance, result.classes)),
    importance.lacking && aside(`Permutation importance was left out. ${importance.lacking}`),
  ]);
}
