import { Chart } from "./chart.tsx";
import type { Drawing } from "./drawing.ts";
import { BUTTON_ROOM, type Canvas, type Figure, listAxis, namedAxis, plain } from "./figure.ts";

export interface Bar {
  name: string;
  value: number;
  /** The value as it is written beside the bar. */
  text: string;
  /** Drawn in grey, as something to compare with. */
  isReference?: boolean;
}

const UPRIGHT_HEIGHT = 260;
const BAR_PITCH = 26;

interface Props {
  label: string;
  bars: readonly Bar[];
  upright?: boolean;
  /** Where the scale ends, if not at the longest bar. */
  most?: number;
}

export function barDrawing({ label, bars, upright, most }: Props): Drawing {
  const draw = ({ palette, labelLength }: Canvas): Figure => {
    const [names, values] = [bars.map(({ name }) => name), bars.map(({ value }) => value)];
    const places = [...bars.keys()];
    const valueAxis = { visible: false, range: [0, (most ?? Math.max(...values)) || 1] };
    const textWidth = 12 + 7 * Math.max(...bars.map(({ text }) => text.length));
    return {
      data: [
        {
          type: "bar",
          ...(upright ? { x: places, y: values } : { orientation: "h", x: values, y: places }),
          text: bars.map(({ text }) => plain(text)),
          textposition: "outside",
          cliponaxis: false,
          constraintext: "none",
          hovertext: bars.map(({ name, text }) => `${plain(name)}: ${plain(text)}`),
          hoverinfo: "text",
          marker: { color: bars.map(({ isReference }) => (isReference ? palette.neutral : palette.accent)) },
        },
      ],
      layout: upright
        ? {
            bargap: 0.5,
            margin: { t: 24, b: 8, l: BUTTON_ROOM, r: BUTTON_ROOM },
            xaxis: namedAxis(names, Math.min(labelLength, Math.floor((2.6 * labelLength) / bars.length))),
            yaxis: valueAxis,
          }
        : {
            bargap: 0.35,
            margin: { t: 0, b: BUTTON_ROOM, l: 8, r: textWidth },
            xaxis: valueAxis,
            yaxis: listAxis(names, labelLength),
          },
    };
  };
  return {
    label,
    height: upright ? UPRIGHT_HEIGHT : Math.max(40, bars.length * BAR_PITCH) + BUTTON_ROOM,
    draw,
    data: () => ({
      columns: ["Name", "Value", "Shown as"],
      rows: bars.map(({ name, value, text }) => [name, value, text]),
    }),
  };
}

export function BarList(props: Props) {
  return <Chart {...barDrawing(props)} />;
}
