import type { Data } from "plotly.js";
import { Chart } from "./chart.tsx";
import type { Drawing } from "./drawing.ts";
import { type Canvas, type Figure, listAxis, namedAxis, plain } from "./figure.ts";

interface Props {
  label: string;
  names: readonly string[];
  /** For each pair of names; null where one of the two is constant. */
  values: (number | null)[][];
  symbol?: string;
  /** The colours run from here to 1. */
  lowest?: number;
}

function heatDrawing({ label, names, values, symbol = "r", lowest = -1 }: Props): Drawing {
  const draw = ({ palette, labelLength }: Canvas): Figure => {
    const describe = (r: number | null, i: number, j: number): string =>
      `${plain(names[i])}<br>${plain(names[j])}<br>${r === null ? "One of them is constant" : `${symbol} = ${r.toFixed(2)}`}`;
    const map = {
      type: "heatmap",
      z: values,
      zmin: lowest,
      zmax: 1,
      xgap: 2,
      ygap: 2,
      text: values.map((row, i) => row.map((r, j) => describe(r, i, j))),
      hoverinfo: "text",
      // Figures fit only where cells are wide, which the room for labels also measures.
      texttemplate: names.length * 3 <= labelLength ? "%{z:.2f}" : "",
      colorscale:
        lowest < 0
          ? [
              [0, palette.contrast],
              [lowest / (lowest - 1), palette.sunken],
              [1, palette.accent],
            ]
          : [
              [0, palette.sunken],
              [1, palette.accent],
            ],
      colorbar: { thickness: 8, outlinewidth: 0, nticks: 5 },
    };
    const most = Math.min(labelLength, 22);
    // Plotly's types know no text for each cell of a heat map.
    return {
      data: [map as unknown as Data],
      layout: {
        xaxis: {
          ...namedAxis(names, most),
          tickangle: names.length * 7 <= labelLength ? "auto" : names.length * 2 <= labelLength ? -60 : -90,
        },
        yaxis: listAxis(names, most),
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
