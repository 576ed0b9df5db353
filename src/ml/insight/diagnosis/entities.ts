// Finds a column that names entities with several rows each, such as schools or patients. Random folds put an
// entity's rows on both sides of the split, which flatters a model that can recognise it (group leakage).
import type { ColumnCounts } from "../../../data/profile/counts.ts";
import { hashRows } from "../../../data/profile/duplicates.ts";
import type { Column } from "../../../data/table.ts";
import type { Random } from "../../../math/random.ts";
import { mean, median } from "../../../math/statistics.ts";
import { numericColumn } from "../../formulas/derived.ts";
import { regressionTarget, type Target } from "../../target.ts";
import { takeTable } from "../probe.ts";
import { exceedsChance, explainedShare, informationIn, rankedTarget } from "./power.ts";
import {
  firstOfEach,
  type RankedSeries,
  type SampledTarget,
  sampleColumn,
  sampleTarget,
  tiedRows,
} from "./sample.ts";

export interface Entity {
  column: string;
  /** How many there are among the training rows, and how many rows each has on average. */
  levels: number;
  rowsPerLevel: number;
  /** The target's intraclass correlation: the share of its variation that lies between entities. */
  intraclass: number;
  /** Used columns that are constant within an entity. */
  attributes: string[];
}

interface CountedColumn {
  column: Column;
  /** Over the training rows. */
  counts: ColumnCounts;
  isUsed: boolean;
}

interface EntitySearch {
  used: readonly Column[];
  target: Target;
  train: Int32Array;
  /** How many columns are examined, to correct for multiple comparisons. */
  candidateCount: number;
  random: Random;
}

const MAX_ROWS = 3000;
const MIN_SAMPLED_LEVELS = 200;
const MAX_CANDIDATES = 30;
const MAX_COMPARED_COLUMNS = 60;
const MIN_PAIRS = 15;
const MIN_ROWS_PER_LEVEL = 1.25;
const MIN_STANDARD_ERRORS = 4;
/** Both were set so that the ordinary categories and measurements of 63 public tables pass. */
const WITH_ATTRIBUTES = { levels: 12, intraclass: 0.15, attributes: 2 };
const WITHOUT_ATTRIBUTES = { levels: 20, intraclass: 0.2, maxLevelRows: 30 };
/** An attribute changes within a level at most this share as often as between levels, which allows for slips. */
const MAX_CHANGES = 0.02;
/** With this many different rows, two equal ones are copies and not a coincidence. */
const MIN_DISTINCT_ROWS = 50;

const rowsPerLevel = ({ distinct, missing }: ColumnCounts, rows: number): number =>
  (rows - missing) / distinct;

const keysOf = (columns: readonly Column[], rows: Int32Array): Float64Array =>
  hashRows(takeTable(columns, rows).columns, rows.length);

/** Labels, or whole numbers. */
const couldBeCodes = (column: Column): boolean =>
  column.storage === "labels" || column.values.every((value) => !(value % 1));

/** Cluster sampling, in random order: whole levels are drawn, as a sample of rows would leave few with two. */
function sampleLevels({ column, counts }: CountedColumn, { train, random }: EntitySearch): Int32Array {
  const cells = column.storage === "labels" ? column.codes : column.values;
  let rows = train.filter((row) =>
    column.storage === "labels" ? cells[row] >= 0 : !Number.isNaN(cells[row]),
  );
  const share = Math.max(MAX_ROWS / rows.length, MIN_SAMPLED_LEVELS / counts.distinct);
  if (share < 1) {
    const keys = keysOf([column], rows);
    rows = rows.filter((_, at) => keys[at] < share * 2 ** 52);
  }
  return random.shuffle(rows, Math.min(rows.length, MAX_ROWS)).subarray(0, MAX_ROWS);
}

/**
 * How much more the target differs between adjacent values than within one, as a share of its variation.
 * It is near 0 for a measurement, whose adjacent values are alike, but not for a code.
 */
function stepBetweenLevels(runs: readonly Int32Array[], target: SampledTarget): number {
  const { values, task } = rankedTarget(target);
  const distance = (a: number, b: number): number =>
    task !== "regression"
      ? Number(values[a] !== values[b])
      : (values[a] - values[b]) * (values[a] - values[b]);
  const steps = runs.flatMap((run, level) => {
    const adjacent = runs[level + 1] ?? runs[level - 1];
    // A few rows a level, so that one common value such as 0 does not decide.
    return Array.from(
      run.subarray(1, 10),
      (row, at) => distance(row, adjacent[at % adjacent.length]) - distance(row, run[at]),
    );
  });
  return mean(steps) / mean(values.map((_, row) => distance(row, (row + 1) % values.length)));
}

/** The target's intraclass correlation within the column's levels, if it is significant. */
function measureIntraclass(
  column: Column,
  rows: Int32Array,
  { target, candidateCount }: EntitySearch,
): { rows: Int32Array; runs: Int32Array[]; intraclass: number; effect: number } | undefined {
  const levels = { ...sampleColumn(column, rows), isOrdered: false };
  const pairs = rows.length - levels.distinct;
  if (pairs < MIN_PAIRS || levels.distinct < WITH_ATTRIBUTES.levels) return undefined;
  const [truth, runs] = [sampleTarget("", target, rows), tiedRows(levels)];
  const intraclass = explainedShare(levels, rankedTarget(truth));
  const effect = Math.min(intraclass, column.storage === "numbers" ? stepBetweenLevels(runs, truth) : 1);
  // That of a one-way analysis of variance in which the levels do not matter.
  const standardError = Math.sqrt((2 * levels.distinct) / (rows.length * pairs));
  const isSignificant =
    effect >= Math.max(WITH_ATTRIBUTES.intraclass, MIN_STANDARD_ERRORS * standardError) &&
    exceedsChance(intraclass * informationIn(truth, truth.order), candidateCount);
  return isSignificant ? { rows, runs, intraclass, effect } : undefined;
}

