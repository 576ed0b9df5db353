import type { Trial } from "../../ml/search/study.ts";
import { Chart } from "../charts/chart.tsx";
import { type Canvas, type Figure, plain } from "../charts/figure.ts";
import { usePages } from "../controls/pager.tsx";
import { controlLabel } from "../wording.ts";
import { nameFirst } from "./joint-names.ts";
import { type Axis, trialData } from "./parameter-axes.ts";
import { trialMarks } from "./trial-chart.tsx";

interface Props {
  score: Axis;
  trials: Trial[];
}

function Slice({ axis, score, trials }: Props & { axis: Axis }) {
  const placed = trials.filter((trial) => axis.place(trial) !== undefined);
  const draw = ({ palette }: Canvas): Figure => ({
    data: trialMarks(placed, (trial) => axis.place(trial) ?? 0, palette),
    layout: {
      xaxis: {
        title: { text: plain(nameFirst(axis.name), 40) + (axis.isLog ? " (log)" : "") },
        // Plotly hides a label that would cross the edge.
        range: axis.ticks.some(({ text }) => text.length > 8) ? [-0.4, 1.4] : [-0.1, 1.1],
        tickvals: axis.ticks.map(({ at }) => at),
        ticktext: axis.ticks.map(({ text }) => plain(text, 16)),
      },
      yaxis: { title: { text: plain(score.name, 24) } },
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

export function Slices({ axes, score, trials }: Props & { axes: Axis[] }) {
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
