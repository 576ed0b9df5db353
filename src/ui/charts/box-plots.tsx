import type { Data } from "plotly.js";
import { Chart } from "./chart.tsx";
import type { ChartSpec } from "./chart-spec.ts";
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
function boxDrawing({ label, axis, boxes }: Props): ChartSpec {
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
  return {
    label,
    height: 70 + boxes.length * 38,
    draw,
    data: () => ({
      columns: ["Name", axis],
      rows: boxes.flatMap(({ name, values }) => values.map((value) => [name, value])),
    }),
  };
}

export function BoxPlots(props: Props) {
  return <Chart {...boxDrawing(props)} />;
}
