import { useCallback } from "react";
import { Chart } from "./chart.tsx";
import { type Canvas, type Figure, listAxis, plain } from "./figure.ts";

export interface Bar {
  name: string;
  value: number;
  /** The value as it is written beside the bar. */
  text: string;
}

export function BarList({ label, bars }: { label: string; bars: readonly Bar[] }) {
  const draw = useCallback(
    ({ palette, labelLength }: Canvas): Figure => ({
      data: [
        {
          type: "bar",
          orientation: "h",
          x: bars.map(({ value }) => value),
          y: bars.map((_, at) => at),
          text: bars.map(({ text }) => text),
          textposition: "outside",
          cliponaxis: false,
          hovertext: bars.map(({ name, text }) => `${plain(name)}: ${text}`),
          hoverinfo: "text",
          marker: { color: palette.accent },
        },
      ],
      layout: {
        bargap: 0.35,
        margin: { t: 0, b: 0, l: 8, r: 12 + 7 * Math.max(...bars.map(({ text }) => text.length)) },
        xaxis: { visible: false, range: [0, Math.max(...bars.map(({ value }) => value)) || 1] },
        yaxis: listAxis(
          bars.map(({ name }) => name),
          labelLength,
        ),
      },
    }),
    [bars],
  );
  return <Chart label={label} height={bars.length * (bars.length > 4 ? 26 : 40)} draw={draw} />;
}
