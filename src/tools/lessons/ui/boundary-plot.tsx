import type { Data, LayoutAxis } from "plotly.js";
import { Chart } from "../../../ui/charts/chart.tsx";
import type { DrawContext, Palette, PlotlyFigure } from "../../../ui/charts/figure.ts";
import type { ComplexityLevel, ValidationCurve } from "../engine/overfitting.ts";

const CLASSES = [
  { name: "Thrived", thrives: true, tone: "accent", symbol: "circle" },
  { name: "Wilted", thrives: false, tone: "contrast", symbol: "x" },
] as const;

const axis = (text: string, size: number): Partial<LayoutAxis> => ({
  title: { text },
  range: [0, size],
  constrain: "domain",
});

/** A heat map of the model's prediction for each cell of the grid. */
function boundary({ map }: ComplexityLevel, { side, size }: ValidationCurve, palette: Palette): Data {
  const edges = Array.from({ length: side + 1 }, (_, at) => (at * size) / side);
  return {
    type: "heatmap",
    x: edges,
    y: edges,
    z: Array.from({ length: side }, (_, row) => [...map.subarray(row * side, (row + 1) * side)]),
    zmin: 0,
    zmax: 1,
    colorscale: [
      [0, palette.contrast],
      [1, palette.accent],
    ],
    opacity: 0.22,
    showscale: false,
    hoverinfo: "skip",
  };
}

/** The seedlings and, with a level, the model's decision boundary behind them. */
export function BoundaryPlot({ curve, level }: { curve: ValidationCurve; level?: ComplexityLevel }) {
  const { points, side, size } = curve;
  const draw = ({ palette }: DrawContext): PlotlyFigure => ({
    data: [
      ...(level ? [boundary(level, curve, palette)] : []),
      ...CLASSES.map(({ name, thrives, tone, symbol }): Data => {
        const members = points.filter((point) => point.thrives === thrives);
        return {
          type: "scatter",
          mode: "markers",
          name,
          x: members.map(({ x }) => x),
          y: members.map(({ y }) => y),
          marker: { color: palette[tone], symbol, size: 7 },
          hoverinfo: "skip",
        };
      }),
    ],
    layout: {
      showlegend: true,
      legend: {
        orientation: "h",
        x: 0.5,
        xanchor: "center",
        y: 1,
        yanchor: "bottom",
        itemclick: false,
        itemdoubleclick: false,
      },
      xaxis: axis("Warmth", size),
      yaxis: { ...axis("Water", size), scaleanchor: "x", constraintoward: "top" },
    },
  });
  const cellOf = (value: number): number => Math.min(side - 1, Math.floor((value * side) / size));
  const data = () => ({
    columns: ["Warmth", "Water", "Seedling", ...(level ? ["The model says"] : [])],
    rows: points.map(({ x, y, thrives }) => [
      x,
      y,
      thrives ? "thrived" : "wilted",
      ...(level ? [level.map[cellOf(y) * side + cellOf(x)] ? "thrives" : "wilts"] : []),
    ]),
  });
  return (
    <Chart
      label={level ? "Decision boundary" : "Seedlings by warmth and water"}
      height={370}
      draw={draw}
      data={data}
    />
  );
}
