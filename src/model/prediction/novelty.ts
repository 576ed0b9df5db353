// Novelty detection: flags new rows with unseen categories, out-of-range values or unexpected missing values.

import { type Column, isMissing, type Notice, type Table } from "../../data/table.ts";
import { asLabels } from "../../data/values.ts";
import { nameRows, quote, quoteSome } from "../../format/index.ts";
import { indicesWhere } from "../../math/arrays.ts";
import { type Levels, levelsAt, UNSEEN } from "../../ml/features/encoders/levels.ts";
import { type Distribution, hadNoMissing } from "../../ml/insight/reliability/distributions.ts";
import { formatColumnValue } from "../../ml/insight/reliability/drift.ts";
import { extrapolationLimits } from "../../ml/insight/reliability/extrapolation.ts";
import type { TrainedModel } from "../file/index.ts";
import { NOVELTY_FLAGS } from "./novelty-kinds.ts";
import { flagUnknownTexts } from "./unknown-texts.ts";

/** Some of the predicted rows, by their place among them, and what to say about them. */
interface Novelty {
  places: Int32Array;
  /** `where` counts and numbers the rows. */
  describe(where: string): string;
}

/** For each kind of novelty. A file that is unlike training in every column would otherwise fill the screen. */
const MAX_NAMED_COLUMNS = 10;

const hasLevels = (state: unknown): state is Levels =>
  typeof state === "object" && state !== null && "levels" in state;

function unseenCategories(own: Column, states: readonly Levels[], rows: Int32Array): Novelty | undefined {
  if (states.length === 0) return undefined;
  const column = asLabels(own);
  const codes = levelsAt([...new Set(states.flatMap(({ levels }) => levels))], column, rows);
  const places = indicesWhere(rows.length, (place) => codes[place] === UNSEEN);
  const values = [...new Set(Array.from(places, (place) => column.labels[column.codes[rows[place]]]))];
  return {
    places,
    describe: (where) =>
      `holds categories that the model has not seen (${quoteSome(values)}) in ${where}. They are predicted as if the category were unknown.`,
  };
}

function outOfRangeValues(
  column: Column,
  training: Distribution | undefined,
  rows: Int32Array,
): Novelty | undefined {
  const limits = training && extrapolationLimits(training);
  if (column.storage !== "numbers" || !limits) return undefined;
  const { range, low, high } = limits;
  const excess = (place: number): number =>
    Math.max(low - column.values[rows[place]], column.values[rows[place]] - high);
  const places = indicesWhere(rows.length, (place) => excess(place) > 0);
  return {
    places,
    describe(where) {
      const furthest = places.reduce((a, b) => (excess(b) > excess(a) ? b : a));
      const [from, to, reach] = [...range, column.values[rows[furthest]]].map((value) =>
        formatColumnValue(column, value),
      );
      return `is far outside its training range (${from} to ${to}) in ${where}, as far as ${reach}. The model was not tested on such values, so these predictions may be off by more than its score or intervals suggest.`;
    },
  };
}

function newMissing(column: Column, hadNone: boolean, rows: Int32Array): Novelty | undefined {
  if (!hadNone) return undefined;
  return {
    places: indicesWhere(rows.length, (place) => isMissing(column, rows[place])),
    describe: (where) =>
      `is blank in ${where}, but never was in training. The model has to guess what belongs there, so these predictions are less sure.`,
  };
}

/** `table` holds the model's columns in their order. Returns, for each listed row, the sum of its `NOVELTY_FLAGS`. */
export function flagNovelRows(
  { predictor, distributions, info }: TrainedModel,
  table: Table,
  rows: Int32Array,
  notices: Notice[],
): Uint8Array {
  const flags = new Uint8Array(rows.length);
  const report = (
    flag: number,
    rest: string,
    find: (column: Column, at: number) => Novelty | undefined,
  ): void => {
    const unnamed: string[] = [];
    let named = 0;
    table.columns.forEach((column, at) => {
      const { name } = column;
      const found = find(column, at);
      if (!found || found.places.length === 0) return;
      for (const place of found.places) flags[place] |= flag;
      if (named++ >= MAX_NAMED_COLUMNS) unnamed.push(name);
      else
        notices.push({
          column: name,
          message: `${quote(name)} ${found.describe(nameRows(found.places, rows))}`,
        });
    });
    if (unnamed.length > 0) notices.push({ message: `${rest}: ${quoteSome(unnamed, 30)}.` });
  };

  const empty = table.columns.filter(
    (column) => rows.length > 1 && rows.every((row) => isMissing(column, row)),
  );
  if (empty.length > 0) {
    const names = empty.map(({ name }) => name);
    notices.push({ message: `Blank in every row, so the predictions do without: ${quoteSome(names, 10)}.` });
  }
  const pipelines = predictor.members.flat().map(({ features }) => features);
  for (const column of table.columns.filter(({ kind }) => kind === "text"))
    flagUnknownTexts(pipelines, column, rows, flags, notices);
  const fits = pipelines.map(({ columns }) => new Map(columns.map(({ name, state }) => [name, state])));
  report(NOVELTY_FLAGS.unseenCategory, "Other columns with unseen categories", (column) =>
    unseenCategories(column, fits.map((stateOf) => stateOf.get(column.name)).filter(hasLevels), rows),
  );
  report(
    NOVELTY_FLAGS.outOfRange,
    "Other columns with values far outside their training range",
    (column, at) => outOfRangeValues(column, distributions?.[at], rows),
  );
  report(NOVELTY_FLAGS.newBlank, "Other columns with blanks that training did not have", (column, at) => {
    const training = distributions?.[at];
    const hadNone = training !== undefined && hadNoMissing(training, info.trainedRows);
    return newMissing(column, hadNone && !empty.includes(column), rows);
  });
  return flags;
}
