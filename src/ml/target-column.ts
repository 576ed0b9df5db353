import { InputError } from "../data/input-error.ts";
import { nameInWords } from "../data/names.ts";
import { type Column, isMissing, labelKey, type Table } from "../data/table.ts";
import { matchKey } from "../data/typing/match-key.ts";
import { asLabels } from "../data/values.ts";
import { counted, quote, quoteSome } from "../format/index.ts";
import { indicesWhere, sortedPresent, tally } from "../math/arrays.ts";
import { countDistinct } from "../math/statistics.ts";
import { regressionTarget, type Target, type TaskKind, taskOf } from "./target.ts";

/** Which column is predicted, and as what. */
export interface TargetSpec {
  column: string;
  /** As spelled in the training file; empty for regression. Of two, the second is the positive class. */
  classes: string[];
}

/** An integer column with at most this many values is guessed to hold classes. A rule of thumb that covers ratings. */
const MAX_NUMERIC_CLASSES = 10;
const MAX_CLASSES = 1000;

const TARGET_NAMES =
  /^(target|label|class|y|outcome|result|response|diagnosis|species|survived|churn|default|fraud)$/;
const TARGET_WORDS = /(^| )(target|label|class|outcome|price|churn|quality|value)s?$/;

function isLearnable(column: Column): boolean {
  if (column.storage === "labels") {
    return (
      column.kind !== "id" &&
      column.kind !== "text" &&
      column.labels.length > 1 &&
      column.labels.length <= 100
    );
  }
  const first = column.values.find((value) => !Number.isNaN(value));
  return column.kind === "numeric" && column.values.some((value) => value !== first && !Number.isNaN(value));
}

/** The column most likely to be the one to predict: by its name, or else the last that could be. */
export function suggestTarget(table: Table): string {
  const candidates = table.columns.filter(isLearnable).reverse();
  const named = (pattern: RegExp): Column | undefined =>
    candidates.find(({ name }) => pattern.test(nameInWords(name)));
  const isMostlyFilled = (column: Column): boolean =>
    indicesWhere(table.rows, (row) => isMissing(column, row)).length <= table.rows / 2;
  return (
    named(TARGET_NAMES) ??
    candidates.find(({ name, kind }) => kind === "boolean" && name.endsWith("?")) ??
    named(TARGET_WORDS) ??
    candidates.find(isMostlyFilled) ??
    candidates[0] ??
    table.columns[table.columns.length - 1]
  ).name;
}

export function guessTask(column: Column): { task: TaskKind; reason: string } {
  if (column.storage === "labels") return { task: "classification", reason: "Its values are labels." };
  const sorted = sortedPresent(column.values);
  const distinct = countDistinct(sorted);
  const repeats = distinct * 3 <= sorted.length;
  if (distinct === 2 || (distinct <= MAX_NUMERIC_CLASSES && repeats && sorted.every(Number.isInteger))) {
    return { task: "classification", reason: `It has only ${distinct} different values.` };
  }
  return { task: "regression", reason: `It holds numbers, ${counted(distinct, "different one")}.` };
}

function requireVariety(column: Column, distinct: number, onlyValue: () => string): void {
  const name = quote(column.name);
  if (distinct === 0)
    throw new InputError(`The target ${name} is blank in every row. Choose another.`, "target");
  if (distinct === 1) {
    throw new InputError(
      `The target ${name} is ${quote(onlyValue())} in every row that has a value, so there is nothing to learn. Choose another.`,
      "target",
    );
  }
}

/** Numbers by value and the rest by code unit, which unlike a locale's order is the same everywhere. */
function compareLabels(a: string, b: string): number {
  const [numberA, numberB] = [Number(a), Number(b)];
  if (Number.isNaN(numberA) !== Number.isNaN(numberB)) return Number.isNaN(numberA) ? 1 : -1;
  return numberA - numberB || (a < b ? -1 : 1);
}

const NO_AND_YES = [
  [/^(-1|0)(\.0+)?$/, /^\+?1(\.0+)?$/],
  [/^(no|non|nein|nee|nej|nei|nie|não|nao|n)$/, /^(yes|y|oui|ja|j|sí|sì|si|sim|tak)$/],
  [/^(false|f|falsch|faux|falso)$/, /^(true|t|wahr|vrai|verdadero|vero)$/],
  [/^(negative|neg|-ve|-)$/, /^(positive|pos|\+ve|\+)$/],
  [/^off$/, /^on$/],
];

