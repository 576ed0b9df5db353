import { Chart } from "./chart.tsx";
import type { ChartSpec } from "./chart-spec.ts";
import {
  BUTTON_MARGIN,
  categoryAxis,
  categoryYAxis,
  type DrawContext,
  escapeLabel,
  type PlotlyFigure,
} from "./figure.ts";

export interface Bar {
  name: string;
  value: number;
  /** The value as it is written beside the bar. */
  text: string;
  /** Drawn in grey, as something to compare with. */
  isReference?: boolean;
}

const VERTICAL_HEIGHT = 260;
const BAR_PITCH = 26;

interface Props {
  label: string;
  bars: readonly Bar[];
  vertical?: boolean;
  /** Where the scale ends, if not at the longest bar. */
  max?: number;
}

export function barChartSpec({ label, bars, vertical, max }: Props): ChartSpec {
  const draw = ({ palette, labelLength }: DrawContext): PlotlyFigure => {
    const [names, values] = [bars.map(({ name }) => name), bars.map(({ value }) => value)];
    const positions = [...bars.keys()];
    const valueAxis = { visible: false, range: [0, (max ?? Math.max(...values)) || 1] };
    const textWidth = 12 + 7 * Math.max(...bars.map(({ text }) => text.length));
    return {
      data: [
        {
          type: "bar",
          ...(vertical ? { x: positions, y: values } : { orientation: "h", x: values, y: positions }),
          text: bars.map(({ text }) => escapeLabel(text)),
          textposition: "outside",
          cliponaxis: false,
          constraintext: "none",
          hovertext: bars.map(({ name, text }) => `${escapeLabel(name)}: ${escapeLabel(text)}`),
          hoverinfo: "text",
          marker: { color: bars.map(({ isReference }) => (isReference ? palette.neutral : palette.accent)) },
        },
      ],
      layout: vertical
        ? {
            bargap: 0.5,
            margin: { t: 24, b: 8, l: BUTTON_MARGIN, r: BUTTON_MARGIN },
            xaxis: categoryAxis(names, Math.min(labelLength, Math.floor((2.6 * labelLength) / bars.length))),
            yaxis: valueAxis,
          }
        : {
            bargap: 0.35,
            margin: { t: 0, b: BUTTON_MARGIN, l: 8, r: textWidth },
            xaxis: valueAxis,
            yaxis: categoryYAxis(names, labelLength),
          },
    };
  };
  return {
    label,
    height: vertical ? VERTICAL_HEIGHT : Math.max(40, bars.length * BAR_PITCH) + BUTTON_MARGIN,
    draw,
    data: () => ({
      columns: ["Name", "Value", "Shown as"],
      rows: bars.map(({ name, value, text }) => [name, value, text]),
    }),
  };
}

export function BarChart(props: Props) {
  return <Chart {...barChartSpec(props)} />;
}
