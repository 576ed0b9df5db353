import type { Data, LayoutAxis } from "plotly.js";
import { formatCorrelation } from "../../format/scores.ts";
import { Chart } from "./chart.tsx";
import type { ChartSpec } from "./chart-spec.ts";
import {
  categoryAxis,
  categoryYAxis,
  type DrawContext,
  escapeLabel,
  maxLabelWidth,
  type PlotlyFigure,
  paleColors,
  sanitiseLabel,
} from "./figure.ts";

interface Props {
  label: string;
  names: readonly string[];
  /** For each pair of names; null where one of the two is constant. */
  values: (number | null)[][];
  symbol?: string;
  /** The colours run from here to 1. */
  min?: number;
}

/** Beyond this, Plotly takes too long to find the margins, as it lays out each label by itself and then draws again. */
const MANY_NAMES = 12;

function heatDrawing({ label, names, values, symbol = "r", min: lowest = -1 }: Props): ChartSpec {
  const draw = ({ palette, labelLength }: DrawContext): PlotlyFigure => {
    const labels = names.map((name) => escapeLabel(name));
    const describe = (r: number | null, i: number, j: number): string =>
      `${labels[i]}<br>${labels[j]}<br>${r === null ? "One of them is constant" : `${symbol} = ${formatCorrelation(r)}`}`;
    // Figures fit only where cells are wide, which the room for labels also measures.
    const hasFigures = names.length * 3 <= labelLength;
    const shades = hasFigures ? paleColors(palette) : palette;
    const map = {
      type: "heatmap",
      z: values,
      zmin: lowest,
      zmax: 1,
      xgap: 2,
      ygap: 2,
      text: values.map((row, i) => row.map((r, j) => describe(r, i, j))),
      hoverinfo: "text",
      texttemplate: hasFigures ? "%{z:.2f}" : "",
      textfont: { color: palette.text },
      colorscale:
        lowest < 0
          ? [
              [0, shades.contrast],
              [lowest / (lowest - 1), shades.sunken],
              [1, shades.accent],
            ]
          : [
              [0, shades.sunken],
              [1, shades.accent],
            ],
      colorbar: { thickness: 8, outlinewidth: 0, nticks: 5 },
    };
    const most = Math.min(labelLength, 22);
    const tickangle = names.length * 7 <= labelLength ? "auto" : names.length * 2 <= labelLength ? -60 : -90;
    const xaxis: Partial<LayoutAxis> = { ...categoryAxis(names, most), tickangle };
    const yaxis = categoryYAxis(names, most);
    const room = 16 + maxLabelWidth(names.map((name) => sanitiseLabel(name, most)));
    // Plotly's types know no text for each cell of a heat map.
    return {
      data: [map as unknown as Data],
      layout:
        names.length <= MANY_NAMES
          ? { xaxis, yaxis }
          : {
              xaxis: { ...xaxis, automargin: false },
              yaxis: { ...yaxis, automargin: false },
              margin: { t: 8, r: 64 + labelLength / 2, b: room, l: room },
            },
    };
  };
  return {
    label,
    height: Math.min(820, 170 + names.length * 24),
    draw,
    data: () => ({ columns: [symbol, ...names], rows: values.map((row, at) => [names[at], ...row]) }),
  };
}

export function HeatMap(props: Props) {
  return <Chart {...heatDrawing(props)} />;
}
