import { counted, quote, quoteSome } from "../../format/text.ts";
import type { Notice } from "../table.ts";
import { isoDate } from "./clean-text.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { askedConvention, type Choice, trainedConvention } from "./convention.ts";
import { dateFromNumber, parseDate } from "./dates.ts";
import { differenceNotice } from "./differences.ts";
import { namedLikeDate, namedLikeId } from "./kinds.ts";
import { NumberReader } from "./number-reader.ts";
import { parseNumber } from "./numbers.ts";
import { examplesOf, type Sightings, suchAs } from "./sightings.ts";
import { type Notation, SETTING, type Tally } from "./tally.ts";

export const NOUNS = { number: "a number", date: "a date" } as const;
const CONVENTION_NAMES = {
  number: ["a decimal point", "a decimal comma"],
  date: ["the day first", "the month first", "the year first"],
} as const;

export function unreadableNotice(name: string, bad: Sightings, noun: string): Notice {
  const message = `In column ${quote(name)}, ${counted(bad.count, "cell")} could not be read as ${noun} and became missing, ${suchAs(bad)}.`;
  return { message, column: name, setting: "kinds" };
}

const readingsOf = (text: string, notation: Notation, { format }: ColumnPlan): readonly number[] =>
  (notation === "date" ? parseDate(text, format?.firstYear)?.clocks : parseNumber(text)?.values) ?? [];

function conventionNotice(tally: Tally, { convention, rival }: Choice, plan: ColumnPlan): string | undefined {
  const { notation } = tally;
  const names = CONVENTION_NAMES[notation];
  const asked = askedConvention(notation, plan);
  const trained = trainedConvention(notation, plan);
  const differs =
    trained !== undefined && trained !== convention && asked !== convention && tally.conventional > 0;
  const inTraining = differs ? `, though the training rows had ${names[trained]}` : "";
  const read = `Column ${quote(plan.name)} was read with ${names[convention]}${inTraining}`;
  if (rival !== undefined) {
    const { examples, rows } = tally.disputed(convention, rival);
    const values = readingsOf(examples[0], notation, plan);
    const spell = (at: number) => (notation === "date" ? isoDate : String)(values[at] ?? 0);
    const sole = [convention, rival].map((at) => tally.unreadable[at].count);
    const grounds =
      sole[0] < sole[1] ? ` Only one cell, ${examplesOf(tally.unreadable[rival])}, shows this.` : "";
    const others = sole[0] === sole[1] ? "Its cells" : "Its other cells";
    return `${read}, so ${quote(examples[0])} (row ${rows[0] + 1}) is ${spell(convention)}.${grounds} ${others} would also fit ${names[rival]}, which gives ${spell(rival)}.`;
  }
  if (asked !== undefined && asked !== convention) {
    return `${read}, because cells ${suchAs(tally.unreadable[asked])} cannot be read with ${names[asked]}.`;
  }
  if (differs) {
    const own = tally.unreadable[trained];
    return own.count > 0
      ? `${read}, because of cells ${suchAs(own)}.`
      : `${read}, as the rest of this file suggests.`;
  }
  // Between commas, "1,2" may as well be a list.
  const quotedCommas = notation === "number" && convention === 1 && plan.file.separator === ",";
  if (quotedCommas && asked === undefined && plan.schema?.decimal !== "," && tally.unreadable[0].count > 0) {
    return `${read}, because of cells ${suchAs(tally.unreadable[0])}.`;
  }
  return undefined;
}

/** For the cells that were read by another convention than the rest of their column. */
function otherwiseNotice({ notation, readOtherwise }: Tally, convention: number, plan: ColumnPlan): Notice[] {
  const cells = readOtherwise[convention];
  if (cells.count === 0) return [];
  const names = CONVENTION_NAMES[notation];
  const values = readingsOf(cells.examples[0], notation, plan);
  const other = notation === "number" ? 1 - convention : values.findIndex((value) => !Number.isNaN(value));
  const value = values[other];
  const example =
    value === undefined
      ? ""
      : `, so ${quote(cells.examples[0])} is ${(notation === "date" ? isoDate : String)(value)}`;
  const difference = {
    expected: names[convention],
    found: notation === "number" ? `a spelling that goes with ${names[other]}` : names[other],
    outcome: `Only such cells were read that way${example}.`,
    isCertain: false,
    setting: SETTING[notation],
  };
  const isTrained = trainedConvention(notation, plan) === convention;
  return [differenceNotice(difference, cells, isTrained ? plan : { ...plan, schema: undefined })];
}

