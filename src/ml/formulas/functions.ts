// Every operator and function of the language. The checker, the interpreter and the explanations all read this list.

import { DAY_MS } from "../../format/index.ts";
import { clamp, cos, exp, log, log1p, pow } from "../../math/elementary.ts";
import { mean, median, standardDeviation, sum } from "../../math/statistics.ts";
import type { Statistic } from "./running-statistics.ts";

/** A "count" is a whole number as written, and a "key" a column of any kind. */
export type ParameterKind = "number" | "text" | "phrase" | "count" | "key";

/** A call in plain words, from its arguments' words. */
type Words = (...args: string[]) => string;

interface Signature {
  parameters: ParameterKind[];
  /** How many of the last ones may be left out. */
  optional?: number;
  words: Words;
}

export type FunctionDefinition = Signature &
  (
    | { family: "row"; compute(a: number, b: number, c: number): number; acceptsMissing?: boolean }
    | { family: "text"; measure(text: string, phrase: string): number }
    | { family: "group"; statistic: Statistic }
    | { family: "history" | "related"; statistic: Statistic }
    | { family: "summary"; summarize(values: Float64Array): number }
  );

export type FunctionFamily = FunctionDefinition["family"];
type Entry = [name: string, FunctionDefinition];

/** `pattern` has #1, #2 and #3 for its arguments. */
function row(
  name: string,
  pattern: string,
  compute: (a: number, b: number, c: number) => number,
  acceptsMissing = false,
): Entry {
  const parameters = Array.from({ length: compute.length }, (): ParameterKind => "number");
  const words = (...args: string[]): string => pattern.replace(/#(\d)/g, (_, place) => args[place - 1]);
  return [name, { family: "row", parameters, words, compute, acceptsMissing }];
}

const dateOf = (days: number): Date => new Date(Math.round(days * DAY_MS));
const angleOf = (value: number, period: number): number => (2 * Math.PI * value) / period;

const ROW: Entry[] = [
  row("+", "#1 plus #2", (a, b) => a + b),
  row("-", "#1 minus #2", (a, b) => a - b),
  row("*", "#1 times #2", (a, b) => a * b),
  row("/", "#1 divided by #2", (a, b) => a / b),
  row("%", "the remainder of #1 divided by #2", (a, b) => a - b * Math.floor(a / b)),
  row("^", "#1 to the power #2", (a, b) => pow(a, b)),
  row("-x", "minus #1", (a) => -a),
  row("==", "whether #1 is #2", (a, b) => Number(a === b)),
  row("!=", "whether #1 is not #2", (a, b) => Number(a !== b)),
  row("<", "whether #1 is below #2", (a, b) => Number(a < b)),
  row("<=", "whether #1 is at most #2", (a, b) => Number(a <= b)),
  row(">", "whether #1 is above #2", (a, b) => Number(a > b)),
  row(">=", "whether #1 is at least #2", (a, b) => Number(a >= b)),
  row("and", "#1 and #2", (a, b) => Number(a !== 0 && b !== 0)),
  row("or", "#1 or #2", (a, b) => Number(a !== 0 || b !== 0)),
  row("not", "the opposite of #1", (a) => Number(a === 0)),
  row("abs", "the size of #1", (a) => Math.abs(a)),
  row("sign", "the sign of #1", (a) => Math.sign(a)),
  row("sqrt", "the square root of #1", (a) => Math.sqrt(a)),
  row("exp", "e to the power #1", (a) => exp(a)),
  row("log", "the logarithm of #1", (a) => log(a)),
  row("log1p", "the logarithm of one more than #1", (a) => log1p(a)),
  row("round", "#1 rounded", (a) => Math.round(a)),
  row("floor", "#1 rounded down", (a) => Math.floor(a)),
  row("min", "the lesser of #1 and #2", (a, b) => Math.min(a, b)),
  row("max", "the greater of #1 and #2", (a, b) => Math.max(a, b)),
  row("clip", "#1 kept between #2 and #3", (a, low, high) => clamp(a, low, high)),
  row("if", "#2 or else #3, by #1", (test, a, b) => (Number.isNaN(test) ? test : test ? a : b), true),
  row("fill", "#1, or #2 where that is blank", (a, b) => (Number.isNaN(a) ? b : a), true),
  row("is_blank", "whether #1 is blank", (a) => Number(Number.isNaN(a)), true),
  row("year", "the year of #1", (days) => dateOf(days).getUTCFullYear()),
  row("month", "the month of #1", (days) => dateOf(days).getUTCMonth() + 1),
  row("day", "the day of the month of #1", (days) => dateOf(days).getUTCDate()),
  row("weekday", "the weekday of #1", (days) => (dateOf(days).getUTCDay() + 6) % 7),
  row("hour", "the hour of #1", (days) => dateOf(days).getUTCHours()),
  row("cycle_sin", "the sine of #1, on a cycle of #2", (a, period) => cos(angleOf(a, period) - Math.PI / 2)),
  row("cycle_cos", "the cosine of #1, on a cycle of #2", (a, period) => cos(angleOf(a, period))),
];

const occurrences = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const lengthOf = (text: string): number => [...text].length;
const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

const textual = (name: string, what: string, measure: (text: string) => number): Entry => [
  name,
  { family: "text", parameters: ["text"], words: (text) => `the ${what} in ${text}`, measure },
];

const TEXT: Entry[] = [
  textual("length", "number of characters", lengthOf),
  textual("word_count", "number of words", (text) => wordsIn(text).length),
  textual("word_length", "mean length of the words", (text) => mean(wordsIn(text).map(lengthOf))),
  textual(
    "word_variety",
    "share of different words",
    (text) => new Set(wordsIn(text)).size / wordsIn(text).length,
  ),
  textual("digit_share", "share of digits", (text) => occurrences(text, /\p{N}/gu) / lengthOf(text)),
  textual("capital_share", "share of capitals", (text) => occurrences(text, /\p{Lu}/gu) / lengthOf(text)),
  textual("punctuation_count", "number of punctuation marks", (text) => occurrences(text, /\p{P}/gu)),
  [
    "contains",
    {
      family: "text",
      parameters: ["text", "phrase"],
      words: (text, phrase) => `whether ${text} contains ${phrase}`,
      measure: (text, phrase) => Number(text.toLowerCase().includes(phrase.toLowerCase())),
    },
  ],
];

const STATISTICS: [name: string, words: string, Statistic][] = [
  ["mean", "mean", (values) => (values.count > 0 ? values.mean : Number.NaN)],
  ["std", "spread", (values) => values.deviation],
  ["min", "least", (values) => values.min],
  ["max", "greatest", (values) => values.max],
];

const SEQUENCE_STATISTICS: typeof STATISTICS = [
  ...STATISTICS,
  ["sum", "total", (values) => values.sum],
  ["slope", "trend", (values) => values.slope],
];

/** A group statistic. Its last argument is the key. */
function group(name: string, parameters: ParameterKind[], words: Words, statistic: Statistic): Entry {
  return [name, { family: "group", parameters, words, statistic }];
}

const GROUP: Entry[] = [
  ...STATISTICS.map(([name, what, statistic]) => {
    const words: Words = (value, key) => `the ${what} of ${value} among training rows with the same ${key}`;
    return group(`group_${name}`, ["number", "key"], words, statistic);
  }),
  group(
    "frequency",
    ["key"],
    (key) => `the share of training rows with the same ${key}`,
    ({ count }, rows) => count / rows,
  ),
];

/** `describe` is given the words for the value and the count. The optional key is added to them. */
function history(name: string, describe: Words, statistic: Statistic): Entry {
  const words: Words = (value, steps, key) =>
    `${describe(value, steps)}${key ? ` with the same ${key}` : ""}`;
  return [name, { family: "history", parameters: ["number", "count", "key"], optional: 1, words, statistic }];
}

const HISTORY: Entry[] = [
  history(
    "lag",
    (value, steps) => `${value}, ${steps} back among earlier rows`,
    ({ count, first }, window) => (count === window ? first : Number.NaN),
  ),
  ...SEQUENCE_STATISTICS.map(([name, what, statistic]) => {
    const words: Words = (value, steps) => `the ${what} of ${value} over the last ${steps} earlier rows`;
    return history(`rolling_${name}`, words, statistic);
  }),
];

function related(name: string, what: string, statistic: Statistic): Entry {
  const words: Words = (value, steps) =>
    `the ${what} of ${value} over the ${steps ? `last ${steps} ` : ""}matching rows in the second table`;
  const parameters: ParameterKind[] = ["number", "count"];
  return [`related_${name}`, { family: "related", parameters, optional: 1, words, statistic }];
}

const countWords: Words = () => "the number of matching rows in the second table";

const RELATED: Entry[] = [
  [
    "related_count",
    { family: "related", parameters: [], words: countWords, statistic: ({ count }) => count },
  ],
  ...SEQUENCE_STATISTICS.map((each) => related(...each)),
  related("last", "last value", ({ last }) => last),
];

function summary(name: string, summarize: (values: Float64Array) => number): Entry {
  const words: Words = (value) => `the ${name} of ${value}`;
  return [name, { family: "summary", parameters: ["number"], words, summarize }];
}

const SUMMARY: Entry[] = [
  summary("mean", mean),
  summary("sum", sum),
  summary("median", median),
  summary("std", standardDeviation),
  summary("lowest", (values) => values.reduce((a, b) => Math.min(a, b), Infinity)),
  summary("highest", (values) => values.reduce((a, b) => Math.max(a, b), -Infinity)),
];

export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map([
  ...ROW,
  ...TEXT,
  ...GROUP,
  ...HISTORY,
  ...RELATED,
  ...SUMMARY,
]);

export const isOperator = (name: string): boolean =>
  !/^[a-z]/.test(name) || ["and", "or", "not"].includes(name);

export function definitionOf(name: string): FunctionDefinition {
  const definition = FUNCTIONS.get(name);
  if (!definition) throw new RangeError(`The formula was not checked: there is no function ${name}.`);
  return definition;
}

/** Such as `lag(number, count, [key])`. */
export function usageOf(name: string): string {
  const { parameters, optional = 0 } = definitionOf(name);
  const shown = parameters.map((each, at) => (at < parameters.length - optional ? each : `[${each}]`));
  return `${name}(${shown.join(", ")})`;
}

export const usagesIn = (family: FunctionFamily): string[] =>
  [...FUNCTIONS]
    .filter(([name, each]) => each.family === family && !isOperator(name))
    .map(([name]) => usageOf(name));
