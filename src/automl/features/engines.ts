// The four rule-based engines. Each proposes a bounded list of formulas from the search's training rows alone.

import { requireColumn } from "../../data/column-access.ts";
import { countColumn } from "../../data/profile/counts.ts";
import { type Column, findColumn } from "../../data/table.ts";
import { DAY_MS } from "../../format/index.ts";
import { descendingOrder, indicesWhere, sequence, sortedPresent, take, tally } from "../../math/arrays.ts";
import { skewness } from "../../math/statistics.ts";
import { univariateScore } from "../../ml/features/univariate-scores.ts";
import type { NamedFormula } from "../../ml/formulas/derived.ts";
import { KeyEncoder } from "../../ml/formulas/keys.ts";
import { nameInFormula, textInFormula } from "../../ml/formulas/parse.ts";
import { predictivePower } from "../../ml/insight/diagnosis/power.ts";
import { rankSeries, sampleColumn, sampleTarget } from "../../ml/insight/diagnosis/sample.ts";
import type { SearchSettings } from "../feature-settings.ts";
import type { SearchData } from "./search-data.ts";

/** How many inputs each kind of formula takes. Rules of thumb that trade coverage for the time of selection. */
const LIMITS = {
  paired: 8,
  interactions: 8,
  unary: 12,
  keys: 4,
  grouped: 4,
  dates: 3,
  series: 6,
  texts: 4,
  related: 12,
  labels: 4,
};
const LAGS = [1, 2, 3, 7];
const WINDOWS = [3, 7, 28];
const TEXT_MEASURES = [
  "length",
  "word_count",
  "word_length",
  "word_variety",
  "digit_share",
  "capital_share",
  "punctuation_count",
];

/** A formula, or a column, that others are built from. */
type Term = NamedFormula;

const termOf = ({ name }: Pick<Column, "name">): Term => ({ name, formula: nameInFormula(name) });
const isNumeric = ({ kind, storage }: Column): boolean => kind === "numeric" && storage === "numbers";

/** `call(value, more…)`, named after all three. */
function callOf(call: string, value: Term, ...more: (Term | number)[]): Term {
  const rest = more.map((each) =>
    typeof each === "number" ? { name: `${each}`, formula: `${each}` } : { ...each, name: `by_${each.name}` },
  );
  return {
    name: [value.name, call, ...rest.map(({ name }) => name)].join("_"),
    formula: `${call}(${[value, ...rest].map(({ formula }) => formula).join(", ")})`,
  };
}

const OPERATOR_WORDS = { "*": "times", "/": "per", "-": "minus", "+": "plus" };

function infix(a: Term, sign: keyof typeof OPERATOR_WORDS, b: Term, name?: string): Term {
  return {
    name: name ?? `${a.name}_${OPERATOR_WORDS[sign]}_${b.name}`,
    formula: `${a.formula} ${sign} ${b.formula}`,
  };
}

const pairsOf = <Item>(items: readonly Item[]): [Item, Item][] =>
  items.flatMap((a, at) => items.slice(at + 1).map((b): [Item, Item] => [a, b]));

function topK<Item>(items: readonly Item[], count: number, scoreOf: (item: Item) => number): Item[] {
  return Array.from(descendingOrder(items.map(scoreOf)).subarray(0, count), (at) => items[at]);
}

/** The table's own used columns, by descending predictive power. */
function rankColumns({ plan, training, columns }: SearchData): Column[] {
  const target = sampleTarget(plan.config.target, plan.rows.target, training.rows);
  const own = columns.filter(({ name }) => findColumn(plan.engineered.source, name));
  return topK(own, own.length, (column) => predictivePower(sampleColumn(column, training.rows), target));
}

/** Interaction screening: the F test of the product of two columns' centred ranks, which needs no main effect. */
function interactingPairs(
  numbers: readonly Column[],
  { training: { rows, target } }: SearchData,
): [Column, Column][] {
  const ranked = numbers.map((column) => {
    const { ranks, present } = sampleColumn(column, rows);
    return { column, ranks: ranks.map((rank) => rank - (present - 1) / 2 || 0) };
  });
  const outcome =
    target.task === "regression" ? { ...target, values: rankSeries(target.values, true).ranks } : target;
  return topK(pairsOf(ranked), LIMITS.interactions, ([a, b]) => {
    const product = a.ranks.map((rank, at) => rank * b.ranks[at]);
    return univariateScore("f_test", product, outcome);
  }).map(([a, b]) => [a.column, b.column]);
}

