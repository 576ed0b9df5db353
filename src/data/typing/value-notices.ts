import { counted, quote, quoteSome } from "../../format/index.ts";
import type { Notice } from "../table.ts";
import { type CellExamples, examplesOf, suchAs } from "./cell-examples.ts";
import { isoDate } from "./clean-text.ts";
import { CONVENTION_OPTION, type ColumnParser } from "./column-parser.ts";
import { type ConventionChoice, optionConvention, trainedConvention } from "./convention.ts";
import { dateFromNumber, parseDate } from "./dates.ts";
import { namedLikeDate, namedLikeId } from "./kinds.ts";
import { mismatchNotice } from "./mismatches.ts";
import { NumberReader } from "./number-reader.ts";
import { parseNumber } from "./numbers.ts";

export const NOTATION_NOUNS = { number: "a number", date: "a date" } as const;
const CONVENTION_NAMES = {
  number: ["a decimal point", "a decimal comma"],
  date: ["the day first", "the month first", "the year first"],
} as const;

export function unreadableNotice(name: string, bad: CellExamples, noun: string): Notice {
  const message = `In column ${quote(name)}, ${counted(bad.count, "cell")} could not be read as ${noun} and became missing, ${suchAs(bad)}.`;
  return { message, column: name, setting: "kinds" };
}

const readingsOf = (text: string, { notation, plan }: ColumnParser): readonly number[] =>
  (notation === "date" ? parseDate(text, plan.format?.firstYear)?.clocks : parseNumber(text)?.values) ?? [];

function conventionNotice(
  parser: ColumnParser,
  { convention, alternative }: ConventionChoice,
): string | undefined {
  const { notation, plan } = parser;
  const names = CONVENTION_NAMES[notation];
  const asked = optionConvention(parser);
  const trained = trainedConvention(parser);
  const differs =
    trained !== undefined && trained !== convention && asked !== convention && parser.dependent > 0;
  const inTraining = differs ? `, though the training rows had ${names[trained]}` : "";
  const read = `Column ${quote(plan.name)} was read with ${names[convention]}${inTraining}`;
  if (alternative !== undefined) {
    const { examples, rows } = parser.ambiguous(convention, alternative);
    const values = readingsOf(examples[0], parser);
    const spell = (at: number) => (notation === "date" ? isoDate : String)(values[at] ?? 0);
    const sole = [convention, alternative].map((at) => parser.unreadable[at].count);
    const evidence =
      sole[0] < sole[1] ? ` Only one cell, ${examplesOf(parser.unreadable[alternative])}, shows this.` : "";
    const others = sole[0] === sole[1] ? "Its cells" : "Its other cells";
    return `${read}, so ${quote(examples[0])} (row ${rows[0] + 1}) is ${spell(convention)}.${evidence} ${others} would also fit ${names[alternative]}, which gives ${spell(alternative)}.`;
  }
  if (asked !== undefined && asked !== convention) {
    return `${read}, because cells ${suchAs(parser.unreadable[asked])} cannot be read with ${names[asked]}.`;
  }
  if (differs) {
    const own = parser.unreadable[trained];
    return own.count > 0
      ? `${read}, because of cells ${suchAs(own)}.`
      : `${read}, as the rest of this file suggests.`;
  }
  // In a comma-separated file, "1,2" could also be a list.
  const quotedCommas = notation === "number" && convention === 1 && plan.file.separator === ",";
  if (quotedCommas && asked === undefined && plan.schema?.decimal !== "," && parser.unreadable[0].count > 0) {
    return `${read}, because of cells ${suchAs(parser.unreadable[0])}.`;
  }
  return undefined;
}

function fallbackNotice(parser: ColumnParser, convention: number): Notice[] {
  const { notation, plan, byFallback } = parser;
  const cells = byFallback[convention];
  if (cells.count === 0) return [];
  const names = CONVENTION_NAMES[notation];
  const values = readingsOf(cells.examples[0], parser);
  const other = notation === "number" ? 1 - convention : values.findIndex((value) => !Number.isNaN(value));
  const value = values[other];
  const example =
    value === undefined
      ? ""
      : `, so ${quote(cells.examples[0])} is ${(notation === "date" ? isoDate : String)(value)}`;
  const mismatch = {
    expected: names[convention],
    found: notation === "number" ? `a spelling that goes with ${names[other]}` : names[other],
    outcome: `Only such cells were read that way${example}.`,
    isCertain: false,
    setting: CONVENTION_OPTION[notation],
  };
  const isTrained = trainedConvention(parser) === convention;
  return [mismatchNotice(mismatch, cells, isTrained ? plan : { ...plan, schema: undefined })];
}

