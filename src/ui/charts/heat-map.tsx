import type { Data, LayoutAxis } from "plotly.js";
import { formatCorrelation } from "../../format/index.ts";
import { Chart } from "./chart.tsx";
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

/** A rule of thumb. Plotly's automargin lays out each label separately and then redraws, which is slow for more. */
const MAX_AUTOMARGIN_NAMES = 12;

export function HeatMap({ label, names, values, symbol = "r", min = -1 }: Props) {
  const draw = ({ palette, labelLength }: DrawContext): PlotlyFigure => {
    const labels = names.map((name) => escapeLabel(name));
    const describe = (r: number | null, i: number, j: number): string =>
      `${labels[i]}<br>${labels[j]}<br>${r === null ? "One of them is constant" : `${symbol} = ${formatCorrelation(r)}`}`;
    // Values fit only in wide cells. `labelLength` is proportional to the width.
    const showsValues = names.length * 3 <= labelLength;
    const shades = showsValues ? paleColors(palette) : palette;
    const trace = {
      type: "heatmap",
      z: values,
      zmin: min,
      zmax: 1,
      xgap: 2,
      ygap: 2,
      text: values.map((row, i) => row.map((r, j) => describe(r, i, j))),
      hoverinfo: "text",
      texttemplate: showsValues ? "%{z:.2f}" : "",
      textfont: { color: palette.text },
      colorscale:
        min < 0
          ? [
              [0, shades.contrast],
              [min / (min - 1), shades.sunken],
              [1, shades.accent],
            ]
          : [
              [0, shades.sunken],
              [1, shades.accent],
            ],
      colorbar: { thickness: 8, outlinewidth: 0, nticks: 5 },
    };
    const maxLength = Math.min(labelLength, 22);
    const tickangle = names.length * 7 <= labelLength ? "auto" : names.length * 2 <= labelLength ? -60 : -90;
    const xaxis: Partial<LayoutAxis> = { ...categoryAxis(names, maxLength), tickangle };
    const yaxis = categoryYAxis(names, maxLength);
    const labelMargin = 16 + maxLabelWidth(names.map((name) => sanitiseLabel(name, maxLength)));
    // Plotly's types lack per-cell text for heat maps.
    return {
      data: [trace as unknown as Data],
      layout:
        names.length <= MAX_AUTOMARGIN_NAMES
          ? { xaxis, yaxis }
          : {
              xaxis: { ...xaxis, automargin: false },
              yaxis: { ...yaxis, automargin: false },
              margin: { t: 8, r: 64 + labelLength / 2, b: labelMargin, l: labelMargin },
            },
    };
  };
  const data = () => ({ columns: [symbol, ...names], rows: values.map((row, at) => [names[at], ...row]) });
  return <Chart label={label} height={Math.min(820, 170 + names.length * 24)} draw={draw} data={data} />;
}