/** Whether one label is the other's "no": 0 to 1, false to true, or "not fraud" to "fraud". */
function negates(negative: string, positive: string): boolean {
  const [no, yes] = [negative, positive].map(labelKey);
  return (
    NO_AND_YES.some(([isNo, isYes]) => isNo.test(no) && isYes.test(yes)) ||
    no.replace(/^(not|non|no)[ _-]?/, "") === yes
  );
}

function listClasses(column: Column, positiveClass: string | undefined): string[] {
  const { labels, codes } = asLabels(column);
  requireVariety(column, labels.length, () => labels[0]);
  const counts = tally(codes, labels.length);
  const labelled = counts.reduce((total, count) => total + count, 0);
  const isNumeric = column.storage === "numbers";
  const remedy = isNumeric ? "Predict it as a number (regression), or choose another." : "Choose another.";
  if (labels.length > MAX_CLASSES || (labels.length > 2 && labels.length > labelled * 0.8)) {
    const problem =
      labels.length === labelled
        ? "is different in every row, like an ID or free text, so no class has a second example"
        : `has ${counted(labels.length, "different value")} in ${counted(labelled, "row")}, too many to learn as classes`;
    throw new InputError(
      `The target ${quote(column.name)} ${problem}. ${remedy}`,
      isNumeric ? "task" : "target",
    );
  }
  const classes = labels.toSorted(compareLabels);
  if (positiveClass === undefined) {
    if (classes.length !== 2) return classes;
    const [first, second] = classes;
    if (negates(first, second)) return classes;
    const firstIsRarer = counts[labels.indexOf(first)] * 2 < labelled;
    return negates(second, first) || firstIsRarer ? classes.reverse() : classes;
  }
  const positive = matchLabels([positiveClass], classes)[0];
  if (classes.length > 2 || positive < 0) {
    throw new InputError(
      `The positive class ${quote(positiveClass)} must be one of exactly two classes, but ${quote(column.name)} has ${quoteSome(classes)}.`,
      "positiveClass",
    );
  }
  return positive === 0 ? classes.reverse() : classes;
}

/** Lists the classes, if any, and rejects a column that cannot be learned. */
export function specifyTarget(column: Column, task: TaskKind, positiveClass?: string): TargetSpec {
  if (column.kind === "datetime") {
    throw new InputError(
      `The target ${quote(column.name)} holds dates. Predict a number made from them, such as days since the start.`,
      "target",
    );
  }
  if (task === "classification") return { column: column.name, classes: listClasses(column, positiveClass) };
  if (column.storage === "labels") {
    throw new InputError(
      `Regression needs numbers, but ${quote(column.name)} holds labels (${quoteSome(column.labels, 3)}). Use classification.`,
      "task",
    );
  }
  const sorted = sortedPresent(column.values);
  requireVariety(column, countDistinct(sorted), () => String(sorted[0]));
  return { column: column.name, classes: [] };
}

/** Each label's place among the known ones, or -1. The exact spelling is tried before looser matches. */
export function matchLabels(labels: readonly string[], known: readonly string[]): Int32Array {
  const exact = new Map(known.map((label, place) => [label, place]));
  let loose: Map<string, number> | undefined;
  return Int32Array.from(labels, (label) => {
    const place = exact.get(label);
    if (place !== undefined) return place;
    loose ??= new Map(known.map((each, at) => [matchKey(each), at]));
    return loose.get(matchKey(label)) ?? -1;
  });
}

/** The target of every row: NaN where it is blank or of no known class. */
export function encodeTarget(column: Column, { classes }: TargetSpec): Target {
  const task = taskOf(classes.length);
  if (task === "regression" && column.storage === "numbers") return regressionTarget(column.values);
  const { labels, codes } = asLabels(column);
  const places = matchLabels(labels, classes);
  const values = Float64Array.from(codes, (code) =>
    code < 0 || places[code] < 0 ? Number.NaN : places[code],
  );
  return { task, values, classes: classes.length };
}
