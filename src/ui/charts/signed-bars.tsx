import type { Data } from "plotly.js";
import type { Bar } from "./bar-chart.tsx";
import { Chart } from "./chart.tsx";
import type { ChartSpec } from "./chart-spec.ts";
import { categoryYAxis, type DrawContext, escapeLabel, PERCENT_TICKS, type PlotlyFigure } from "./figure.ts";

export interface SignedBar extends Bar {
  /** Where it starts, if not at the origin. */
  from?: number;
  /** Drawn as an error bar. */
  spread?: number;
}

interface Props {
  label: string;
  axis: string;
  bars: readonly SignedBar[];
  /** The position of the vertical reference line. */
  origin?: number;
  isPercent?: boolean;
}

/** Diverging bars, or a waterfall chart if they have `from`, with their values in a column at the right. */
export function signedBarsSpec({ label, axis, bars, origin = 0, isPercent }: Props): ChartSpec {
  const draw = ({ palette, labelLength }: DrawContext): PlotlyFigure => {
    const ends = bars.flatMap(({ from = origin, value, spread = 0 }) => [
      from + value - spread,
      from + value + spread,
    ]);
    const [low, high] = [Math.min(origin, ...ends), Math.max(origin, ...ends)];
    const padding = (high - low) / 40 || 1;
    const trace = {
      type: "bar",
      orientation: "h",
      base: bars.map(({ from = origin }) => from),
      x: bars.map(({ value }) => value),
      y: [...bars.keys()],
      error_x: {
        visible: bars.some(({ spread }) => spread),
        array: bars.map(({ spread = 0 }) => spread),
        color: palette.text,
        thickness: 1,
        width: 0,
      },
      hovertext: bars.map(({ name, text }) => `${escapeLabel(name)}: ${escapeLabel(text)}`),
      hoverinfo: "text",
      marker: { color: bars.map(({ value }) => (value < 0 ? palette.contrast : palette.accent)) },
    };
    const textWidth = 14 + 7 * Math.max(...bars.map(({ text }) => text.length));
    return {
      // Plotly's types lack `base`.
      data: [trace as Data],
      layout: {
        bargap: 0.35,
        margin: { t: 0, b: 8, l: 8, r: textWidth },
        xaxis: {
          title: { text: escapeLabel(axis, 2 * labelLength) },
          range: [low - padding, high + padding],
          tickangle: 0,
          nticks: Math.floor(labelLength / 4.5),
          tickformat: isPercent ? PERCENT_TICKS : "",
        },
        yaxis: categoryYAxis(
          bars.map(({ name }) => name),
          labelLength,
        ),
        shapes: [
          {
            type: "line",
            x0: origin,
            x1: origin,
            yref: "paper",
            y0: 0,
            y1: 1,
            line: { color: palette.neutral, width: 1 },
          },
        ],
        annotations: bars.map(({ text }, y) => ({
          text: escapeLabel(text),
          y,
          xref: "paper",
          x: 1,
          xanchor: "right",
          xshift: textWidth,
          showarrow: false,
          font: { color: palette.text },
        })),
      },
    };
  };
  // A waterfall step is listed by its length, and any other bar by its end.
  const data = () => ({
    columns: ["Name", axis, "Spread", "Starts at"],
    rows: bars.map(({ name, value, spread = null, from = null }) => [
      name,
      from === null ? origin + value : value,
      spread,
      from,
    ]),
  });
  return { label, height: 56 + bars.length * 28, draw, data };
}

export function SignedBars(props: Props) {
  return <Chart {...signedBarsSpec(props)} />;
}
