// Chooses a column's decimal mark or date order.
import type { ColumnPlan } from "./column-plan.ts";
import { DateReader } from "./date-reader.ts";
import { parseNumber } from "./numbers.ts";
import { BAD_SHARE, isolatesOddCells, MAX_SLIPS } from "./odd-cells.ts";
import { CONVENTIONS, type Notation, SETTING, type Tally } from "./tally.ts";

const POINT = 0;
const COMMA = 1;
const DAY_FIRST = 0;
const MONTH_FIRST = 1;

/** Without training to go by, one cell may settle so many others: the 13th of a month settles the days before it. */
const MAX_SETTLED_BY_ONE = { number: 4, date: 12 };
/** Of true three-decimal numbers one in ten ends in a dropped zero, and of true dates most are past the 12th. */
const MAX_SLIP_SHARE = 1 / 30;

export interface Choice {
  /** A place in the notation's `CONVENTIONS`. */
  convention: number;
  /** A convention that gives other values, where the file does not rule it out. */
  rival?: number;
}

/** What the file's columns show together. */
export interface FileEvidence {
  /** The convention that they clearly agree on. */
  shown?: number;
  /** The conventions that any of them shows, but did not have in training. */
  news: number[];
}

function indexOf(notation: Notation, name: string | undefined): number | undefined {
  const index = (CONVENTIONS[notation] as readonly (string | undefined)[]).indexOf(name);
  return index < 0 ? undefined : index;
}

export const askedConvention = (notation: Notation, plan: ColumnPlan): number | undefined =>
  indexOf(notation, plan.file.options[SETTING[notation]]);

export const trainedConvention = (notation: Notation, plan: ColumnPlan): number | undefined =>
  indexOf(notation, plan.schema?.[SETTING[notation]]);

/** For each convention, the cells that speak against it. */
const misfitsOf = ({ unreadable, implausible }: Tally): number[] =>
  unreadable.map(({ count }, at) => count + implausible[at]);

function bestFitting(tally: Tally): number[] {
  const misfits = misfitsOf(tally);
  return misfits.flatMap((count, at) => (count === Math.min(...misfits) ? [at] : []));
}

const mostHaveMark = (tally: Tally): boolean => tally.disputedWithMark * 2 > tally.disputed(0, 1).count;

/** A file that separates cells with commas has all but said that its points are decimal. */
const hasPointsBetweenCommas = (tally: Tally, { file }: ColumnPlan): boolean =>
  tally.notation === "number" &&
  file.separator === "," &&
  tally.disputed(0, 1).count > 0 &&
  !mostHaveMark(tally);

/** "1,234,567" or "1,234.5" among numbers like "1,234" is no slip: it is written as they are, and explains their mark. */
function showsGrouping(tally: Tally, plan: ColumnPlan, expected: number, best: number): boolean {
  if (tally.notation !== "number") return false;
  const mark = mostHaveMark(tally) ? "," : ".";
  // Between commas, "1.234,5" is likelier to have been pasted in from elsewhere.
  const counts = (cell: string): boolean => !(hasPointsBetweenCommas(tally, plan) && cell.includes(","));
  return tally.unreadable[expected].examples.some(
    (cell) => counts(cell) && parseNumber(cell)?.groupings[best] === mark,
  );
}

/** Whether the cells that favour `best` over `expected` are too few to change how the others are read. */
function areSlips(tally: Tally, plan: ColumnPlan, expected: number, best: number): boolean {
  const misfits = misfitsOf(tally);
  const lead = misfits[expected] - misfits[best];
  const open = tally.disputed(expected, best).count;
  if (expected === trainedConvention(tally.notation, plan)) {
    // Without a stored format an odd cell cannot be read on its own, so where it harms no other it decides.
    return (open > 0 || plan.format !== undefined) && lead <= Math.max(1, open * BAD_SHARE);
  }
  const areFew =
    lead === 1
      ? open > MAX_SETTLED_BY_ONE[tally.notation]
      : lead <= Math.min(MAX_SLIPS, open * MAX_SLIP_SHARE);
  return areFew && !showsGrouping(tally, plan, expected, best) && isolatesOddCells(plan);
}

/** What files that look like this one mostly mean. Semicolons come with decimal commas and the day first. */
function usualConvention(tally: Tally, { file }: ColumnPlan): number {
  const european = file.separator === ";";
  if (tally.notation === "date") return mostHaveMark(tally) && !european ? MONTH_FIRST : DAY_FIRST;
  // "987" beside "1.234" suggests thousands; a column of nothing but "1.234" suggests three decimals.
  const hasWholeNumbers = tally.conventional + tally.leastUnreadable < tally.filled;
  return european && (mostHaveMark(tally) || hasWholeNumbers) ? COMMA : POINT;
}

