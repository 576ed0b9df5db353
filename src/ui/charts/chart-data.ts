import type { LayoutAxis, PlotData } from "plotly.js";
import type { ChartData, Value } from "./drawing.ts";
import { type Figure, unescaped } from "./figure.ts";

export function withoutEmptyColumns({ columns, rows }: ChartData): ChartData {
  const kept = [...columns.keys()].filter((at) => rows.length === 0 || rows.some((row) => row[at] !== null));
  return { columns: kept.map((at) => columns[at]), rows: rows.map((row) => kept.map((at) => row[at])) };
}

const titleOf = (axis: Partial<LayoutAxis> | undefined, otherwise: string): string =>
  unescaped(axis?.title?.text ?? otherwise);

/** A row for each point, with what it says when pointed at. */
export function pointsOf({ data, layout: { xaxis, yaxis } }: Figure): ChartData {
  const rows = (data as Partial<PlotData>[]).flatMap(({ name, x = [], y = [], hovertext }) =>
    (x as Value[]).map((across, at): Value[] => [
      name ? unescaped(name) : null,
      // Under ticks of its own, a place is no value.
      xaxis?.tickvals ? null : across,
      yaxis?.tickvals ? null : (y as Value[])[at],
      Array.isArray(hovertext) ? unescaped(hovertext[at]) : null,
    ]),
  );
  return { columns: ["Series", titleOf(xaxis, "x"), titleOf(yaxis, "y"), "Details"], rows };
}
