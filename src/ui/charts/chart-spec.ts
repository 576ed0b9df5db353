import type { DrawContext, PlotlyFigure } from "./figure.ts";

export type ChartValue = string | number | Date | null;

export interface ChartData {
  columns: string[];
  rows: ChartValue[][];
}

/** All that is needed to draw a chart, to list its data and to download either. */
export interface ChartSpec {
  /** Its accessible name, and the title of downloaded images. */
  label: string;
  height: number;
  draw(context: DrawContext): PlotlyFigure;
  /** By default, the figure's points. */
  data?(): ChartData;
}
