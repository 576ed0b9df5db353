// Held-out rows that the models have seen in training, under another row number.
import { valueCounts } from "../../../data/frequencies.ts";
import { hashRows } from "../../../data/profile/duplicates.ts";
import type { Column } from "../../../data/table.ts";
import { indicesWhere, sequence, take } from "../../../math/arrays.ts";
import { hashText } from "../../../math/hash.ts";
import type { Random } from "../../../math/random.ts";
import { sum } from "../../../math/statistics.ts";
import { numericColumn } from "../../formulas/derived.ts";

/** Some rows of a table. Both sides of a split list the same columns, in the same order. */
interface SplitSide {
  columns: readonly Column[];
  rows: Int32Array;
  /** One for each of `rows`. */
  truth: Float64Array;
}

export interface Duplicates {
  /** How many held-out rows were looked for, and how many of those have a copy. */
  checked: number;
  found: number;
  /** The share that matches a training row when each column is shuffled, as happens with few possible rows. */
  byChance: number;
  /** The share that has a copy, less what different cases that merely look alike would give. */
  excess: number;
}

const MAX_HELD_OUT = 2000;
const COLUMNS_PER_PASS = 8;
/** A row that makes up more of the table than this is a common case, such as all zeros, and not a copy. */
const COMMON = { share: 0.02, rows: 10 };
/** Correlated columns match more often than shuffled ones, so the rate under shuffling is scaled up by this. */
const CHANCE_FACTOR = 5;
/**
 * Similar rows share a target more often than random pairs do. Twice the odds ratio in public classification tables.
 */
const LOOKALIKE_ODDS = 3;

/** Two files number their labels differently, so across files a label stands for itself by its hash. */
function cellsOf(column: Column, rows: Int32Array, bySpelling: boolean): Column {
  if (column.storage === "numbers") return { ...column, values: take(column.values, rows) };
  const codes = take(column.codes, rows);
  if (!bySpelling) return { ...column, codes };
  const hashes = new Int32Array(column.labels.length);
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at];
    if (code < 0) continue;
    hashes[code] ||= hashText(column.labels[code]);
    codes[at] = hashes[code];
  }
  return { ...column, codes };
}

/**
 * A hash join on every column, a few at a time. Training rows drop out as soon as they match nothing, so a long or
 * wide table costs little more than its first columns. Gives the targets of the training rows under each key.
 */
function join(
  train: SplitSide,
  heldOut: SplitSide,
  random: Random,
): { keys: Float64Array; shuffledKeys: Float64Array; truths: Map<number, number[]> } {
  const bySpelling = train.columns[0] !== heldOut.columns[0];
  const extend = (keys: Float64Array, cells: Column[]) =>
    hashRows([numericColumn("", keys), ...cells], keys.length);
  let places = sequence(train.rows.length);
  let [trainKeys, keys, shuffledKeys]: Float64Array[] = [train, heldOut, heldOut].map(
    ({ rows }) => new Float64Array(rows.length),
  );
  for (let start = 0; start < train.columns.length && places.length > 0; start += COLUMNS_PER_PASS) {
    const cellsIn = ({ columns }: SplitSide, rows: Int32Array): Column[] =>
      columns.slice(start, start + COLUMNS_PER_PASS).map((column) => cellsOf(column, rows, bySpelling));
    const cells = cellsIn(heldOut, heldOut.rows);
    keys = extend(keys, cells);
    for (const column of cells) random.shuffle(column.storage === "numbers" ? column.values : column.codes);
    shuffledKeys = extend(shuffledKeys, cells);
    const extended = extend(trainKeys, cellsIn(train, take(train.rows, places)));
    const sought = new Set([...keys, ...shuffledKeys]);
    const matching = indicesWhere(places.length, (at) => sought.has(extended[at]));
    [places, trainKeys] = [take(places, matching), take(extended, matching)];
  }
  const truths = new Map(Array.from(new Set(trainKeys), (key): [number, number[]] => [key, []]));
  for (const [at, key] of trainKeys.entries()) truths.get(key)?.push(train.truth[places[at]]);
  return { keys, shuffledKeys, truths };
}

/** The odds that two rows have the same target. */
function oddsOfAgreeing(truth: Float64Array): number {
  const pairsAmong = (rows: number): number => (rows * (rows - 1)) / 2;
  const agreeing = sum(Array.from(valueCounts(truth).values(), pairsAmong));
  return agreeing / Math.max(1, pairsAmong(truth.length) - agreeing);
}

/** A copy is the same in every listed column, and in the target. It is quickest with the most varied columns first. */
export function findDuplicates(train: SplitSide, heldOut: SplitSide, random: Random): Duplicates {
  const places = random.sample(sequence(heldOut.rows.length), MAX_HELD_OUT);
  const sought = { ...heldOut, rows: take(heldOut.rows, places), truth: take(heldOut.truth, places) };
  const { keys, shuffledKeys, truths } = join(train, sought, random);
  const common = Math.max(COMMON.rows, COMMON.share * train.rows.length);
  const targetSets = new Map([...truths].map(([key, values]) => [key, new Set(values)]));
  let [found, agreeing, differing] = [0, 0, 0];
  for (const [at, key] of keys.entries()) {
    found += Number(targetSets.get(key)?.has(sought.truth[at]) ?? false);
    const matches = truths.get(key) ?? [];
    if (matches.length === 0 || matches.length > common) continue;
    const share = matches.filter((truth) => truth === sought.truth[at]).length / matches.length;
    agreeing += share;
    differing += 1 - share;
  }
  const checked = keys.length;
  const byChance = shuffledKeys.filter((key) => truths.has(key)).length / checked;
  // True copies always agree on the target, so the matches that disagree estimate how many agree by coincidence.
  const coincidences = LOOKALIKE_ODDS * oddsOfAgreeing(sought.truth) * differing;
  return { checked, found, byChance, excess: (agreeing - coincidences) / checked - CHANCE_FACTOR * byChance };
}
