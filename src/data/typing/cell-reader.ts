import type { Cell } from "../cell.ts";
import type { CellFormat, Notice } from "../table.ts";
import type { ExpectedFormat } from "./column-plan.ts";

/** Parses cells as numbers or as dates. It converts them to the plan's format, or learns a format from them. */
export interface CellReader {
  /** The cell's value under each convention, NaN for none. It occurs `count` times, first in `row`. */
  read(cell: Cell | undefined, text: string, count: number, row: number): readonly number[] | undefined;
  learnFormat(values: Float64Array, convention: number): CellFormat;
  /** The format to read the column with again, if its cells turned out to mix formats. */
  correction(values: Float64Array): ExpectedFormat | undefined;
  notices(): Notice[];
}

/** Enough for a median or an interquartile range. */
const SAMPLE_SIZE = 1000;

/** Evenly spaced values, without the missing ones. */
export function systematicSample(values: Float64Array): number[] {
  const sample: number[] = [];
  const step = Math.ceil(values.length / SAMPLE_SIZE);
  for (let row = 0; row < values.length; row += step) {
    // A sparse column may have nothing at the even steps.
    let at = row;
    while (at < row + step - 1 && Number.isNaN(values[at])) at++;
    if (Number.isFinite(values[at])) sample.push(values[at]);
  }
  return sample;
}

export const sortedSample = (values: Float64Array): number[] =>
  systematicSample(values).sort((a, b) => a - b);
