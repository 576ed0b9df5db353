import type { Data } from "plotly.js";
import { formatScore, formatSpread } from "../../format/index.ts";
import type { FoldScores } from "../../ml/search/study.ts";
import { Chart } from "./chart.tsx";
import { categoryYAxis, type DrawContext, escapeLabel, type PlotlyFigure } from "./figure.ts";

export interface ModelFoldScores extends FoldScores {
  name: string;
  isWinner: boolean;
}

interface Props {
  label: string;
  metric: string;
  models: readonly ModelFoldScores[];
}

/** A row for each model: a dot for each fold, and the mean with one standard deviation either side. */
export function FoldSpread({ label, metric, models }: Props) {
  const draw = ({ palette, labelLength }: DrawContext): PlotlyFigure => {
    const folds = models.flatMap(({ name, folds: scores }, at) =>
      scores.flatMap((score, fold) =>
        score === null
          ? []
          : [{ at, score, text: `${escapeLabel(name)}<br>Fold ${fold + 1}: ${formatScore(score)}` }],
      ),
    );
    const means = (isWinner: boolean): Data => {
      const group = models
        .map((spread, at) => ({ ...spread, at }))
        .filter((each) => each.isWinner === isWinner);
      const color = isWinner ? palette.accent : palette.text;
      return {
        type: "scatter",
        mode: "markers",
        name: isWinner ? "Winner" : "Mean ± spread",
        x: group.map(({ mean }) => mean),
        y: group.map(({ at }) => at),
        error_x: { type: "data", array: group.map(({ std }) => std), color, thickness: 1.5, width: 0 },
        hovertext: group.map(
          ({ name, mean, std }) => `${escapeLabel(name)}<br>${formatScore(mean)} ${formatSpread(std, mean)}`,
        ),
        hoverinfo: "text",
        marker: { color, symbol: isWinner ? "diamond" : "square", size: isWinner ? 12 : 7 },
      };
    };
    const dots: Data = {
      type: "scatter",
      mode: "markers",
      name: "One fold",
      x: folds.map(({ score }) => score),
      y: folds.map(({ at }) => at),
      hovertext: folds.map(({ text }) => text),
      hoverinfo: "text",
      marker: { color: palette.neutral, size: 9, opacity: 0.5 },
    };
    const names = models.map(({ name }) => name);
    return {
      data: [dots, means(false), means(true)],
      layout: {
        showlegend: true,
        xaxis: { title: { text: escapeLabel(metric) } },
        yaxis: categoryYAxis(names, labelLength),
      },
    };
  };
  const data = () => {
    const folds = [...Array(Math.max(0, ...models.map((each) => each.folds.length))).keys()];
    return {
      columns: ["Model", `Mean ${metric}`, "Spread", ...folds.map((at) => `Fold ${at + 1}`)],
      rows: models.map((each) => [
        each.name,
        each.mean,
        each.std,
        ...folds.map((at) => each.folds[at] ?? null),
      ]),
    };
  };
  return <Chart label={label} height={100 + models.length * 28} draw={draw} data={data} />;
}
