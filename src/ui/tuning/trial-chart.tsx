import type { Data, PlotMarker } from "plotly.js";
import { useCallback } from "react";
import { formatScore } from "../../format/index.ts";
import type { Trial } from "../../ml/search/study.ts";
import { trialScore } from "../../ml/search/trial-filter.ts";
import { Chart } from "../charts/chart.tsx";
import { type DrawContext, escapeLabel, type Palette, type PlotlyFigure } from "../charts/figure.ts";
import { formatTrialParams } from "./parameter-names.ts";

/** A trial's hover text. */
export function describeTrial(trial: Trial): string {
  const heading = `Trial ${trial.number}: ${formatScore(trialScore(trial))}${trial.score ? "" : " when screened"}`;
  const pairs = formatTrialParams(trial).split(", ");
  return [heading, ...pairs.map((pair) => escapeLabel(pair))].join("<br>");
}

function markerTrace(
  name: string,
  trials: Trial[],
  xOf: (trial: Trial) => number,
  marker: Partial<PlotMarker>,
): Data {
  return {
    type: "scatter",
    mode: "markers",
    name,
    x: trials.map(xOf),
    y: trials.map(trialScore),
    hovertext: trials.map(describeTrial),
    hoverinfo: "text",
    marker,
  };
}

export function trialTraces(trials: Trial[], xOf: (trial: Trial) => number, palette: Palette): Data[] {
  const [full, pruned] = [
    trials.filter(({ score }) => score),
    trials.filter(({ state, screening }) => state === "pruned" && screening),
  ];
  return [
    markerTrace("Full trial", full, xOf, {
      color: palette.accent,
      size: 10,
      line: { color: palette.surface, width: 1.5 },
    }),
    markerTrace("Pruned (screening score)", pruned, xOf, {
      symbol: "x-thin",
      size: 8,
      line: { color: palette.contrast, width: 2 },
    }),
  ];
}

function bestSoFar(trials: Trial[], higherIsBetter: boolean): (number | null)[] {
  let best: number | null = null;
  return trials.map(({ score }) => {
    if (score) best = (higherIsBetter ? Math.max : Math.min)(best ?? score.mean, score.mean);
    return best;
  });
}

export interface TrialsProps {
  trials: Trial[];
  /** Its label. */
  metric: string;
  higherIsBetter: boolean;
}

export function TrialChart({ trials, metric, higherIsBetter }: TrialsProps) {
  const draw = useCallback(
    ({ palette, labelLength }: DrawContext): PlotlyFigure => ({
      data: [
        {
          type: "scatter",
          mode: "lines",
          name: "Best so far",
          x: trials.map(({ number }) => number),
          y: bestSoFar(trials, higherIsBetter),
          hoverinfo: "skip",
          line: { shape: "hv", color: palette.accent, width: 2 },
        },
        ...trialTraces(trials, ({ number }) => number, palette),
      ],
      layout: {
        showlegend: true,
        xaxis: {
          title: { text: "Trial" },
          showgrid: false,
          dtick: Math.ceil(((trials.at(-1)?.number ?? 0) + 1) / Math.min(20, labelLength / 2)),
        },
        yaxis: { title: { text: escapeLabel(metric) } },
      },
    }),
    [trials, metric, higherIsBetter],
  );
  return <Chart label="Score by trial, with the best so far" height={320} draw={draw} />;
}