/** Whether the column seldom changes within a level, though it often does between levels. */
function isAttribute({ values }: RankedSeries, runs: readonly Int32Array[]): boolean {
  const differ = (a: number, b: number): number => Number(!Object.is(values[a], values[b]));
  const within = runs.flatMap((run) => Array.from(run.subarray(1), (row, at) => differ(row, run[at])));
  const between = mean(values.map((_, row) => differ(row, (row + 1) % values.length)));
  return between >= 0.2 && mean(within) <= MAX_CHANGES * between;
}

/** The most of the intraclass correlation that one varying column explains, as a car's age does for its price. */
function explainedByOthers(
  varying: readonly Column[],
  rows: Int32Array,
  column: Column,
  target: Target,
): number {
  const levels = { ...sampleColumn(column, rows), isOrdered: false };
  const truth = rankedTarget(sampleTarget("", target, rows));
  const shares = varying
    .map((other) => sampleColumn(other, rows))
    .filter(({ isOrdered, distinct }) => isOrdered || distinct === 2)
    .map((other) => {
      const values = other.ranks.map((rank) => (Number.isNaN(rank) ? other.present / 2 : rank));
      return explainedShare(other, truth) * explainedShare(levels, regressionTarget(values));
    });
  return Math.max(0, ...shares);
}

function examine(candidate: CountedColumn, search: EntitySearch): Entity | undefined {
  const { column, counts, isUsed } = candidate;
  const sampled = measureIntraclass(column, sampleLevels(candidate, search), search);
  if (!sampled) return undefined;
  const { rows } = sampled;
  const others = search.used.filter((other) => other !== column).slice(0, MAX_COMPARED_COLUMNS);
  const attributes = others.filter((other) => isAttribute(sampleColumn(other, rows), sampled.runs));
  const varying = others.filter((other) => !attributes.includes(other));
  const isRecognisable = isUsed || attributes.length > 0;
  if (!isRecognisable || (varying.length === 0 && column.storage === "numbers")) return undefined;

  // Repeated rows would make an entity of any column with many values, so they count once.
  const truth = numericColumn("", search.target.values);
  const deduplicated =
    new Set(keysOf(varying, rows)).size >= MIN_DISTINCT_ROWS
      ? measureIntraclass(column, firstOfEach(rows, keysOf([column, truth, ...varying], rows)), search)
      : sampled;
  if (!deduplicated) return undefined;

  const effect = deduplicated.effect - explainedByOthers(varying, deduplicated.rows, column, search.target);
  if (effect < Math.max(WITH_ATTRIBUTES.intraclass, deduplicated.effect / 2)) return undefined;

  const average = rowsPerLevel(counts, search.train.length);
  const sizes = deduplicated.runs.map(({ length }) => length);
  const levelRows = median(sizes.flatMap((size) => new Array<number>(size).fill(size)));
  const hasFewRowsEach =
    counts.distinct >= WITHOUT_ATTRIBUTES.levels &&
    Math.max(average, levelRows) <= WITHOUT_ATTRIBUTES.maxLevelRows;
  const isEntity =
    attributes.length >= WITH_ATTRIBUTES.attributes ||
    (hasFewRowsEach && effect >= WITHOUT_ATTRIBUTES.intraclass && couldBeCodes(column));
  if (!isEntity) return undefined;
  return {
    column: column.name,
    levels: counts.distinct,
    rowsPerLevel: average,
    intraclass: sampled.intraclass,
    attributes: attributes.map(({ name }) => name),
  };
}

/** The likeliest entity, judged by the training rows alone and never by a column's name. */
export function findEntity(
  columns: readonly CountedColumn[],
  target: Target,
  train: Int32Array,
  random: Random,
): Entity | undefined {
  const candidates = columns
    .filter(
      ({ counts }) =>
        counts.kind !== "datetime" &&
        counts.distinct >= WITH_ATTRIBUTES.levels &&
        rowsPerLevel(counts, train.length) >= MIN_ROWS_PER_LEVEL,
    )
    .map((each) => ({
      ...each,
      rank: each.column.storage === "labels" ? 0 : couldBeCodes(each.column) ? 1 : 2,
    }))
    // Of nested labels the coarser comes first, as grouping by schools keeps their classes whole too.
    .sort((a, b) => a.rank - b.rank || (a.rank === 0 ? a.counts.distinct - b.counts.distinct : 0))
    .slice(0, MAX_CANDIDATES);
  const used = columns.filter(({ isUsed }) => isUsed).map(({ column }) => column);
  const search = { used, target, train, candidateCount: candidates.length, random };
  const found = candidates.flatMap((candidate) => {
    const entity = examine(candidate, search);
    return entity ? [{ entity, rank: candidate.rank }] : [];
  });
  // An entity's attributes may pass too. They explain less of the target, or have fewer values than its code.
  const strongest = Math.max(...found.map(({ entity }) => entity.intraclass));
  const leading = found.filter(({ entity }) => entity.intraclass >= 0.85 * strongest);
  return leading
    .filter(({ rank }) => rank === leading[0].rank)
    .sort((a, b) => (a.rank === 0 ? 0 : b.entity.levels - a.entity.levels))[0]?.entity;
}
