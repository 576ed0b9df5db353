import { memo } from "react";
import { counted, formatPercent, formatScore, quote } from "../../format/index.ts";
import type { ClassCurves, Curve, OperatingPoint } from "../../ml/insight/curves.ts";
import { type XyAxis, XyPlot, type XySeries } from "../charts/xy-plot.tsx";
import { Note } from "../controls/notices.tsx";
import { Card } from "../controls/surfaces.tsx";

const MAX_OTHER_CURVES = 12;
const DIAGONAL: XySeries = { mark: "guide", x: [0, 1], y: [0, 1] };

const shareAxis = (title: string): XyAxis => ({ title, scale: "share" });

interface RankingProps {
  classes: readonly string[];
  curves: ClassCurves;
  /** Of the other classes, which are drawn faintly. */
  others: ClassCurves[];
  cut: OperatingPoint;
}

export function RankingCards({ classes, curves, others, cut }: RankingProps) {
  const { label, positives, negatives, auc, averagePrecision } = curves;
  const { truePositives, falsePositives } = cut;
  if (auc === null || averagePrecision === null) {
    return (
      <Card title="ROC and precision–recall">
        <Note>These curves need rows both of {quote(classes[label])} and of another class.</Note>
      </Card>
    );
  }
  const faint = others.toSorted((a, b) => b.positives - a.positives).slice(0, MAX_OTHER_CURVES);
  const plot = (
    name: string,
    curveOf: (each: ClassCurves) => Curve,
    axes: string[],
    guide: XySeries,
    dot: number[],
  ) => {
    const curve = curveOf(curves);
    const describe = (at: number): string =>
      `${axes[0]} ${formatPercent(curve.x[at])}, ${axes[1].toLowerCase()} ${formatPercent(curve.y[at])}`;
    return (
      <XyPlot
        label={name}
        x={shareAxis(axes[0])}
        y={shareAxis(axes[1])}
        series={[
          ...faint.map(
            (each): XySeries => ({
              mark: "faint line",
              ...curveOf(each),
              describe: () => classes[each.label],
            }),
          ),
          { ...guide, name: "Guessing" },
          { mark: "line", name: quote(classes[label]), ...curve, describe },
          { mark: "dot", name: "At the threshold", tone: "contrast", x: [dot[0]], y: [dot[1]] },
        ]}
      />
    );
  };
  const [recall, prevalence] = [truePositives / positives, positives / (positives + negatives)];
  const grey = faint.length > 0 ? " Other classes are grey." : "";
  return (
    <>
      <Card
        title="ROC curve"
        about={`The nearer the top left corner, the more it finds for few false alarms.${grey}`}
        actions={<span className="badge">ROC AUC {formatScore(auc)}</span>}
      >
        {plot("ROC curve", (each) => each.roc, ["False positive rate", "Recall"], DIAGONAL, [
          falsePositives / negatives,
          recall,
        ])}
      </Card>
      <Card
        title="Precision–recall curve"
        about={`The longer it stays high, the more it can find while still being right.${grey}`}
        actions={<span className="badge">Average precision {formatScore(averagePrecision)}</span>}
      >
        {plot(
          "Precision–recall curve",
          (each) => each.precisionRecall,
          ["Recall", "Precision"],
          { mark: "guide", x: [0, 1], y: [prevalence, prevalence] },
          [recall, truePositives / (truePositives + falsePositives)],
        )}
      </Card>
    </>
  );
}

/** Memoised, so that it is not redrawn while the threshold moves. */
export const CalibrationCard = memo(
  ({ name, calibration }: { name: string } & Pick<ClassCurves, "calibration">) => {
    const { x, y, rows } = calibration;
    return (
      <Card
        title="Calibration"
        about={`On the diagonal, the probabilities can be believed: of the rows given 70%, 70% are ${quote(name)}.`}
      >
        <XyPlot
          label="Calibration curve"
          x={shareAxis("Predicted probability")}
          y={shareAxis("Actual share")}
          series={[
            { ...DIAGONAL, name: "Perfect" },
            {
              mark: "line+markers",
              name: quote(name),
              x,
              y,
              describe: (at) =>
                `${counted(rows[at], "row")}: ${formatPercent(x[at])} predicted, ${formatPercent(y[at])} actual`,
            },
          ]}
        />
      </Card>
    );
  },
);
