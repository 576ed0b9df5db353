import type { Trial } from "../../ml/search/study.ts";
import { Chart } from "../charts/chart.tsx";
import { type DrawContext, escapeLabel, type PlotlyFigure } from "../charts/figure.ts";
import { usePages } from "../controls/pager.tsx";
import { controlLabel } from "../labels.ts";
import { type ParameterAxis, trialData } from "./parameter-axes.ts";
import { paramLabel } from "./parameter-names.ts";
import { trialTraces } from "./trial-chart.tsx";

interface Props {
  score: ParameterAxis;
  trials: Trial[];
}

function Slice({ axis, score, trials }: Props & { axis: ParameterAxis }) {
  const placed = trials.filter((trial) => axis.position(trial) !== undefined);
  const draw = ({ palette }: DrawContext): PlotlyFigure => ({
    data: trialTraces(placed, (trial) => axis.position(trial) ?? 0, palette),
    layout: {
      xaxis: {
        title: { text: escapeLabel(paramLabel(axis.name), 40) + (axis.isLog ? " (log)" : "") },
        // Plotly hides a label that would cross the edge.
        range: axis.ticks.some(({ text }) => text.length > 8) ? [-0.4, 1.4] : [-0.1, 1.1],
        tickvals: axis.ticks.map(({ at }) => at),
        ticktext: axis.ticks.map(({ text }) => escapeLabel(text, 16)),
      },
      yaxis: { title: { text: escapeLabel(score.name, 24) } },
    },
  });
  return (
    <Chart
      label={`Score against ${controlLabel(axis.name)}`}
      height={210}
      draw={draw}
      data={() => trialData([axis, score], placed)}
    />
  );
}

export function Slices({ axes, score, trials }: Props & { axes: ParameterAxis[] }) {
  const { shown, pager } = usePages(axes, 6);
  return (
    <>
      <div className="slices">
        {shown.map((axis) => (
          <Slice key={axis.name} axis={axis} score={score} trials={trials} />
        ))}
      </div>
      {pager}
    </>
  );
}
