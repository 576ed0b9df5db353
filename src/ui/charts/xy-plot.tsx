import type { Data, LayoutAxis } from "plotly.js";
import { Chart } from "./chart.tsx";
import type { ChartData } from "./chart-spec.ts";
import { type DrawContext, escapeLabel, type Palette, PERCENT_TICKS, type PlotlyFigure } from "./figure.ts";

export interface XySeries {
  /** With a name it is in the legend. */
  name?: string;
  x: number[];
  y: number[];
  /** A guide is a dashed reference line. */
  mark: "line" | "line+markers" | "dot" | "scatter" | "bars" | "guide" | "faint line";
  tone?: keyof Palette;
  /** Drawn as error bars. */
  spread?: number[];
  /** A point's hover text. */
  describe?(at: number): string;
}

export interface XyAxis {
  title: string;
  /** Shares run from 0 to 100%, and percentages only as far as the data. Dates are milliseconds. */
  scale?: "share" | "percent" | "date";
}

interface Props {
  label: string;
  x: XyAxis;
  y: XyAxis;
  series: readonly XySeries[];
  height?: number;
}

const MAX_TITLE_LENGTH = 44;

function traceStyle({ mark, tone = "accent" }: XySeries, palette: Palette): Data {
  const color = palette[tone];
  const symbol = tone === "accent" ? "circle" : "diamond";
  const styles: Record<XySeries["mark"], Data> = {
    line: { mode: "lines", line: { color, width: 2.5 } },
    "line+markers": { mode: "lines+markers", line: { color, width: 2 }, marker: { color, symbol, size: 7 } },
    dot: {
      mode: "markers",
      marker: { color, symbol, size: 12, line: { color: palette.surface, width: 1.5 } },
    },
    scatter: { mode: "markers", marker: { color, size: 6, opacity: 0.45 } },
    bars: { type: "bar", marker: { color } },
    guide: { mode: "lines", line: { color: palette.neutral, width: 1.5, dash: "dash" } },
    "faint line": { mode: "lines", line: { color: palette.neutral, width: 1 }, opacity: 0.7 },
  };
  return styles[mark];
}

function layoutAxis({ title, scale }: XyAxis): Partial<LayoutAxis> {
  return {
    title: { text: escapeLabel(title, MAX_TITLE_LENGTH) },
    type: scale === "date" ? "date" : "linear",
    ...(scale === "percent" && { tickformat: PERCENT_TICKS }),
    ...(scale === "share" && { range: [-0.025, 1.025], tickformat: ".0%", dtick: 0.25 }),
  };
}

/** Unnamed guides are left out, as they are not data. */
function dataOf(x: XyAxis, y: XyAxis, series: readonly XySeries[]): ChartData {
  const listed = series.filter(({ mark, name }) => mark !== "guide" || name !== undefined);
  const rows = listed.flatMap((each, index) => {
    const unnamed = each.mark === "dot" ? "Marked point" : `Series ${index + 1}`;
    return each.x.map((xValue, at) => [
      each.name ?? (listed.length > 1 ? unnamed : null),
      x.scale === "date" ? new Date(xValue) : xValue,
      each.y[at],
      each.spread?.[at] ?? null,
      each.describe?.(at) ?? null,
    ]);
  });
  return { columns: ["Series", x.title, y.title, "Spread", "Details"], rows };
}

/** Lines and points over two numeric axes. Later series are drawn on top. */
export function XyPlot({ label, x, y, series, height = 300 }: Props) {
  const draw = ({ palette }: DrawContext): PlotlyFigure => ({
    data: series.map((each) => {
      const { name, spread, describe, tone = "accent" } = each;
      return {
        type: "scatter",
        // Plotly would read a number of milliseconds in the local time zone.
        x: x.scale === "date" ? each.x.map((time) => new Date(time).toISOString()) : each.x,
        y: each.y,
        name: name && escapeLabel(name, MAX_TITLE_LENGTH),
        showlegend: name !== undefined,
        hovertext: describe && each.x.map((_, at) => escapeLabel(describe(at), 200)),
        hoverinfo: describe ? "text" : "skip",
        ...(spread && {
          error_y: { type: "data", array: spread, color: palette[tone], thickness: 1, width: 0 },
        }),
        ...traceStyle(each, palette),
      } as Data;
    }),
    layout: {
      showlegend: series.some(({ name }) => name !== undefined),
      legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", itemclick: false, itemdoubleclick: false },
      bargap: 0.08,
      xaxis: layoutAxis(x),
      yaxis: layoutAxis(y),
    },
  });
  return <Chart label={label} height={height} draw={draw} data={() => dataOf(x, y, series)} />;
}
