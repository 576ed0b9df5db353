import { counted, quote, quoteSome } from "../input-error.ts";
import type { Notice } from "../table.ts";
import { isoDate } from "./clean-text.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { askedConvention, type Choice, SETTING } from "./convention.ts";
import { dateFromNumber, parseDate } from "./dates.ts";
import { namedLikeDate, namedLikeId } from "./kinds.ts";
import { parseNumber } from "./numbers.ts";
import type { Sightings, Tally } from "./tally.ts";

export const NOUNS = { number: "a number", date: "a date" } as const;
const CONVENTION_NAMES = {
  number: ["a decimal point", "a decimal comma"],
  date: ["the day first", "the month first", "the year first"],
} as const;

const suchAs = ({ examples }: Sightings): string => `such as ${quoteSome(examples.slice(0, 3))}`;

export function unreadableNotice(name: string, bad: Sightings, noun: string): Notice {
  const message = `In column ${quote(name)}, ${counted(bad.count, "cell")} could not be read as ${noun} and became missing, ${suchAs(bad)}.`;
  return { message, column: name, setting: "kinds" };
}

function conventionNotice(tally: Tally, { convention, rival }: Choice, plan: ColumnPlan): string | undefined {
  const { notation } = tally;
  const names = CONVENTION_NAMES[notation];
  const read = `Column ${quote(plan.name)} was read with ${names[convention]}`;
  if (rival !== undefined) {
    const [example] = tally.disputed(convention, rival).examples;
    const values = notation === "date" ? parseDate(example) : parseNumber(example)?.values;
    const spell = (at: number) => (notation === "date" ? isoDate : String)(values?.[at] ?? 0);
    return `${read}, so ${quote(example)} is ${spell(convention)}. Its cells would also fit ${names[rival]}, which gives ${spell(rival)}.`;
  }
  const asked = askedConvention(notation, plan);
  if (asked !== undefined && asked !== convention) {
    return `${read}, because cells ${suchAs(tally.unreadable[asked])} cannot be read with ${names[asked]}.`;
  }
  // Between commas, "1,2" may as well be a list.
  const quotedCommas = notation === "number" && convention === 1 && plan.file.separator === ",";
  if (quotedCommas && asked === undefined && plan.schema?.decimal !== "," && tally.unreadable[0].count > 0) {
    return `${read}, because of cells ${suchAs(tally.unreadable[0])}.`;
  }
  return undefined;
}

function unitNotice({ units, filled }: Tally): string | undefined {
  const names = [...units.keys()];
  if (names.length > 1) return `mixes the units ${quoteSome(names)}. The numbers were not converted.`;
  const [unit] = names;
  if (unit === "%" && units.get(unit) !== filled) {
    return 'has numbers with and without "%". Only those with it were divided by 100.';
  }
  return unit !== undefined && !/%|\p{Sc}/u.test(unit)
    ? `was read as numbers, without the unit ${quote(unit)}.`
    : undefined;
}

function datesInDisguise(values: Float64Array): string | undefined {
  const sample = values.subarray(0, 1000).filter((value) => !Number.isNaN(value));
  const sorts = new Set(
    Array.from(sample, (value) => (value > 10_000 ? dateFromNumber(value)?.as : undefined)),
  );
  return sorts.size === 1 ? [...sorts][0] : undefined;
}

/** What the user should know about a column that was read as numbers or dates. */
export function valueNotices(tally: Tally, choice: Choice, values: Float64Array, plan: ColumnPlan): Notice[] {
  const { name } = plan;
  const notices: Notice[] = [];
  const add = (message: string, setting?: string) => notices.push({ message, column: name, setting });
  const column = `column ${quote(name)}`;

  const doubt = conventionNotice(tally, choice, plan);
  if (doubt) add(doubt, SETTING[tally.notation]);
  const bad = tally.unreadable[choice.convention];
  if (bad.count > 0) notices.push(unreadableNotice(name, bad, NOUNS[tally.notation]));
  const { huge, rounded } = tally;
  if (huge.count > 0) {
    add(
      `In ${column}, ${counted(huge.count, "infinite or huge value")} (beyond ±1e150) became missing, ${suchAs(huge)}.`,
    );
  }
  if (rounded.count > 0) {
    add(
      `In ${column}, ${counted(rounded.count, "whole number")} past 2^53 had to be rounded, ${suchAs(rounded)}.`,
      "kinds",
    );
  }
  const units = unitNotice(tally);
  if (units) add(`Column ${quote(name)} ${units}`, "kinds");
  for (const [sort, cells] of tally.numberedDates)
    add(`In ${column}, numbers ${suchAs(cells)} were read as ${sort}.`);
  const disguise =
    tally.notation === "number" && !plan.kind && namedLikeDate(name) && datesInDisguise(values);
  if (disguise)
    add(
      `Column ${quote(name)} was read as numbers, but may hold dates: ${disguise}. If so, make it a datetime column.`,
      "kinds",
    );
  return notices;
}

/** Why a column that nearly holds numbers or dates was read as labels. */
export function nearMissNotices(tally: Tally, plan: ColumnPlan): Notice[] {
  const bad = tally.unreadable.find(({ count }) => count === tally.leastUnreadable);
  if (plan.kind || (namedLikeId(plan) && tally.notation === "number") || !bad || tally.zeroLed.count > 0)
    return [];
  // Cells that fit another convention are no labels, however many they are.
  const parse = tally.notation === "date" ? parseDate : parseNumber;
  const mixed = bad.count > 0 && bad.examples.every((example) => parse(example) !== undefined);
  if (!mixed && bad.count > tally.filled * 0.2) return [];

  let reason: string;
  if (tally.units.size > 1) reason = `it mixes the units ${quoteSome([...tally.units.keys()])}`;
  else if (mixed)
    reason = `it mixes ${tally.notation === "date" ? "date orders" : "decimal marks"}, in cells ${suchAs(bad)}`;
  else if (tally.rounded.count > 0)
    reason = `whole numbers past 2^53, ${suchAs(tally.rounded)}, would be rounded`;
  else if (bad.count > 0)
    reason = `${counted(bad.count, "cell")} could not be read as ${NOUNS[tally.notation]}, ${suchAs(bad)}`;
  else return [];
  const message = `Column ${quote(plan.name)} was kept as text, not ${tally.notation}s, because ${reason}.`;
  return [{ message, column: plan.name, setting: "kinds" }];
}
