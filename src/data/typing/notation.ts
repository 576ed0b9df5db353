import type { Spelled } from "./column-cells.ts";
import { type ColumnPlan, demandedNotation } from "./column-plan.ts";
import { namedLikeId } from "./kinds.ts";
import { NumberReader } from "./number-reader.ts";
import { areFew, BAD_SHARE, isolatesOddCells, MAX_SLIPS } from "./odd-cells.ts";
import { Tally } from "./tally.ts";

/** With no more values than this, a column may be a scale or a short list of labels. */
const MAX_SCALE_VALUES = 12;
/** In a shorter column, one leading zero is as likely a sign of codes as a slip. */
const MIN_CELLS_FOR_SLIP = 20;
/** Postcodes and account numbers have at least this many digits. */
const MIN_CODE_DIGITS = 4;

/** Whether the cells that do not fit are slips, as opposed to values in their own right. */
function fewAreBad(tally: Tally, distinct: number): boolean {
  const bad = tally.leastUnreadable;
  const share = bad / tally.filled;
  const badSpellings = tally.unreadable.find(({ count }) => count === bad)?.examples.length ?? 0;
  // "0, 1, 2, 3+" is a scale, and its "3+" is no slip.
  if (distinct <= MAX_SCALE_VALUES && bad >= 3 && bad > badSpellings && share > 0.01) return false;
  if (areFew(bad, tally.filled)) return true;
  // One or two words among many numbers are this file's way to say "missing".
  return badSpellings <= 2 && distinct > 20 && share < 0.5;
}

/** Whether leading zeros mark the column as codes. `values` are its numbers, each once or more. */
function holdsCodes(
  tally: Tally,
  { zeroLed }: NumberReader,
  plan: ColumnPlan,
  values: () => ArrayLike<number>,
): boolean {
  if (zeroLed.count === 0) return false;
  // Among fractions, a leading zero is only padding; but one fraction among many codes is a slip.
  if (tally.conventional > 0)
    return tally.conventional === 1 && zeroLed.count > MAX_SLIPS && isolatesOddCells(plan);
  if (zeroLed.count > 1 || tally.filled < MIN_CELLS_FOR_SLIP || namedLikeId(plan)) return true;
  const digits = zeroLed.examples[0].length;
  const otherWidths = Array.from(values()).filter(
    (value) => value < 10 ** (digits - 1) || value >= 10 ** digits,
  );
  return (digits >= MIN_CODE_DIGITS && otherWidths.length <= MAX_SLIPS) || !isolatesOddCells(plan);
}

function hasOneUnit({ units }: NumberReader, filled: number, distinct: number, plan: ColumnPlan): boolean {
  if (units.size <= 1) return true;
  const [, ...others] = [...units.values()].sort((a, b) => b - a);
  const odd = others.reduce((sum, count) => sum + count);
  // "6 months" beside "1 year" and "2 years" is one more label.
  if (distinct <= MAX_SCALE_VALUES && odd > others.length) return false;
  return areFew(odd, filled) && isolatesOddCells(plan);
}

/** Whether the column is to be read in the tally's notation. `distinct` is a lower bound. */
export function fits(
  tally: Tally,
  distinct: number,
  plan: ColumnPlan,
  values: () => ArrayLike<number>,
): boolean {
  if (demandedNotation(plan) !== undefined) return true;
  if (tally.filled === 0) return false;
  const { reader, conventional } = tally;
  if (!(reader instanceof NumberReader)) return plan.kind !== "id" && fewAreBad(tally, distinct);
  if (plan.kind === "id") {
    const odd = tally.leastUnreadable + reader.zeroLed.count + reader.rounded.count + tally.huge.count;
    return odd + reader.units.size + conventional === 0;
  }
  // "A17" among whole numbers called "order_id" is one more code, and no slip.
  if (!conventional && namedLikeId(plan) && tally.leastUnreadable > 0) return false;
  if (reader.rounded.count > tally.filled * BAD_SHARE && !conventional) return false;
  return (
    fewAreBad(tally, distinct) &&
    !holdsCodes(tally, reader, plan, values) &&
    hasOneUnit(reader, tally.filled, distinct, plan)
  );
}

export interface Trial {
  tally: Tally;
  /** For each distinct cell, its value under each convention. */
  values: (readonly number[])[];
  fits: boolean;
}

/** Reads the distinct cells as numbers, then as dates. Gives the trial that fits, or else the nearest miss. */
export function tryNotations(
  { dictionary: { cells, counts }, codes }: Spelled,
  plan: ColumnPlan,
): Trial | undefined {
  const demanded = demandedNotation(plan);
  if (demanded === null) return undefined;
  const half = counts.reduce((sum, count) => sum + count, 0) / 2;
  let miss: Trial | undefined;
  for (const notation of demanded ? [demanded] : (["number", "date"] as const)) {
    const tally = new Tally(notation, plan);
    const values: Trial["values"] = [];
    for (let at = 0, row = 0; at < cells.length && (demanded || tally.leastUnreadable <= half); at++) {
      // Codes are given out in order of first appearance.
      row = codes.indexOf(at, row);
      values.push(tally.read(cells[at], counts[at], row));
    }
    if (values.length < cells.length) continue;
    if (fits(tally, cells.length, plan, () => values.map(([value]) => value)))
      return { tally, values, fits: true };
    if (!miss || tally.leastUnreadable < miss.tally.leastUnreadable)
      miss = { tally, values: [], fits: false };
  }
  return miss;
}
