import type { Data } from "plotly.js";
import { Chart } from "./chart.tsx";
import { categoryYAxis, type DrawContext, escapeLabel, type PlotlyFigure } from "./figure.ts";

export interface Box {
  name: string;
  values: number[];
  isHighlighted: boolean;
}

interface Props {
  label: string;
  axis: string;
  boxes: readonly Box[];
}

/** A box for each name, with every value as a dot. */
export function BoxPlots({ label, axis, boxes }: Props) {
  const draw = ({ palette, labelLength }: DrawContext): PlotlyFigure => ({
    data: boxes.map(({ values, isHighlighted: isMarked }, at): Data => {
      const color = isMarked ? palette.accent : palette.neutral;
      return {
        type: "box",
        orientation: "h",
        x: values,
        y: values.map(() => at),
        boxpoints: "all",
        pointpos: 0,
        jitter: 0,
        hoveron: "points",
        hoverinfo: "x",
        line: { color, width: isMarked ? 2 : 1.25 },
        marker: { color, size: 5 },
      };
    }),
    layout: {
      xaxis: { title: { text: escapeLabel(axis) } },
      yaxis: categoryYAxis(
        boxes.map(({ name }) => name),
        labelLength,
      ),
    },
  });
  const data = () => ({
    columns: ["Name", axis],
    rows: boxes.flatMap(({ name, values }) => values.map((value) => [name, value])),
  });
  return <Chart label={label} height={70 + boxes.length * 38} draw={draw} data={data} />;
}
