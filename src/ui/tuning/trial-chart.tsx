import type { Data, PlotMarker } from "plotly.js";
import { useCallback } from "react";
import { formatScore } from "../../experiment/format.ts";
import { formatParams } from "../../ml/search/params.ts";
import type { Trial } from "../../ml/search/study.ts";
import { Chart } from "../charts/chart.tsx";
import { type Canvas, type Figure, plain } from "../charts/figure.ts";

function points(name: string, trials: Trial[], marker: Partial<PlotMarker>): Data {
  const meanOf = ({ score, screening }: Trial): number => (score ?? screening)?.mean ?? Number.NaN;
  const describe = (trial: Trial): string => {
    const heading = `Trial ${trial.number}: ${formatScore(meanOf(trial))}${trial.score ? "" : " when screened"}`;
    return [
      heading,
      ...formatParams(trial.params)
        .split(", ")
        .map((pair) => plain(pair)),
    ].join("<br>");
  };
  return {
    type: "scatter",
    mode: "markers",
    name,
    x: trials.map(({ number }) => number),
    y: trials.map(meanOf),
    hovertext: trials.map(describe),
    hoverinfo: "text",
    marker,
  };
}

function bestSoFar(trials: Trial[], higherIsBetter: boolean): (number | null)[] {
  let best: number | null = null;
  return trials.map(({ score }) => {
    if (score) best = (higherIsBetter ? Math.max : Math.min)(best ?? score.mean, score.mean);
    return best;
  });
}

export function TrialChart({
  trials,
  metric,
  higherIsBetter,
}: {
  trials: Trial[];
  metric: string;
  higherIsBetter: boolean;
}) {
  const draw = useCallback(
    ({ palette }: Canvas): Figure => ({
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
        points(
          "Full trial",
          trials.filter(({ score }) => score),
          { color: palette.accent, size: 10, line: { color: palette.surface, width: 1.5 } },
        ),
        points(
          "Pruned (screening score)",
          trials.filter(({ state, screening }) => state === "pruned" && screening),
          { symbol: "x-thin", size: 8, line: { color: palette.contrast, width: 2 } },
        ),
      ],
      layout: {
        showlegend: true,
        xaxis: { title: { text: "Trial" }, showgrid: false, dtick: Math.ceil(trials.length / 20) },
        yaxis: { title: { text: plain(metric) } },
      },
    }),
    [trials, metric, higherIsBetter],
  );
  return <Chart label="Score by trial, with the best so far" height={320} draw={draw} />;
}
