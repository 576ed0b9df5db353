// Decides which rows train, which are held out, and how the training rows are folded.

import { requireColumn } from "../../data/column-access.ts";
import { InputError } from "../../data/input-error.ts";
import { hashTable } from "../../data/profile/duplicates.ts";
import type { Notice, Table } from "../../data/table.ts";
import { counted, formatCount, quote } from "../../format/index.ts";
import { indicesWhere, take, tally } from "../../math/arrays.ts";
import { deriveSeed } from "../../math/random.ts";
import { type Fold, foldOf } from "../../ml/evaluation/job.ts";
import { type ProblemRows, type ProblemSpec, splitterFor } from "../../ml/evaluation/problem.ts";
import { type SchemeName, schemes } from "../../ml/splitting/schemes.ts";
import { type Split, toParentRows } from "../../ml/splitting/splitter.ts";
import { encodeTarget } from "../../ml/target-column.ts";
import type { Config } from "../config.ts";
import { maxComparedRows } from "../schedule/regimes.ts";

const MIN_ROWS = 6;

export function schemeFor({ validation, group, time, target }: Config): SchemeName {
  if (validation === "grouped" && group === undefined)
    throw new InputError("Grouped validation needs a group column.", "group");
  if (validation === "time" && time === undefined)
    throw new InputError("Time-series validation needs a time column.", "time");
  if (time !== undefined && (validation === "repeated" || validation === "shuffle")) {
    throw new InputError(
      `Rows in time order can be split only one way, so ${quote(validation)} validation does not apply.`,
      "validation",
    );
  }
  if (group === target || time === target) {
    throw new InputError(
      `The target ${quote(target)} cannot also group or order the rows.`,
      group === target ? "group" : "time",
    );
  }
  if (time !== undefined) return "time";
  return validation ?? (group === undefined ? "stratified" : "grouped");
}

/** The rows that have a target (and a time), or a sample of them. */
export function usableRows(
  rows: ProblemRows,
  config: Config,
  notices: Notice[],
): { usable: Int32Array; unlabelled: number } {
  const { target, times } = rows;
  const labelled = indicesWhere(target.values.length, (row) => !Number.isNaN(target.values[row]));
  const unlabelled = target.values.length - labelled.length;
  if (unlabelled > 0) {
    notices.push({
      column: config.target,
      message: `${quote(config.target)} is blank in ${counted(unlabelled, "row")}. Such rows are left out of training, and can be predicted afterwards.`,
    });
  }
  let usable = times ? labelled.filter((row) => !Number.isNaN(times[row])) : labelled;
  if (usable.length < labelled.length) {
    notices.push({
      column: config.time,
      message: `${counted(labelled.length - usable.length, "row")} without a time cannot be put in order, and will be left out.`,
    });
  }
  if (usable.length < MIN_ROWS) {
    throw new InputError(
      `Only ${counted(usable.length, "row")} can be used. Training and testing a model takes at least ${MIN_ROWS}.`,
    );
  }
  if (config.sampleRows !== undefined && config.sampleRows < usable.length) {
    const all = usable.length;
    usable = take(
      usable,
      splitterFor(rows, true, usable).sample(config.sampleRows, deriveSeed(config.seed, "sample")),
    );
    notices.push({
      setting: "sampleRows",
      message: `The run, and its final model, use a stratified sample of ${counted(usable.length, "row")} out of ${formatCount(all)}.`,
    });
  }
  return { usable, unlabelled };
}

/** The training rows that are cross-validated: all, or a stratified sample of a large table. */
export function comparedRows(
  rows: ProblemRows,
  train: Int32Array,
  config: Config,
  notices: Notice[],
): Int32Array {
  const maxRows = maxComparedRows(config);
  if (train.length <= maxRows) return train;
  notices.push({
    setting: "effort",
    message: `To save time and memory, the models are compared on a sample of ${counted(maxRows, "row")} out of ${formatCount(train.length)}. The winner then learns from more.`,
  });
  return take(train, splitterFor(rows, true, train).sample(maxRows, deriveSeed(config.seed, "compared")));
}

function tooFewToSplit({ group, time }: ProblemSpec, what: string): InputError {
  const names = [group, time].flatMap((name) => (name === undefined ? [] : quote(name))).join(" and ");
  if (names === "")
    return new InputError(`There are too few rows for ${what}. Hold out a smaller share.`, "testSize");
  return new InputError(
    `There are too few different values in ${names} for ${what}. Choose another column.`,
    time === undefined ? "group" : "time",
  );
}

export function splitHoldout(
  rows: ProblemRows,
  problem: ProblemSpec,
  usable: Int32Array,
  config: Config,
): Fold {
  const split = splitterFor(rows, true, usable).holdOut(config.testSize, deriveSeed(config.seed, "holdout"));
  if (split.test.length === 0 || split.train.length < 2) throw tooFewToSplit(problem, "a holdout");
  return foldOf(toParentRows(usable, split));
}

/** The user's own test rows as the holdout, with their targets. */
export function holdoutFrom(
  testTable: Table,
  problem: ProblemSpec,
  usable: Int32Array,
  notices: Notice[],
): { holdout: Fold; truth: Float64Array } {
  const { task, values } = encodeTarget(
    requireColumn(testTable, problem.target.column, "testFile"),
    problem.target,
  );
  const test = indicesWhere(testTable.rows, (row) => !Number.isNaN(values[row]));
  const unusable = `a target that is blank${task !== "regression" ? " or of a class that the training file lacks" : ""}`;
  if (test.length === 0) throw new InputError(`Every row of the test file has ${unusable}.`, "testFile");
  if (test.length < testTable.rows)
    notices.push({
      message: `Not scored: ${counted(testTable.rows - test.length, "row")} of the test file with ${unusable}.`,
    });
  const fold = foldOf({ train: usable, test });
  return {
    holdout: { ...fold, key: `${fold.key} ${hashTable(testTable)}`, testTable },
    truth: take(values, test),
  };
}

/** A class's only row cannot be predicted, and testing it would add the same huge loss to every model. */
function trainOnSingletons({ train, test }: Split, labels: Float64Array, sizes: Float64Array): Split {
  const isSingleton = (row: number): boolean => sizes[labels[row]] === 1;
  if (!test.some(isSingleton)) return { train, test };
  return {
    train: Int32Array.from([...train, ...test.filter(isSingleton)]).sort(),
    test: test.filter((row) => !isSingleton(row)),
  };
}

export function splitFolds(
  rows: ProblemRows,
  problem: ProblemSpec,
  train: Int32Array,
  config: Config,
  purpose: string,
): Fold[] {
  const settings = {
    folds: Math.max(2, Math.min(config.folds, Math.floor(train.length / 2))),
    repeats: config.repeats,
    seed: deriveSeed(config.seed, purpose),
  };
  let splits = schemes[schemeFor(config)]
    .split(splitterFor(rows, problem.stratified, train), settings)
    .map((split) => toParentRows(train, split));
  const { values, task, classes } = rows.target;
  if (task !== "regression" && !rows.groups && !rows.times) {
    const sizes = tally(take(values, train), classes);
    splits = splits
      .map((split) => trainOnSingletons(split, values, sizes))
      .filter(({ test }) => test.length > 0);
  }
  if (splits.length === 0) throw tooFewToSplit(problem, "cross-validation");
  return splits.map(foldOf);
}
