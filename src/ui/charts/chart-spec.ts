import type { DrawContext, PlotlyFigure } from "./figure.ts";

export type ChartValue = string | number | Date | null;

export interface ChartData {
  columns: string[];
  rows: ChartValue[][];
}

/** All that is needed to draw a chart, to list its data and to download either. */
export interface ChartSpec {
  /** What it shows: its name for those who cannot see it, and the title of its images. */
  label: string;
  height: number;
  draw(canvas: DrawContext): PlotlyFigure;
  /** Without it, the points of the figure are listed. */
  data?(): ChartData;
}