/** Columns whose values repeat, and so can group rows. IDs count, though no model reads them. */
function keysOf(data: SearchData, ranked: readonly Column[]): Column[] {
  const { plan, training } = data;
  const { target, drop } = plan.config;
  const ids = plan.engineered.source.columns.filter(
    ({ kind, name }) => kind === "id" && name !== target && !drop.includes(name),
  );
  return [
    ...new Set([...ranked.filter(({ kind }) => kind === "categorical"), ...ids.slice(0, LIMITS.keys)]),
  ].filter((column) => {
    const { distinct } = countColumn(column, training.rows);
    return distinct > 1 && distinct * 3 <= training.rows.length;
  });
}

function cycles(date: Column, rows: Int32Array): Term[] {
  const times = date.storage === "numbers" ? take(date.values, rows) : [];
  const periods = Object.entries({
    year: 365.2425,
    week: 7,
    ...(times.some((time) => time % DAY_MS) && { day: 1 }),
  });
  return periods.flatMap(([cycle, days]) =>
    ["sin", "cos"].map((wave) => ({
      name: `${date.name}_${cycle}_${wave}`,
      formula: `cycle_${wave}(${nameInFormula(date.name)}, ${days})`,
    })),
  );
}

function unaryTransforms(column: Column, rows: Int32Array): Term[] {
  const sorted = sortedPresent(sampleColumn(column, rows).values);
  const term = termOf(column);
  const square = { name: `${term.name}_squared`, formula: `${term.formula} ^ 2` };
  if (!(sorted[0] >= 0 && skewness(sorted) > 1)) return [square];
  return [square, callOf(sorted[0] > 0 ? "log" : "log1p", term), callOf("sqrt", term)];
}

function tabular(data: SearchData): Term[] {
  const { rows } = data.training;
  const ranked = rankColumns(data);
  const numbers = ranked.filter(isNumeric);
  const dates = ranked.filter(({ kind }) => kind === "datetime").slice(0, LIMITS.dates);
  const pairs = [...interactingPairs(numbers, data), ...pairsOf(numbers.slice(0, LIMITS.paired))];
  const keys = keysOf(data, ranked).slice(0, LIMITS.keys).map(termOf);
  return [
    ...pairs.flatMap((pair) => {
      const [a, b] = pair.map(termOf);
      return [infix(a, "*", b), infix(a, "/", b), infix(b, "/", a), infix(a, "-", b), infix(a, "+", b)];
    }),
    ...numbers.slice(0, LIMITS.unary).flatMap((column) => unaryTransforms(column, rows)),
    ...keys.flatMap((key) => [
      callOf("frequency", key),
      ...numbers
        .slice(0, LIMITS.grouped)
        .map(termOf)
        .flatMap((value) => {
          const groupMean = callOf("group_mean", value, key);
          const deviation = infix(value, "-", groupMean, `${value.name}_above_mean_by_${key.name}`);
          return [groupMean, deviation, callOf("group_std", value, key)];
        }),
    ]),
    ...dates.flatMap((date) => cycles(date, rows)),
    ...pairsOf(dates.map(termOf)).map(([a, b]) => infix(a, "-", b)),
  ];
}

/** The key that comes closest to one row per value and time. If times do not repeat, only an ID column counts. */
function guessEntity(data: SearchData, time: Column): Column | undefined {
  const { plan, training } = data;
  if (plan.config.group !== undefined) return findColumn(plan.table, plan.config.group);
  const keys = keysOf(data, rankColumns(data));
  const times = sampleColumn(time, training.rows);
  if (times.distinct > 0.9 * times.present) return keys.find(({ kind }) => kind === "id");
  const pairsIn = (key: Column): number =>
    new Set(
      Array.from(sampleColumn(key, training.rows).values, (value, at) => `${value} ${times.values[at]}`),
    ).size;
  return topK(keys, 1, pairsIn)[0];
}

/** The target as a number, or whether it is each of the commonest classes. The names give no class away. */
function targetTerms({ plan: { config, summary, table, rows }, training }: SearchData): Term[] {
  const target = requireColumn(table, config.target, "target");
  const term = termOf(target);
  if (target.storage === "numbers") return [term];
  const counts = tally(take(rows.target.values, training.rows), summary.classes.length);
  const labels = summary.problem === "binary" ? [1] : topK([...counts.keys()], 3, (label) => counts[label]);
  return labels.map((label) => ({
    name: labels.length > 1 ? `${term.name}_class_${label + 1}` : term.name,
    formula: `${term.formula} == ${textInFormula(summary.classes[label])}`,
  }));
}

