// Which hundred years a two-digit year falls in. The clock plays no part, so a file always reads the same.
import { DEFAULT_FIRST_YEAR } from "./dates.ts";

/** Years with no longer a gap between them belong to one run. */
const MAX_GAP = 10;
const EXCEL_FIRST_YEAR = 1930;
/** A run that reaches this far back has gone round the whole century, and shows no start. */
const EARLIEST_START = 1920;

export const yearOf = (time: number): number => new Date(time).getUTCFullYear();

/** The same day and time in the century that starts with `firstYear`. */
export function intoCentury(time: number, firstYear: number): number {
  const year = yearOf(time);
  return new Date(time).setUTCFullYear(year - Math.floor((year - firstYear) / 100) * 100);
}

/** The century around these years, which are in order. It holds them all if it can. */
export function centuryAround(years: readonly number[]): number {
  const [first, last] = [years[0], years[years.length - 1]];
  const centred = years[years.length >> 1] - 50;
  return last - first < 100 ? Math.min(first, Math.max(centred, last - 99)) : centred;
}

/**
 * For two-digit years that were read by the default rule, in order. Birth years from 45 to 99 are one run,
 * which that rule cuts at 69; the century then starts where the run does.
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