/** What a cell had to be. It names the convention or unit that the column is held to. */
function expectedForm({ notation, lost }: Tally, convention: number, plan: ColumnPlan): string {
  const unit = plan.format?.units?.[0];
  const fitsAnother = lost[convention].examples.some((example) => {
    const values = readingsOf(example, notation, plan);
    return Number.isNaN(values[convention]);
  });
  const mark = fitsAnother ? ` with ${CONVENTION_NAMES[notation][convention]}` : "";
  return `${NOUNS[notation]}${unit ? ` in ${quote(unit)}` : ""}${mark}`;
}

function unitNotice(
  { units }: NumberReader,
  filled: number,
  { format, schema }: ColumnPlan,
): string | undefined {
  if (schema?.format) return undefined;
  const names = (format?.units ?? [...units.keys()]).filter((unit) => unit !== "");
  if (names.length > 1) return `mixes the units ${quoteSome(names)}. The numbers were not converted.`;
  const [unit] = names;
  if (unit === "%" && (format?.units ? format.units.length > 1 : units.get(unit) !== filled)) {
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
  const bad = tally.lost[choice.convention];
  if (bad.count > 0) notices.push(unreadableNotice(name, bad, expectedForm(tally, choice.convention, plan)));
  const { huge, reader } = tally;
  notices.push(...otherwiseNotice(tally, choice.convention, plan), ...reader.notices());
  if (huge.count > 0) {
    add(
      `In ${column}, ${counted(huge.count, "infinite or huge value")} (beyond ±1e150) became missing, ${suchAs(huge)}.`,
    );
  }
  if (!(reader instanceof NumberReader)) return notices;
  const { rounded, zeroLed } = reader;
  if (zeroLed.count === 1 && !tally.conventional && !plan.kind)
    add(
      `In ${column}, one cell has a leading zero, ${examplesOf(zeroLed)}, and was read as a number like the rest.`,
      "kinds",
    );
  if (rounded.count > 0) {
    add(
      `In ${column}, ${counted(rounded.count, "whole number")} past 2^53 had to be rounded, ${suchAs(rounded)}.`,
      "kinds",
    );
  }
  const units = unitNotice(reader, tally.filled, plan);
  if (units) add(`Column ${quote(name)} ${units}`, "kinds");
  const disguise = !plan.kind && namedLikeDate(name) && datesInDisguise(values);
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
  const numbers = tally.reader instanceof NumberReader ? tally.reader : undefined;
  if (plan.kind || !bad || (numbers && (namedLikeId(plan) || numbers.zeroLed.count > 0))) return [];
  // Cells that fit another convention are no labels, however many they are.
  const parse = tally.notation === "date" ? parseDate : parseNumber;
  const mixed = bad.count > 0 && bad.examples.every((example) => parse(example) !== undefined);
  if (!mixed && bad.count > tally.filled * 0.2) return [];

  let reason: string;
  if (numbers && numbers.units.size > 1)
    reason = `it mixes the units ${quoteSome([...numbers.units.keys()])}`;
  else if (mixed)
    reason = `it mixes ${tally.notation === "date" ? "date orders" : "decimal marks"}, in cells ${suchAs(bad)}`;
  else if (numbers && numbers.rounded.count > 0)
    reason = `whole numbers past 2^53, ${suchAs(numbers.rounded)}, would be rounded`;
  else if (bad.count > 0)
    reason = `${counted(bad.count, "cell")} could not be read as ${NOUNS[tally.notation]}, ${suchAs(bad)}`;
  else return [];
  const message = `Column ${quote(plan.name)} was kept as text, not ${tally.notation}s, because ${reason}.`;
  return [{ message, column: plan.name, setting: "kinds" }];
}
