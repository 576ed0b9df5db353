import { useCallback } from "react";
import { Chart } from "./chart.tsx";
import { type Canvas, type Figure, listAxis, namedAxis, plain } from "./figure.ts";

export interface Bar {
  name: string;
  value: number;
  /** The value as it is written beside the bar. */
  text: string;
}

const UPRIGHT_HEIGHT = 260;
const BAR_PITCH = 26;

export function BarList({
  label,
  bars,
  upright,
}: {
  label: string;
  bars: readonly Bar[];
  upright?: boolean;
}) {
  const draw = useCallback(
    ({ palette, labelLength }: Canvas): Figure => {
      const [names, values] = [bars.map(({ name }) => name), bars.map(({ value }) => value)];
      const places = [...bars.keys()];
      const valueAxis = { visible: false, range: [0, Math.max(...values) || 1] };
      const textWidth = 12 + 7 * Math.max(...bars.map(({ text }) => text.length));
      return {
        data: [
          {
            type: "bar",
            ...(upright ? { x: places, y: values } : { orientation: "h", x: values, y: places }),
            text: bars.map(({ text }) => text),
            textposition: "outside",
            cliponaxis: false,
            constraintext: "none",
            hovertext: bars.map(({ name, text }) => `${plain(name)}: ${text}`),
            hoverinfo: "text",
            marker: { color: palette.accent },
          },
        ],
        layout: upright
          ? {
              bargap: 0.5,
              margin: { t: 24, b: 8, l: 8, r: 8 },
              xaxis: namedAxis(names, Math.min(labelLength, Math.floor((2.6 * labelLength) / bars.length))),
              yaxis: valueAxis,
            }
          : {
              bargap: 0.35,
              margin: { t: 0, b: 0, l: 8, r: textWidth },
              xaxis: valueAxis,
              yaxis: listAxis(names, labelLength),
            },
      };
    },
    [bars, upright],
  );
  return (
    <Chart
      label={label}
      height={upright ? UPRIGHT_HEIGHT : Math.max(40, bars.length * BAR_PITCH)}
      draw={draw}
    />
  );
}
