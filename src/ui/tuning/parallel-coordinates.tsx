import type { Data } from "plotly.js";
import type { Trial } from "../../ml/search/study.ts";
import { trialScore } from "../../ml/search/trial-filter.ts";
import { Chart } from "../charts/chart.tsx";
import {
  BUTTON_MARGIN,
  type DrawContext,
  escapeLabel,
  type Palette,
  type PlotlyFigure,
} from "../charts/figure.ts";
import { Scroller } from "../controls/surfaces.tsx";
import { type ParameterAxis, trialData } from "./parameter-axes.ts";
import { splitParamName } from "./parameter-names.ts";
import { describeTrial } from "./trial-chart.tsx";

const AXIS_SPACING = 150;
/** From the worst trials to the best. Trials of one opacity share a trace, as Plotly is slow with a trace for each. */
const OPACITIES = [0.2, 0.3, 0.5, 0.8];

function linesOf(trials: readonly Trial[], axes: readonly ParameterAxis[]) {
  const points = trials.flatMap((trial) => {
    const text = describeTrial(trial);
    const placed = axes.flatMap((axis, x) => {
      const y = axis.position(trial);
      return y === undefined ? [] : [{ x, y, text }];
    });
    return [...placed, { x: null, y: null, text: "" }];
  });
  return {
    type: "scatter",
    mode: "lines",
    x: points.map(({ x }) => x),
    y: points.map(({ y }) => y),
    hovertext: points.map(({ text }) => text),
    hoverinfo: "text",
  } satisfies Data;
}

function tickLabelsOf(axes: readonly ParameterAxis[], palette: Palette): Data {
  const ticks = axes.flatMap(({ ticks }, x) => ticks.map((tick) => ({ x, ...tick })));
  // Newer than Plotly's types.
  const halo = { shadow: Array(4).fill(`0 0 3px ${palette.surface}`).join() };
  return {
    type: "scatter",
    mode: "text",
    x: ticks.map(({ x }) => x),
    y: ticks.map(({ at }) => at),
    text: ticks.map(({ text }) => ` ${escapeLabel(text, 16)}`),
    // Above the tick, where a line cannot be mistaken for a minus sign.
    textposition: "top right",
    textfont: { color: palette.text, ...halo },
    hoverinfo: "skip",
  };
}

function headingOf({ name: key, isLog }: ParameterAxis): string {
  const { row, name } = splitParamName(key);
  return `${row ? `${escapeLabel(row, 20)}<br>` : ""}${escapeLabel(name, 24)}${isLog ? " (log)" : ""}`;
}

interface Props {
  /** The parameters, and then the score. */
  axes: ParameterAxis[];
  /** Complete ones only. */
  trials: Trial[];
  higherIsBetter: boolean;
}

export function ParallelCoordinates({ axes, trials, higherIsBetter }: Props) {
  const ranked = trials.toSorted(
    (a, b) => (trialScore(b) - trialScore(a)) * (higherIsBetter ? 1 : -1) || a.number - b.number,
  );
  const others = ranked.slice(1).reverse();
  const width = axes.length * AXIS_SPACING;
  const shaded = (shade: number): Trial[] =>
    others.filter((_, at) => Math.floor((at * OPACITIES.length) / others.length) === shade);
  const draw = ({ palette }: DrawContext): PlotlyFigure => ({
    data: [
      ...OPACITIES.map((opacity, shade) => ({
        ...linesOf(shaded(shade), axes),
        opacity,
        line: { color: palette.accent, width: 1.5 },
      })),
      { ...linesOf(ranked.slice(0, 1), axes), line: { color: palette.contrast, width: 3 } },
      tickLabelsOf(axes, palette),
    ],
    layout: {
      width,
      margin: { t: 8, r: 0, b: BUTTON_MARGIN, l: 0 },
      xaxis: {
        side: "top",
        tickvals: [...axes.keys()],
        ticktext: axes.map(headingOf),
        tickangle: 0,
        gridcolor: palette.neutral,
        range: [-0.5, axes.length - 0.5],
      },
      yaxis: { visible: false, range: [-0.04, 1.08] },
    },
  });
  return (
    <Scroller>
      <div className="parallel" style={{ minWidth: width }}>
        <Chart label="Parallel coordinates" height={310} draw={draw} data={() => trialData(axes, ranked)} />
      </div>
    </Scroller>
  );
}
