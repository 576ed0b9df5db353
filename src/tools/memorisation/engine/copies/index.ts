// Perturbed copies of a table: the same prediction problem, in text that a model cannot have memorised.
import type { Cell } from "../../../../data/cell.ts";
import type { Column, Table } from "../../../../data/table.ts";
import { isoDate } from "../../../../data/typing/clean-text.ts";
import { asLabels } from "../../../../data/values.ts";
import { sequence } from "../../../../math/arrays.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import type { TaskKind } from "../../../../ml/target.ts";
import { makeJitter, makeStandardiser } from "./numbers.ts";
import { chosenWords, proposeWording, respellLabels, type Wording } from "./wording.ts";

export type CopyKind = "nudged" | "reworded" | "anonymous";

export interface CopyOptions {
  target: string;
  task: TaskKind;
  group?: string;
  time?: string;
  seed: number;
}

export interface PerturbedCopy {
  /** The columns that are kept, in their new order. */
  columns: { from: string; name: string }[];
  /** Can be read once. */
  batches: Iterable<Cell[][]>;
}

/** Rows must be asked for in order, as each draws its own noise. */
type CellSource = (row: number) => Cell;

const BATCH_CELLS = 50_000;
const WEEK = 7 * 86_400_000;

function labelCells(column: Column, relabel?: (labels: string[]) => string[]): CellSource {
  const { codes, labels } = asLabels(column);
  const written = relabel?.(labels) ?? labels;
  return (row) => written[codes[row]] ?? null;
}

function numberCells(values: Float64Array, change: (value: number) => Cell): CellSource {
  return (row) => (Number.isNaN(values[row]) ? null : change(values[row]));
}

/** Replaces each distinct value with a random code. */
function codedCells(column: Column, prefix: string, random: Random): CellSource {
  return labelCells(column, ({ length }) =>
    Array.from(random.shuffle(sequence(length)), (code) => `${prefix}${code + 1}`),
  );
}

const randomFor = ({ seed }: CopyOptions, { name }: Column): Random =>
  new Random(deriveSeed(seed, "copy", name));
const hasRole = ({ target, group, time }: CopyOptions, { name }: Column): boolean =>
  [target, group, time].includes(name);

function jitteredCells(column: Column, options: CopyOptions): CellSource {
  const random = randomFor(options, column);
  const isTarget = column.name === options.target;
  if (column.kind === "id" && !isTarget && column.name !== options.time)
    return codedCells(column, "r", random);
  if (column.storage === "labels") return labelCells(column);
  if (column.kind !== "datetime")
    return numberCells(column.values, hasRole(options, column) ? Number : makeJitter(column.values, random));
  // All dates shift by the same number of weeks, which preserves order, intervals and weekdays.
  const shift = isTarget ? 0 : WEEK * (1 + (deriveSeed(options.seed, "dates") % 2));
  return numberCells(column.values, (value) => isoDate(value + shift));
}

function rewordedCells(column: Column, options: CopyOptions, { labels }: Wording): CellSource {
  if (labels.length > 0) return labelCells(column, () => chosenWords(labels));
  return column.kind === "categorical" ? labelCells(column, respellLabels) : jitteredCells(column, options);
}

function anonymousCells(column: Column, options: CopyOptions): CellSource {
  const random = randomFor(options, column);
  const isTime = column.name === options.time;
  const isClass = column.name === options.target && options.task === "classification";
  const isCategory =
    (column.kind !== "numeric" && column.kind !== "datetime" && !isTime) || column.name === options.group;
  if (column.storage === "labels" || isClass || isCategory) return codedCells(column, "c", random);
  if (isTime) {
    // Ranks, as rounding could make two moments one.
    const ranks = new Map([...new Set(column.values.toSorted())].map((value, rank) => [value, rank + 1]));
    return numberCells(column.values, (value) => ranks.get(value) ?? null);
  }
  if (column.name === options.target) return numberCells(column.values, makeStandardiser(column.values, 1));
  const standard = makeStandardiser(column.values, random.below(2) ? 1 : -1);
  const jitter = makeJitter(column.values, random);
  return numberCells(column.values, (value) => standard(jitter(value)));
}

function anonymousColumns({ columns }: Table, options: CopyOptions) {
  const isKept = (column: Column): boolean =>
    hasRole(options, column) || (column.kind !== "text" && column.kind !== "id");
  const inputs = columns.filter((column) => isKept(column) && column.name !== options.target);
  return [
    ...new Random(deriveSeed(options.seed, "order"))
      .shuffle(inputs)
      .map((column, at) => ({ column, name: `X${at + 1}` })),
    ...columns.filter(({ name }) => name === options.target).map((column) => ({ column, name: "Y" })),
  ].map(({ column, name }) => ({ from: column.name, name, cells: anonymousCells(column, options) }));
}

function namedColumns(table: Table, kind: CopyKind, options: CopyOptions, given?: Wording[]) {
  const wording = kind === "reworded" ? (given ?? proposeWording(table)) : undefined;
  const names = wording && chosenWords(wording.map(({ name }) => name));
  return table.columns.map((column, at) => ({
    from: column.name,
    name: names?.[at] ?? column.name,
    cells: wording ? rewordedCells(column, options, wording[at]) : jitteredCells(column, options),
  }));
}

export function perturbTable(
  table: Table,
  kind: CopyKind,
  options: CopyOptions,
  wording?: Wording[],
): PerturbedCopy {
  const columns =
    kind === "anonymous" ? anonymousColumns(table, options) : namedColumns(table, kind, options, wording);
  const size = Math.ceil(BATCH_CELLS / columns.length);
  function* batches() {
    for (let start = 0; start < table.rows; start += size)
      yield Array.from({ length: Math.min(size, table.rows - start) }, (_, at) =>
        columns.map(({ cells }) => cells(start + at)),
      );
  }
  return { columns: columns.map(({ from, name }) => ({ from, name })), batches: batches() };
}