function timeSeries(data: SearchData, { entity: chosen }: SearchSettings): Term[] {
  const { table, config } = data.plan;
  if (config.time === undefined) return [];
  const time = requireColumn(table, config.time, "time");
  const entity = chosen === undefined ? guessEntity(data, time) : requireColumn(table, chosen, "entity");
  const per = entity ? [termOf(entity)] : [];
  const numbers = rankColumns(data).filter((column) => isNumeric(column) && column !== time);
  const leading = numbers.slice(0, LIMITS.series).map(termOf);
  const [now, before] = [termOf(time), callOf("lag", termOf(time), 1, ...per)];
  return [
    ...[...targetTerms(data), ...leading].flatMap((value) => [
      ...LAGS.map((steps) => callOf("lag", value, steps, ...per)),
      ...WINDOWS.map((steps) => callOf("rolling_mean", value, steps, ...per)),
      ...["std", "min", "max", "slope"].map((statistic) => callOf(`rolling_${statistic}`, value, 7, ...per)),
    ]),
    // A column may matter only through its past, so each is tried one step back.
    ...numbers.map(termOf).map((value) => callOf("lag", value, 1, ...per)),
    ...leading.map((value) => infix(value, "-", callOf("lag", value, 1, ...per), `${value.name}_change`)),
    infix(now, "-", before, `${time.name}_since_previous`),
  ];
}

/** Whether a column of the second table holds each of its commonest labels, among the listed rows. */
function labelIndicators(column: Column, matching: Int32Array): Term[] {
  if (column.storage !== "labels" || (column.kind !== "categorical" && column.kind !== "boolean")) return [];
  const counts = tally(take(column.codes, matching), column.labels.length);
  const seen = [...counts.keys()].filter((code) => counts[code] > 0);
  return topK(seen, seen.length === 2 ? 1 : LIMITS.labels, (code) => counts[code]).map((code, rank) => ({
    name: `${column.name}_label_${rank + 1}`,
    formula: `${nameInFormula(column.name)} == ${textInFormula(column.labels[code])}`,
  }));
}

function relational({ plan, training }: SearchData): Term[] {
  const { source, context } = plan.engineered;
  if (!context.related) return [];
  const { table, key, relatedKey, time, asOf } = context.related;
  const numbers = new KeyEncoder();
  numbers.encode(requireColumn(source, key, "related"), training.rows);
  const known = numbers.size;
  const keys = numbers.encode(requireColumn(table, relatedKey, "related"), sequence(table.rows));
  const matching = indicesWhere(table.rows, (row) => keys[row] >= 0 && keys[row] < known);
  const columns = table.columns.filter(({ name }) => name !== relatedKey && name !== time);
  const values = columns.filter(isNumeric).slice(0, LIMITS.related).map(termOf);
  const indicators = columns
    .flatMap((column) => labelIndicators(column, matching))
    .slice(0, 2 * LIMITS.related);
  const each = (terms: Term[], ...statistics: string[]): Term[] =>
    terms.flatMap((term) => statistics.map((statistic) => callOf(`related_${statistic}`, term)));
  const all = [
    { name: "related_count", formula: "related_count()" },
    ...each(values, "mean", "sum", "min", "max", "std"),
    ...each(indicators, "mean", "sum"),
  ];
  if (time === undefined || asOf === undefined) return all;
  const latest = callOf("related_last", termOf({ name: time }));
  return [
    ...all,
    ...each(values, "last", "slope"),
    ...values.map((value) => callOf("related_mean", value, 3)),
    infix(termOf({ name: asOf }), "-", latest, `since_last_${time}`),
  ];
}

function textStatistics({ plan: { engineered, config } }: SearchData): Term[] {
  return engineered.source.columns
    .filter(({ kind, name }) => kind === "text" && name !== config.target && !config.drop.includes(name))
    .slice(0, LIMITS.texts)
    .flatMap((column) => TEXT_MEASURES.map((measure) => callOf(measure, termOf(column))));
}

export const RULE_ENGINES = { tabular, time: timeSeries, relational, text: textStatistics };
