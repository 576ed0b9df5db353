// Warnings about too few rows, and changes to the set-up that the data suggests.

import { nameInWords } from "../../data/names.ts";
import type { ColumnCounts } from "../../data/profile/counts.ts";
import { type Column, findColumn, type Notice, type Table } from "../../data/table.ts";
import { counted, formatCount, percent, quote, quoteSome } from "../../format/index.ts";
import { take, tally } from "../../math/arrays.ts";
import { deriveSeed, Random } from "../../math/random.ts";
import type { Fold } from "../../ml/evaluation/job.ts";
import { type Entity, findEntity } from "../../ml/insight/diagnosis/entities.ts";
import type { Target } from "../../ml/target.ts";
import type { Config } from "../config.ts";
import { ENTITY_WARNING } from "../diagnosis.ts";
import { SUGGESTED_SAMPLE } from "../schedule/row-limits.ts";

/** A change to the configuration that the user may want. */
export type Suggestion = Notice &
  ({ setting: "group" | "time"; value: string } | { setting: "sampleRows"; value: number });

const SMALL_HOLDOUT = 20;
const ENTITY_NAME =
  /(^| )(id|uuid|customer|client|patient|subject|user|participant|account|device|household|session)( (no|number|code|key))?$/;
const TIME_NAME = /(^| )(year|time|timestamp|date|period|week)$/;

/** "year2020" is a year. */
const wordsOf = (name: string): string => nameInWords(name.replace(/[\d#№]/g, " "));

export function sizeWarnings(
  target: Target,
  classes: readonly string[],
  sizes: { train: Int32Array; holdout: number; folds: number; columns: number; hasText: boolean },
): Notice[] {
  const { train, holdout, folds, columns } = sizes;
  const messages: string[] = [];
  const counts = target.task !== "regression" ? tally(take(target.values, train), classes.length) : [];
  const rare = classes.filter((_, label) => counts[label] < folds);
  if (rare.length > 0) {
    const subject =
      rare.length === 1
        ? `The class ${quote(rare[0])} has ${counted(counts[classes.indexOf(rare[0])], "training row")}, fewer than`
        : `The classes ${quoteSome(rare, 10)} have fewer training rows than`;
    messages.push(
      `${subject} the ${folds} folds. The run goes on, but its scores say little about so rare a class.`,
    );
  }
  if (holdout < SMALL_HOLDOUT) {
    messages.push(
      `With ${counted(train.length, "row")} to train on and ${holdout} in the holdout, every score is rough: chance may well decide the order of the models.`,
    );
  }
  if (columns > train.length) {
    messages.push(
      `There are more columns (${formatCount(columns)}) than training rows (${formatCount(train.length)}). Some will match the target by chance, so trust the holdout more than the leaderboard.`,
    );
  }
  if (columns === 1 && !sizes.hasText)
    messages.push("Only one column is used, so the models can find only how the target changes with it.");
  return messages.map((message) => ({ message }));
}

/** Whether the file is nearly sorted by the column, in either direction. */
function isInOrder(column: Column): boolean {
  if (column.storage !== "numbers") return false;
  const values = column.values.filter((value) => !Number.isNaN(value));
  let [rises, falls] = [0, 0];
  for (let row = 1; row < values.length; row++) {
    if (values[row] > values[row - 1]) rises++;
    if (values[row] < values[row - 1]) falls++;
  }
  return Math.max(rises, falls) >= 5 && Math.min(rises, falls) <= 0.1 * Math.max(rises, falls);
}

/** Whether most of a test file's rows belong to an entity of the training file. */
function isMostlyKnown(own: Column, tested: Column | undefined): boolean {
  const cellsOf = (column: Column): (string | number)[] =>
    column.storage === "labels"
      ? Array.from(column.codes, (code) => column.labels[code])
      : [...column.values];
  const known = new Set(cellsOf(own));
  const cells = tested ? cellsOf(tested) : [];
  return cells.filter((cell) => known.has(cell)).length > cells.length / 2;
}

/** An entity that the holdout shares with the training rows. In time order that is intended. */
export function sharedEntity(
  table: Table,
  { counts, used }: { counts: readonly ColumnCounts[]; used: ReadonlySet<string> },
  target: Target,
  { train, testTable }: Fold,
  config: Config,
): Entity | undefined {
  if (config.group !== undefined || config.time !== undefined) return undefined;
  // Engineered features cannot be grouped by.
  const features = new Set(config.features?.map(({ name }) => name));
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  const columns = counts.flatMap((each) => {
    const column = byName.get(each.name);
    return column && !features.has(each.name) ? [{ column, counts: each, isUsed: used.has(each.name) }] : [];
  });
  const entity = findEntity(columns, target, train, new Random(deriveSeed(config.seed, "entity")));
  const own = entity && byName.get(entity.column);
  return own && testTable && !isMostlyKnown(own, findColumn(testTable, own.name)) ? undefined : entity;
}

export function describeEntity(
  { column, levels, rowsPerLevel, intraclass, attributes }: Entity,
  target: string,
): string {
  const same =
    attributes.length > 0 ? ` Rows that share one have the same value in ${quoteSome(attributes, 3)}.` : "";
  return `${ENTITY_WARNING} ${quote(column)}. Its ${counted(levels, "value")} have about ${counted(Math.max(2, Math.round(rowsPerLevel)), "training row")} each, and account for ${percent(intraclass)} of the variation in ${quote(target)}.${same} A model can learn each one by heart, and may do much worse on new ones.`;
}

export function suggestSetup(
  table: Table,
  counts: readonly ColumnCounts[],
  trainRows: number,
  config: Config,
  entity?: Entity,
): Suggestion[] {
  const suggestions: Suggestion[] = [];
  const isTime = (column: Column): boolean =>
    column.kind === "datetime" || TIME_NAME.test(wordsOf(column.name));
  const time = table.columns.find(
    (column) => column.name !== config.target && isTime(column) && isInOrder(column),
  );
  if (time && config.time === undefined) {
    const message = `The rows are in order of ${quote(time.name)}. If the model will predict later rows, validate in time order; random folds would flatter it.`;
    suggestions.push({ setting: "time", value: time.name, column: time.name, message });
  }
  const named = counts.find(({ name, kind, distinct, missing }) => {
    const repeats = distinct >= 10 && distinct <= 0.8 * (trainRows - missing);
    return repeats && kind !== "datetime" && (kind === "id" || ENTITY_NAME.test(wordsOf(name)));
  });
  if (entity) {
    const message = `${describeEntity(entity, config.target)} To test it on new ones, group by ${quote(entity.column)}.`;
    suggestions.push({ setting: "group", value: entity.column, column: entity.column, message });
  } else if (named && config.group === undefined) {
    const message = `${quote(named.name)} looks like an entity with several rows each. If the model will meet new ones, group by it; otherwise it is tested on those it has seen.`;
    suggestions.push({ setting: "group", value: named.name, column: named.name, message });
  }
  if (table.rows > SUGGESTED_SAMPLE.fromRows && config.sampleRows === undefined) {
    const message = `The table is large. A stratified sample of ${counted(SUGGESTED_SAMPLE.rows, "row")} gives a first answer sooner.`;
    suggestions.push({ setting: "sampleRows", value: SUGGESTED_SAMPLE.rows, message });
  }
  return suggestions;
}
