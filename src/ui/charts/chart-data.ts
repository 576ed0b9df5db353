import type { LayoutAxis, PlotData } from "plotly.js";
import type { ChartData, ChartValue } from "./chart-spec.ts";
import { type PlotlyFigure, unescapeLabel } from "./figure.ts";

export function withoutEmptyColumns({ columns, rows }: ChartData): ChartData {
  const kept = [...columns.keys()].filter((at) => rows.length === 0 || rows.some((row) => row[at] !== null));
  return { columns: kept.map((at) => columns[at]), rows: rows.map((row) => kept.map((at) => row[at])) };
}

const titleOf = (axis: Partial<LayoutAxis> | undefined, otherwise: string): string =>
  unescapeLabel(axis?.title?.text ?? otherwise);

/** A row for each point, with what it says when pointed at. */
export function figureToTable({ data, layout: { xaxis, yaxis } }: PlotlyFigure): ChartData {
  const rows = (data as Partial<PlotData>[]).flatMap(({ name, x = [], y = [], hovertext }) =>
    (x as ChartValue[]).map((across, at): ChartValue[] => [
      name ? unescapeLabel(name) : null,
      // Under ticks of its own, a place is no value.
      xaxis?.tickvals ? null : across,
      yaxis?.tickvals ? null : (y as ChartValue[])[at],
      Array.isArray(hovertext) ? unescapeLabel(hovertext[at]) : null,
    ]),
  );
  return { columns: ["Series", titleOf(xaxis, "x"), titleOf(yaxis, "y"), "Details"], rows };
}
