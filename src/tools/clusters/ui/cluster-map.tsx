import type { Data } from "plotly.js";
import { Chart } from "../../../ui/charts/chart.tsx";
import { type DrawContext, escapeLabel, type PlotlyFigure } from "../../../ui/charts/figure.ts";
import type { Exploration } from "../engine/explore.ts";

/** Colour alone cannot tell many clusters apart, so each also has a shape, and its number on the map. */
const COLOURS = ["#4e79d9", "#e08a1e", "#1fa187", "#cc6fae", "#8c6fe0", "#d9584a", "#39a9d4", "#9a9a2e"];
const SHAPES = ["circle", "diamond", "square", "triangle-up", "cross", "triangle-down", "x"];

export const colourOf = (cluster: number): string => COLOURS[cluster % COLOURS.length];

const upperMedian = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

interface Props extends Pick<Exploration, "points" | "clusters"> {
  chosen: number;
}

export function ClusterMap({ points, clusters, chosen }: Props) {
  const draw = ({ palette }: DrawContext): PlotlyFigure => {
    const groups = clusters
      .map((_, cluster) => ({ cluster, own: points.filter((point) => point.cluster === cluster) }))
      .filter(({ own }) => own.length > 0)
      .map((group) => ({ ...group, x: group.own.map(({ x }) => x), y: group.own.map(({ y }) => y) }));
    return {
      data: groups.map(
        ({ cluster, own, x, y }): Data => ({
          type: "scatter",
          mode: "markers",
          x,
          y,
          hovertext: own.map(({ text }) => `${cluster + 1}: ${escapeLabel(text, 70)}`),
          hoverinfo: "text",
          marker: {
            color: colourOf(cluster),
            symbol: SHAPES[cluster % SHAPES.length],
            size: cluster === chosen ? 8 : 6,
            opacity: cluster === chosen ? 0.95 : 0.55,
          },
        }),
      ),
      layout: {
        xaxis: { visible: false },
        yaxis: { visible: false },
        annotations: groups.map(({ cluster, x, y }) => ({
          x: upperMedian(x),
          y: upperMedian(y),
          text: String(cluster + 1),
          showarrow: false,
          font: { color: cluster === chosen ? palette.surface : palette.text },
          bgcolor: cluster === chosen ? palette.text : palette.surface,
          bordercolor: colourOf(cluster),
          borderpad: 2,
        })),
      },
    };
  };
  const data = () => ({
    columns: ["Cluster", "Text", "Across", "Up"],
    rows: points.map(({ cluster, text, x, y }) => [cluster + 1, text, x, y]),
  });
  return <Chart label="Map of the texts by cluster" height={380} draw={draw} data={data} />;
}
