// The rows and their folds. JSON lines keep every label and number exactly, which CSV and its readers would not.

import type { RunPlan } from "../../automl/plan/index.ts";
import { requireColumn } from "../../data/column-access.ts";
import type { Column, Table } from "../../data/table.ts";
import { asLabels } from "../../data/values.ts";
import type { Split } from "../../ml/splitting/splitter.ts";
import { matchLabels } from "../../ml/target-column.ts";

const CELLS_PER_BLOB = 200_000;
const SIDES = ["", "train", "test"];

/** In blobs of a bounded size, so that no string holds a whole table. */
function linesOf(count: number, width: number, lineAt: (at: number) => string): Blob[] {
  const step = Math.ceil(CELLS_PER_BLOB / width);
  return Array.from({ length: Math.ceil(count / step) }, (_, part) => {
    const length = Math.min(step, count - part * step);
    return new Blob([Array.from({ length }, (_line, at) => `${lineAt(part * step + at)}\n`).join("")]);
  });
}

function cellsOf(table: Table, trained: Column): (row: number) => number | string | undefined {
  const { name, storage } = trained;
  const column = requireColumn(table, name, "testFile");
  if (storage === "numbers" && column.storage === "numbers") return (row) => column.values[row];
  const { labels, codes } = asLabels(column);
  // A test file may spell a label in another case, which Python would take for another label.
  const known = trained.storage === "labels" && trained !== column ? trained.labels : [];
  const spelled = Array.from(matchLabels(labels, known), (place, code) => known[place] ?? labels[code]);
  return (row) => spelled[codes[row]];
}

/** The usable rows, then those of a test file. A missing value is null. */
export function dataFile(plan: RunPlan, columns: readonly Column[]): Blob {
  const { table, usable, rows, summary, holdout, holdoutTruth } = plan;
  const write = (source: Table, listed: Int32Array, targetAt: (at: number) => number): Blob[] => {
    const readers = columns.map((column) => cellsOf(source, column));
    return linesOf(listed.length, columns.length, (at) =>
      JSON.stringify([
        ...readers.map((cellAt) => cellAt(listed[at])),
        summary.task !== "regression" ? summary.classes[targetAt(at)] : targetAt(at),
      ]),
    );
  };
  return new Blob([
    ...write(table, usable, (at) => rows.target.values[usable[at]]),
    ...(holdout.testTable ? write(holdout.testTable, holdout.test, (at) => holdoutTruth[at]) : []),
  ]);
}

/** A line for each line of the data file. Groups are numbered, so it holds no text of the user's. */
export function foldsFile({ table, usable, rows, holdout, folds }: RunPlan): Blob {
  const sidesOf = ({ train, test }: Split): Uint8Array => {
    const sides = new Uint8Array(table.rows);
    for (const row of train) sides[row] = SIDES.indexOf("train");
    for (const row of test) sides[row] = SIDES.indexOf("test");
    return sides;
  };
  const splits = [holdout.testTable ? { ...holdout, test: new Int32Array(0) } : holdout, ...folds].map(
    sidesOf,
  );
  const structure = Object.entries({ group: rows.groups, time: rows.times }).flatMap(([name, values]) =>
    values ? [{ name, values }] : [],
  );
  const header = [
    "final",
    "holdout",
    ...folds.map((_, at) => `fold_${at + 1}`),
    ...structure.map(({ name }) => name),
  ];
  const lineAt = (at: number): string =>
    [
      "train",
      ...splits.map((sides) => SIDES[sides[usable[at]]]),
      ...structure.map(({ values }) => values[usable[at]]),
    ].join();
  const testLine = `${header.map((name) => (name === "holdout" ? "test" : "")).join()}\n`;
  return new Blob([
    `${header.join()}\n`,
    ...linesOf(usable.length, header.length, lineAt),
    holdout.testTable ? testLine.repeat(holdout.test.length) : "",
  ]);
}