/** The form that cells must have, with the column's unit and convention, for a message. */
function expectedForm(parser: ColumnParser, convention: number): string {
  const { notation, plan, lost } = parser;
  const unit = plan.format?.units?.[0];
  const fitsAnother = lost[convention].examples.some((cell) =>
    Number.isNaN(readingsOf(cell, parser)[convention]),
  );
  const mark = fitsAnother ? ` with ${CONVENTION_NAMES[notation][convention]}` : "";
  return `${NOTATION_NOUNS[notation]}${unit ? ` in ${quote(unit)}` : ""}${mark}`;
}

function unitNotice({ filled, plan }: ColumnParser, { units }: NumberReader): string | undefined {
  const { format, schema } = plan;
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

function numericDateEncoding(values: Float64Array): string | undefined {
  const sample = values.subarray(0, 1000).filter((value) => !Number.isNaN(value));
  const encodings = new Set(
    Array.from(sample, (value) => (value > 10_000 ? dateFromNumber(value)?.as : undefined)),
  );
  return encodings.size === 1 ? [...encodings][0] : undefined;
}

export function valueNotices(parser: ColumnParser, choice: ConventionChoice, values: Float64Array): Notice[] {
  const { plan, huge, reader } = parser;
  const { name } = plan;
  const notices: Notice[] = [];
  const add = (message: string, setting?: string) => notices.push({ message, column: name, setting });
  const column = `column ${quote(name)}`;

  const ambiguity = conventionNotice(parser, choice);
  if (ambiguity) add(ambiguity, CONVENTION_OPTION[parser.notation]);
  const bad = parser.lost[choice.convention];
  if (bad.count > 0) notices.push(unreadableNotice(name, bad, expectedForm(parser, choice.convention)));
  notices.push(...fallbackNotice(parser, choice.convention), ...reader.notices());
  if (huge.count > 0) {
    add(
      `In ${column}, ${counted(huge.count, "infinite or huge value")} (beyond ±1e150) became missing, ${suchAs(huge)}.`,
    );
  }
  if (!(reader instanceof NumberReader)) return notices;
  const { rounded, leadingZero } = reader;
  const units = unitNotice(parser, reader);
  const encoding = !plan.kind && namedLikeDate(name) && numericDateEncoding(values);
  const hasOneZero = leadingZero.count === 1 && !parser.dependent && !plan.kind;
  const aboutKind = [
    hasOneZero &&
      `In ${column}, one cell has a leading zero, ${examplesOf(leadingZero)}, and was read as a number like the rest.`,
    rounded.count > 0 &&
      `In ${column}, ${counted(rounded.count, "whole number")} past 2^53 had to be rounded, ${suchAs(rounded)}.`,
    units && `Column ${quote(name)} ${units}`,
    encoding &&
      `Column ${quote(name)} was read as numbers, but may hold dates: ${encoding}. If so, make it a datetime column.`,
  ];
  for (const message of aboutKind) if (message) add(message, "kinds");
  return notices;
}

/** Why a column that nearly holds numbers or dates was read as labels. */
export function nearMissNotices(parser: ColumnParser): Notice[] {
  const { plan } = parser;
  const bad = parser.unreadable.find(({ count }) => count === parser.minUnreadable);
  const numbers = parser.reader instanceof NumberReader ? parser.reader : undefined;
  if (plan.kind || !bad || (numbers && (namedLikeId(plan) || numbers.leadingZero.count > 0))) return [];
  // Cells that parse under another convention are not labels, however many there are.
  const parse = parser.notation === "date" ? parseDate : parseNumber;
  const mixed = bad.count > 0 && bad.examples.every((example) => parse(example) !== undefined);
  if (!mixed && bad.count > parser.filled * 0.2) return [];

  let reason: string;
  if (numbers && numbers.units.size > 1)
    reason = `it mixes the units ${quoteSome([...numbers.units.keys()])}`;
  else if (mixed)
    reason = `it mixes ${parser.notation === "date" ? "date orders" : "decimal marks"}, in cells ${suchAs(bad)}`;
  else if (numbers && numbers.rounded.count > 0)
    reason = `whole numbers past 2^53, ${suchAs(numbers.rounded)}, would be rounded`;
  else if (bad.count > 0)
    reason = `${counted(bad.count, "cell")} could not be read as ${NOTATION_NOUNS[parser.notation]}, ${suchAs(bad)}`;
  else return [];
  const message = `Column ${quote(plan.name)} was kept as text, not ${parser.notation}s, because ${reason}.`;
  return [{ message, column: plan.name, setting: "kinds" }];
}