/** A column that only repeats what the schema says of it is no news about the others, which keep their own. */
export function fileEvidence(
  notation: Notation,
  columns: readonly { tally: Tally; plan: ColumnPlan }[],
): FileEvidence {
  const leads = new Map<number, number>();
  const news = new Set<number>();
  for (const { tally, plan } of columns) {
    const [best, ...others] = bestFitting(tally);
    if (tally.notation !== notation || others.length > 0) continue;
    const misfits = misfitsOf(tally);
    const lead = Math.min(...misfits.filter((_, at) => at !== best)) - misfits[best];
    // One odd cell in a long column must not rescale its neighbours.
    if (lead < Math.min(3, tally.filled / 10)) continue;
    // Against a stored format single cells add up across columns, as a file of one row has no more to show.
    const addsUp = lead === 1 && plan.schema?.format !== undefined;
    if (!addsUp && chooseConvention(tally, plan).convention !== best) continue;
    leads.set(best, (leads.get(best) ?? 0) + lead);
    if (trainedConvention(notation, plan) !== best) news.add(best);
  }
  // Against a stored format, one cell is too little even in a file of one row.
  const minLead = news.size > 0 && columns.some(({ plan }) => plan.schema?.format) ? 2 : 1;
  const clear = [...leads].filter(([, lead]) => lead >= minLead);
  return { shown: clear.length === 1 ? clear[0][0] : undefined, news: [...news] };
}

/** Whether cells that fit two conventions are written as in training, so that there is no reason for doubt. */
function looksAsTrained(tally: Tally, plan: ColumnPlan, convention: number): boolean {
  const { reader, notation } = tally;
  const format = plan.schema?.format;
  const isTrained = convention === trainedConvention(notation, plan);
  if (!format) return isTrained;
  if (reader instanceof DateReader) return isTrained && reader.separator === format.dateSeparator;
  return tally.isFamiliar(mostHaveMark(tally) ? "," : ".", convention);
}

/** The option decides; then the column's own cells, unless they are slips; then the schema, the other columns and custom. */
export function chooseConvention(tally: Tally, plan: ColumnPlan, file: FileEvidence = { news: [] }): Choice {
  const { notation } = tally;
  const asked = askedConvention(notation, plan);
  if (
    asked !== undefined &&
    tally.unreadable[asked].count - tally.leastUnreadable <= tally.filled * BAD_SHARE
  ) {
    return { convention: asked };
  }
  const best = bestFitting(tally);
  const trained = trainedConvention(notation, plan);
  const usual = usualConvention(tally, plan);
  const format = plan.schema?.format;
  const pointsBetweenCommas = hasPointsBetweenCommas(tally, plan);
  const preferred = [
    file.news.length > 0 ? file.shown : undefined,
    pointsBetweenCommas && format?.thousands !== "." ? POINT : trained,
    file.shown,
    usual,
  ].filter((each) => each !== undefined);
  const convention = preferred.find((each) => best.includes(each)) ?? best[0];
  const [expected] = preferred;
  /** The cells that another convention would read differently, and just as plausibly. */
  const openTo = (other: number, own: number): number =>
    tally.disputed(own, other).count - tally.implausible[own] - tally.implausible[other];
  if (expected !== convention && areSlips(tally, plan, expected, convention))
    return { convention: expected, rival: openTo(convention, expected) > 0 ? convention : undefined };

  const rival = best.find((other) => other !== convention && openTo(other, convention) > 0);
  if (rival === undefined) {
    const misfits = misfitsOf(tally);
    const restsOnOneCell = misfits[expected] - misfits[convention] === 1;
    const isDoubtful = restsOnOneCell && openTo(expected, convention) >= (plan.schema ? 1 : MAX_SLIPS);
    return { convention, rival: isDoubtful ? expected : undefined };
  }
  if (
    convention === file.shown &&
    (convention === trained || (notation === "number" && convention === usual))
  )
    return { convention };
  const isContradicted = format !== undefined && file.news.some((other) => other !== convention);
  const isFraction =
    pointsBetweenCommas && convention === POINT && trained !== COMMA && format?.decimals !== 0;
  return isFraction || (!isContradicted && looksAsTrained(tally, plan, convention))
    ? { convention }
    : { convention, rival };
}
