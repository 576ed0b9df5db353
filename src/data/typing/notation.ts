import { type ColumnPlan, demandedNotation } from "./column-plan.ts";
import type { Dictionary } from "./dictionary.ts";
import { namedLikeId } from "./kinds.ts";
import { Tally } from "./tally.ts";

/** The share of unreadable cells that a column of numbers or dates may have. */
export const BAD_SHARE = 0.05;

/** Whether the cells that do not fit are slips, as opposed to values in their own right. */
function fewAreBad(tally: Tally, distinct: number): boolean {
  const bad = tally.leastUnreadable;
  const share = bad / tally.filled;
  const badSpellings = tally.unreadable.find(({ count }) => count === bad)?.examples.length ?? 0;
  // "0, 1, 2, 3+" is a scale, and its "3+" is no slip.
  if (distinct <= 12 && bad >= 3 && bad > badSpellings && share > 0.01) return false;
  if (share <= BAD_SHARE || (bad <= 3 && share <= 0.25)) return true;
  // One or two words among many numbers are this file's way to say "missing".
  return badSpellings <= 2 && distinct > 20 && share < 0.5;
}

/** Whether the column is to be read in the tally's notation. `distinct` is a lower bound. */
export function fits(tally: Tally, distinct: number, plan: ColumnPlan): boolean {
  if (demandedNotation(plan) !== undefined) return true;
  if (tally.filled === 0) return false;
  if (plan.kind === "id") {
    const odd = tally.leastUnreadable + tally.zeroLed.count + tally.rounded.count + tally.huge.count;
    return tally.notation === "number" && odd + tally.units.size === 0 && !tally.conventional;
  }
  // "A17" among whole numbers called "order_id" is one more code, and no slip.
  const areCodes = tally.notation === "number" && !tally.conventional && namedLikeId(plan);
  if (areCodes && tally.leastUnreadable > 0) return false;
  // Among fractions, a leading zero is only padding.
  if (tally.zeroLed.count > 0 && !tally.conventional) return false;
  if (tally.rounded.count > tally.filled * BAD_SHARE && !tally.conventional) return false;
  return tally.units.size <= 1 && fewAreBad(tally, distinct);
}

export interface Trial {
  tally: Tally;
  /** For each distinct cell, its value under each convention. */
  values: (readonly number[])[];
  fits: boolean;
}

/** Reads the distinct cells as numbers, then as dates. Gives the trial that fits, or else the nearest miss. */
export function tryNotations({ cells, counts }: Dictionary, plan: ColumnPlan): Trial | undefined {
  const demanded = demandedNotation(plan);
  if (demanded === null) return undefined;
  const half = counts.reduce((sum, count) => sum + count, 0) / 2;
  let miss: Trial | undefined;
  for (const notation of demanded ? [demanded] : (["number", "date"] as const)) {
    const tally = new Tally(notation, plan.file.markers, demanded !== undefined);
    const values: Trial["values"] = [];
    for (let at = 0; at < cells.length && (demanded || tally.leastUnreadable <= half); at++) {
      values.push(tally.read(cells[at], counts[at]));
    }
    if (values.length < cells.length) continue;
    if (fits(tally, cells.length, plan)) return { tally, values, fits: true };
    if (!miss || tally.leastUnreadable < miss.tally.leastUnreadable)
      miss = { tally, values: [], fits: false };
  }
  return miss;
}
