// Checks a run's data for leaks and duplicates before any model is trained. The guard and the diagnosis share the
// result.

import type { RunPlan } from "../../automl/plan/index.ts";
import { hashRows } from "../../data/profile/duplicates.ts";
import { type Column, findColumn } from "../../data/table.ts";
import { take } from "../../math/arrays.ts";
import { deriveSeed, Random } from "../../math/random.ts";
import { numericColumn } from "../../ml/formulas/derived.ts";
import { type Duplicates, findDuplicates } from "../../ml/insight/diagnosis/duplicates.ts";
import type { Leak } from "../../ml/insight/diagnosis/leak.ts";
import { type LeakScan, scanForLeaks, shortlistColumns } from "../../ml/insight/diagnosis/leaks.ts";
import { exceedsChance, informationIn, predictivePower } from "../../ml/insight/diagnosis/power.ts";
import {
  firstOfEach,
  rankSeries,
  type SampledColumn,
  type SampledTarget,
  sampleColumn,
  sampleRows,
  sampleTarget,
} from "../../ml/insight/diagnosis/sample.ts";

export interface DataSurvey extends LeakScan {
  /** The used columns, or on a wide table the likeliest of them. */
  columns: SampledColumn[];
  target: SampledTarget;
  usedColumns: number;
  duplicates: Duplicates;
  /** Whether some column has so many values that two rows are unlikely to be the same by nature. */
  hasHighCardinality: boolean;
  /** Whether there are enough rows to tell even a perfect copy of the target from chance. */
  hasEnoughRows: boolean;
}

const MAX_ROWS = 2000;
const MAX_CELLS = 100_000;
const MAX_COLUMNS = 100;
const MAX_LEFT_OUT = 20;
const MIN_HIGH_CARDINALITY = 20;

const surveys = new WeakMap<RunPlan, DataSurvey>();

function columnsWhere({ table, summary, config }: RunPlan, isUsed: boolean): Column[] {
  const names = new Set(summary.columns.filter(({ used }) => used === isUsed).map(({ column }) => column));
  return table.columns.filter(({ name }) => names.has(name) && name !== config.group);
}

/** Where a group shares one target, any column that tells groups apart would seem to give it away. */
function onePerGroup(sample: Int32Array, { rows: { groups, target } }: RunPlan): Int32Array {
  if (!groups) return sample;
  const firsts = firstOfEach(sample, take(groups, sample));
  const truthOf = new Map(Array.from(firsts, (row) => [groups[row], target.values[row]]));
  const differing = sample.filter((row) => truthOf.get(groups[row]) !== target.values[row]).length;
  return differing <= 0.05 * (sample.length - firsts.length) ? firsts : sample;
}

function duplicatesIn(plan: RunPlan, columns: readonly Column[], random: Random): Duplicates {
  const { holdout, holdoutTruth, rows } = plan;
  const { train, test, testTable } = holdout;
  const pairs = columns.flatMap((own) => {
    const tested = testTable ? findColumn(testTable, own.name) : own;
    return tested ? [{ own, tested }] : [];
  });
  return findDuplicates(
    { columns: pairs.map(({ own }) => own), rows: train, truth: take(rows.target.values, train) },
    { columns: pairs.map(({ tested }) => tested), rows: test, truth: holdoutTruth },
    random,
  );
}

/**
 * In time order, a lagged value is legitimate however predictive, so a leak must far exceed the persistence baseline.
 */
function beyondPersistence(leaks: Leak[], { rows: { times, target }, holdout, config }: RunPlan): Leak[] {
  if (!times || leaks.length === 0) return leaks;
  const last = holdout.train.subarray(-MAX_ROWS);
  const byTime = rankSeries(take(times, last), true);
  const persistence = predictivePower(byTime, sampleTarget(config.target, target, last));
  return leaks.filter(
    ({ pattern, columns, power }) =>
      (pattern !== "copy" && pattern !== "predictor") ||
      (columns[0] !== config.time && 1 - power <= (1 - persistence) / 4),
  );
}

