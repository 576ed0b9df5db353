import { sequence, take } from "../../math/arrays.ts";
import { type Discrete, discretize, mutualInformation } from "../../math/information.ts";
import { Random } from "../../math/random.ts";
import { correlation } from "../../math/statistics.ts";
import type { Column, NumberColumn, Table } from "../table.ts";
import { mostFrequentCodes } from "./distribution.ts";

export interface Correlations {
  columns: string[];
  /** Pearson's r for each pair; null where one of the two is constant. */
  values: (number | null)[][];
  /** How many numeric columns there are, of which only the first are compared. */
  numericColumns: number;
  /** How many rows were used: a sample, on a large table. */
  rows: number;
}

export interface TargetInformation {
  column: string;
  /** Mutual information with the target in nats, less what a shuffled target gives. */
  information: number;
  /** That as a share of the target's own entropy, from 0 to 1. */
  share: number;
}

const MAX_CORRELATED_COLUMNS = 40;
const MAX_ROWS = 50_000;
const MAX_LEVELS = 100;

export function tableCorrelations(table: Table): Correlations {
  const numeric = table.columns.filter((column): column is NumberColumn => column.kind === "numeric");
  const compared = numeric.slice(0, MAX_CORRELATED_COLUMNS);
  const rows = new Random(0).sample(sequence(table.rows), MAX_ROWS);
  const sampled = compared.map((column) => take(column.values, rows));
  const lower = sampled.map((a, i) => sampled.slice(0, i + 1).map((b) => correlation(a, b)));
  const values = sampled.map((_a, i) =>
    sampled.map((_b, j) => {
      const r = lower[Math.max(i, j)][Math.min(i, j)];
      return Number.isNaN(r) ? null : r;
    }),
  );
  return {
    columns: compared.map(({ name }) => name),
    values,
    numericColumns: numeric.length,
    rows: rows.length,
  };
}

function discreteAt(column: Column, rows: Int32Array): Discrete {
  if (column.storage === "numbers") {
    return discretize(
      take(column.values, rows),
      Math.min(20, Math.max(4, Math.round(Math.cbrt(rows.length)))),
    );
  }
  // Code 0 is missing, and 1 pools the rare labels.
  const { top } = mostFrequentCodes(column, MAX_LEVELS);
  const codeOf = new Int32Array(column.labels.length).fill(1);
  top.forEach((code, place) => {
    codeOf[code] = place + 2;
  });
  return {
    codes: rows.map((row) => (column.codes[row] < 0 ? 0 : codeOf[column.codes[row]])),
    size: top.length + 2,
  };
}

/** Each other column's mutual information with the target over the listed rows, highest first. */
export function targetInformation(target: Column, table: Table, labelled: Int32Array): TargetInformation[] {
  const random = new Random(0);
  const rows = random.sample(labelled, MAX_ROWS);
  const truth = discreteAt(target, rows);
  const entropy = mutualInformation(truth, truth);
  // The plug-in estimate is biased towards columns with many values. A permuted target measures that bias.
  const shuffled = { ...truth, codes: random.shuffle(Int32Array.from(truth.codes)) };
  return table.columns
    .filter((column) => column.name !== target.name)
    .map((column) => {
      const discrete = discreteAt(column, rows);
      const information = Math.max(
        0,
        mutualInformation(discrete, truth) - mutualInformation(discrete, shuffled),
      );
      return { column: column.name, information, share: entropy > 0 ? information / entropy : 0 };
    })
    .sort((a, b) => b.information - a.information);
}
