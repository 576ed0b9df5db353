// Date windowing: the century of a two-digit year. It ignores today's date, so a file always reads the same.
import { DEFAULT_FIRST_YEAR } from "./dates.ts";

/** The largest gap within one run of consecutive years. */
const MAX_GAP = 10;
const EXCEL_FIRST_YEAR = 1930;
/** A run that reaches this far back covers the whole century, so its start is unknown. */
const EARLIEST_START = 1920;

export const yearOf = (time: number): number => new Date(time).getUTCFullYear();

export function intoCentury(time: number, firstYear: number): number {
  const year = yearOf(time);
  return new Date(time).setUTCFullYear(year - Math.floor((year - firstYear) / 100) * 100);
}

/** The first year of a window centred on these sorted years, shifted to hold them all if it can. */
export function centuryAround(years: readonly number[]): number {
  const [first, last] = [years[0], years[years.length - 1]];
  const centred = years[years.length >> 1] - 50;
  return last - first < 100 ? Math.min(first, Math.max(centred, last - 99)) : centred;
}

/**
 * Takes sorted two-digit years as the default window reads them. That window splits birth years from 45 to 99 at 69,
 * so the result starts where their run does.
 */
export function centuryOfRun(years: readonly number[]): number {
  if (!(years[1] < DEFAULT_FIRST_YEAR + MAX_GAP)) return DEFAULT_FIRST_YEAR;
  let start = years[0];
  for (const year of years.toReversed()) {
    if (year - 100 < start - MAX_GAP) break;
    start = year - 100;
  }
  if (start >= DEFAULT_FIRST_YEAR) return DEFAULT_FIRST_YEAR;
  // The margin is for earlier years that a sample of the column missed.
  return start < EARLIEST_START ? EXCEL_FIRST_YEAR : start - MAX_GAP / 2;
}