const engineeredIn = ({ engineered }: RunPlan): Set<string> =>
  new Set(engineered.features.map(({ name }) => name));

/** A formula can read the target only in earlier rows, so such a feature is known in time, however close it is. */
function withoutLaggedTarget(leaks: Leak[], { engineered, config }: RunPlan): Leak[] {
  const isLaggedTarget = (column: string): boolean =>
    engineered.features.some(({ name, columns }) => name === column && columns.has(config.target));
  return leaks.filter(({ columns }) => !columns.every(isLaggedTarget));
}

/** With only text columns, predicting from the words is the task itself, so the severity is low. */
const asTextTask = (leak: Leak): Leak => (leak.pattern === "text" ? { ...leak, severity: "low" } : leak);

function conductSurvey(plan: RunPlan): DataSurvey {
  const { table, config, holdout, rows } = plan;
  const random = new Random(deriveSeed(config.seed, "survey"));
  const used = columnsWhere(plan, true);
  const named = { ...rows.target, name: config.target };
  const examined = shortlistColumns(used, named, { rows: holdout.train, maxColumns: MAX_COLUMNS, random });
  const count = Math.min(MAX_ROWS, Math.floor(MAX_CELLS / examined.length));
  let sample = onePerGroup(sampleRows(holdout.train, rows.target, count, random), plan);
  let columns = examined.map((column) => sampleColumn(column, sample));

  const byCardinality = [...columns.keys()].sort((a, b) => columns[b].distinct - columns[a].distinct);
  const joinOrder = [...new Set([...byCardinality.map((at) => examined[at]), ...used])];
  const duplicates = duplicatesIn(plan, joinOrder, random);
  if (duplicates.excess > 0) {
    // Duplicate rows make every high-cardinality column look predictive.
    const cells = [...columns.map(({ values }) => values), take(rows.target.values, sample)];
    const asColumns = cells.map((values) => numericColumn("", values));
    sample = firstOfEach(sample, hashRows(asColumns, sample.length));
    columns = examined.map((column) => sampleColumn(column, sample));
  }

  const target = sampleTarget(config.target, rows.target, sample);
  const own = findColumn(table, config.target);
  const numbers = own?.storage === "numbers" ? take(own.values, sample) : undefined;
  const options = { candidateCount: used.length, numbers, engineered: engineeredIn(plan) };
  const { leaks, powers } = scanForLeaks(columns, target, options);
  const isAllText = used.every(({ kind }) => kind === "text");
  return {
    leaks: beyondPersistence(isAllText ? leaks.map(asTextTask) : withoutLaggedTarget(leaks, plan), plan),
    powers,
    columns,
    target,
    usedColumns: used.length,
    duplicates,
    hasHighCardinality: columns[byCardinality[0]].distinct >= MIN_HIGH_CARDINALITY,
    hasEnoughRows: exceedsChance(informationIn(target, target.order), used.length),
  };
}

export function surveyOf(plan: RunPlan): DataSurvey {
  const survey = surveys.get(plan) ?? conductSurvey(plan);
  surveys.set(plan, survey);
  return survey;
}

/** The survey, if the guard has made one. */
export const cachedSurvey = (plan: RunPlan): DataSurvey | undefined => surveys.get(plan);

/** Unused columns that would be severe leaks. They harm nothing, but the user may be about to put them back. */
export function leftOutLeaks(plan: RunPlan): string[] {
  const { config, holdout, rows } = plan;
  const leftOut = columnsWhere(plan, false).slice(0, MAX_LEFT_OUT);
  if (leftOut.length === 0) return [];
  const random = new Random(deriveSeed(config.seed, "left out"));
  const sample = onePerGroup(sampleRows(holdout.train, rows.target, MAX_ROWS / 4, random), plan);
  const { leaks } = scanForLeaks(
    leftOut.map((column) => sampleColumn(column, sample)),
    sampleTarget(config.target, rows.target, sample),
    { engineered: engineeredIn(plan) },
  );
  return withoutLaggedTarget(leaks, plan)
    .filter(({ severity }) => severity === "high")
    .flatMap(({ columns }) => columns);
}
