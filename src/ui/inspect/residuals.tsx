import { counted, formatCount, formatNumber, formatSigned } from "../../format/index.ts";
import type { ResidualSummary } from "../../ml/insight/residuals.ts";
import { XyPlot } from "../charts/xy-plot.tsx";
import { Card, Stat } from "../controls/surfaces.tsx";

const RESIDUAL_AXIS = { title: "Actual − predicted" };

const rangeOf = (values: readonly number[]): number[] => [Math.min(...values), Math.max(...values)];

interface Props {
  residuals: ResidualSummary;
  target: string;
  rows: number;
}

export function ResidualCards({ residuals, target, rows }: Props) {
  const { actual, predicted, mean, low, high, histogram } = residuals;
  const { start, width, counts } = histogram;
  const predictedAxis = { title: `Predicted ${target}` };
  const span = rangeOf([...actual, ...predicted]);
  const describe = (at: number): string =>
    `Predicted ${formatNumber(predicted[at])}, actually ${formatNumber(actual[at])}`;
  const sampled = actual.length < rows ? ` ${formatCount(actual.length)} rows are drawn.` : "";
  return (
    <>
      <div className="pair">
        <Card
          title="Predicted against actual"
          about={`Each dot is a row, and the nearer the line, the better its prediction.${sampled}`}
        >
          <XyPlot
            label="Predicted against actual"
            x={predictedAxis}
            y={{ title: `Actual ${target}` }}
            series={[
              { mark: "scatter", x: predicted, y: actual, describe },
              { mark: "guide", x: span, y: span },
            ]}
          />
        </Card>
        <Card
          title="Residuals"
          about="An even band around zero is healthy; a curve or a funnel is a pattern that the model missed."
        >
          <XyPlot
            label="Residuals against predictions"
            x={predictedAxis}
            y={RESIDUAL_AXIS}
            series={[
              {
                mark: "scatter",
                x: predicted,
                y: actual.map((value, at) => value - predicted[at]),
                describe,
              },
              { mark: "guide", x: rangeOf(predicted), y: [0, 0] },
            ]}
          />
        </Card>
      </div>
      <Card
        title="Size of the errors"
        about="A narrow heap centred on zero means small errors that lean neither way."
      >
        <dl className="stats">
          <Stat label="Mean residual" value={formatSigned(mean)} />
          <Stat label="Nine in ten lie from" value={`${formatSigned(low)} to ${formatSigned(high)}`} />
        </dl>
        <XyPlot
          label="Histogram of residuals"
          height={220}
          x={RESIDUAL_AXIS}
          y={{ title: "Rows" }}
          series={[
            {
              mark: "bars",
              x: counts.map((_, at) => start + (at + 0.5) * width),
              y: counts,
              describe: (at) => counted(counts[at], "row"),
            },
          ]}
        />
      </Card>
    </>
  );
}
