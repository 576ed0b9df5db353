import type { LayoutAxis, PlotData } from "plotly.js";
import type { ChartData, ChartValue } from "./chart-spec.ts";
import { type PlotlyFigure, unescapeLabel } from "./figure.ts";

export function withoutEmptyColumns({ columns, rows }: ChartData): ChartData {
  const nonEmpty = [...columns.keys()].filter(
    (at) => rows.length === 0 || rows.some((row) => row[at] !== null),
  );
  return {
    columns: nonEmpty.map((at) => columns[at]),
    rows: rows.map((row) => nonEmpty.map((at) => row[at])),
  };
}

const titleOf = (axis: Partial<LayoutAxis> | undefined, fallback: string): string =>
  unescapeLabel(axis?.title?.text ?? fallback);

/** A row for each point, with its hover text. */
export function figureToTable({ data, layout: { xaxis, yaxis } }: PlotlyFigure): ChartData {
  const rows = (data as Partial<PlotData>[]).flatMap(({ name, x = [], y = [], hovertext }) =>
    (x as ChartValue[]).map((xValue, at): ChartValue[] => [
      name ? unescapeLabel(name) : null,
      // On an axis with custom ticks, a coordinate is only a position.
      xaxis?.tickvals ? null : xValue,
      yaxis?.tickvals ? null : (y as ChartValue[])[at],
      Array.isArray(hovertext) ? unescapeLabel(hovertext[at]) : null,
    ]),
  );
  return { columns: ["Series", titleOf(xaxis, "x"), titleOf(yaxis, "y"), "Details"], rows };
}
