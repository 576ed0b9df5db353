import type { Canvas, Figure } from "./figure.ts";

export type Value = string | number | Date | null;

export interface ChartData {
  columns: string[];
  rows: Value[][];
}

/** All that is needed to draw a chart, to list its data and to download either. */
export interface Drawing {
  /** What it shows: its name for those who cannot see it, and the title of its images. */
  label: string;
  height: number;
  draw(canvas: Canvas): Figure;
  /** Without it, the points of the figure are listed. */
  data?(): ChartData;
}
