// Synthetic tables with one fault each, on which the diagnosis is tested and benchmarked.

import type { FindingKind } from "../../../automl/diagnosis.ts";
import { type Cells, flipLabels, noisyCopy, quantileBins, toSixDigits } from "../../../data/perturbations.ts";
import { exp } from "../../../math/elementary.ts";
import { deriveSeed, Random } from "../../../math/random.ts";
import { standardDeviation } from "../../../math/statistics.ts";
import {
  drawSyntheticSpec,
  integerBetween,
  makeSyntheticTable,
  type SyntheticSpec,
  type SyntheticTable,
  uniformBetween,
} from "./synthetic-table.ts";

interface FaultyTable {
  /** Includes the target. */
  columns: Record<string, Cells>;
  target: string;
  task: "classification" | "regression";
  /** The variant of the fault. */
  variant: string;
  /** The columns that carry it, if any do. */
  faultyColumns: string[];
  /** For a fault that depends on the model: the model that shows it. */
  model?: string;
}

type Generated = SyntheticTable & Partial<Pick<FaultyTable, "faultyColumns" | "model">>;

interface Variant {
  onlyTask?: FaultyTable["task"];
  generate(spec: SyntheticSpec, random: Random): Generated;
}

const TARGET = "y";
const classLabel = (label: number): string => `class ${"ABCDEFGH"[label]}`;
const linearModel = ({ task }: SyntheticSpec): string =>
  task !== "regression" ? "LogisticRegression" : "Ridge";

/** A fault-free table plus columns derived from it. */
function withAddedColumns(
  make: (table: SyntheticTable, spec: SyntheticSpec, random: Random) => Record<string, Cells>,
): Variant["generate"] {
  return (spec, random) => {
    const table = makeSyntheticTable(spec, random);
    const added = make(table, spec, random);
    return { ...table, columns: { ...table.columns, ...added }, faultyColumns: Object.keys(added) };
  };
}

const none: Record<string, Variant> = {
  ordinary: { generate: makeSyntheticTable },
  small: {
    generate: (spec, random) =>
      makeSyntheticTable({ ...spec, rows: integerBetween(random, 200, 400) }, random),
  },
  "one strong column": {
    generate(spec, random) {
      const weight = uniformBetween(random, 2.5, 5);
      const signal = ([a, b, c]: number[]): number => weight * a + b + c / 2;
      return makeSyntheticTable({ ...spec, noise: uniformBetween(random, 0.1, 0.3), signal }, random);
    },
  },
  "few possible rows": {
    generate(spec, random) {
      const { columns, y } = makeSyntheticTable({ ...spec, width: 4 }, random);
      const coarse = Object.entries(columns).map(([name, cells]) => [
        name,
        name === "region" ? cells : quantileBins(cells.map(Number), [1, 1, 1]),
      ]);
      return { columns: Object.fromEntries(coarse), y };
    },
  },
};

const data_leakage: Record<string, Variant> = {
  "monotone copy": {
    onlyTask: "regression",
    generate: withAddedColumns(({ y }, _, random) => {
      const rate = uniformBetween(random, 0.3, 1.5) / standardDeviation(y);
      return { z: y.map((value) => toSixDigits(-exp(rate * (value - 100)))) };
    }),
  },
  "relabelled copy": {
    onlyTask: "classification",
    generate: withAddedColumns(({ y }, { classes }, random) => ({
      z: flipLabels(y, classes, uniformBetween(random, 0, 0.07), random).map(
        (label) => `stage ${(3 * label + 2) % 7}`,
      ),
    })),
  },
  "noisy copy": {
    generate: withAddedColumns(({ y }, { task }, random) => {
      const noise =
        task !== "regression"
          ? uniformBetween(random, 0.05, 0.25)
          : uniformBetween(random, 0.02, 0.2) * standardDeviation(y);
      return { z: y.map((value) => toSixDigits(7 * (value + noise * random.normal()))) };
    }),
  },
  bands: {
    onlyTask: "regression",
    generate: withAddedColumns(({ y }, _, random) => {
      const shares = Array.from({ length: integerBetween(random, 3, 8) }, () => uniformBetween(random, 1, 3));
      return { z: quantileBins(y, shares).map((band) => `band ${(5 * band) % 11}`) };
    }),
  },
  "inside text": {
    generate: withAddedColumns(({ y }, { task }, random) => ({
      z: y.map((value) =>
        task !== "regression"
          ? `${"KPRT"[value]}-${random.below(y.length / 4)}`
          : `at ${5 * Math.round(value / 5)} or so`,
      ),
    })),
  },
  gaps: {
    generate: withAddedColumns(({ y }, { task }, random) => {
      const side = task !== "regression" ? y : quantileBins(y, [1, uniformBetween(random, 0.3, 3)]);
      const errorRate = uniformBetween(random, 0, 0.03);
      return {
        z: side.map((each) =>
          (each === 1) !== random.uniform() < errorRate ? toSixDigits(random.normal()) : null,
        ),
      };
    }),
  },
  sum: {
    onlyTask: "regression",
    generate: withAddedColumns(({ y }, _, random) => {
      const spread = uniformBetween(random, 0.5, 3) * standardDeviation(y);
      const parts = Array.from({ length: integerBetween(random, 1, 3) }, () =>
        y.map(() => toSixDigits(spread * random.normal())),
      );
      const rest = y.map((value, row) => toSixDigits(parts.reduce((left, part) => left - part[row], value)));
      return Object.fromEntries([...parts, rest].map((part, at) => [`z${at + 1}`, part]));
    }),
  },
  product: {
    onlyTask: "regression",
    generate: withAddedColumns(({ y }, _, random) => {
      const counts = y.map(() => integerBetween(random, 1, 9));
      return { z1: counts, z2: y.map((value, row) => Number((value / counts[row]).toFixed(2))) };
    }),
  },
  "repeated rows": {
    generate(spec, random) {
      const { columns, y } = makeSyntheticTable(spec, random);
      const share = uniformBetween(random, 0.08, 0.7);
      const rows = random.shuffle([...y.keys(), ...[...y.keys()].filter(() => random.uniform() < share)]);
      const repeated = Object.entries(columns).map(([name, cells]) => [name, rows.map((row) => cells[row])]);
      return { columns: Object.fromEntries(repeated), y: rows.map((row) => y[row]) };
    },
  },
};

const overfitting: Record<string, Variant> = {
  "more columns than the rows can bear": {
    generate(spec, random) {
      const rows = integerBetween(random, 70, 140);
      const width = Math.round(rows * uniformBetween(random, 0.5, 1.5));
      return makeSyntheticTable({ ...spec, rows, width, noise: uniformBetween(random, 0.9, 2) }, random);
    },
  },
  "an unpruned tree": {
    generate: (spec, random) => ({
      ...makeSyntheticTable({ ...spec, noise: uniformBetween(random, 0.5, 1.5) }, random),
      model: "DecisionTree",
    }),
  },
};

function nonlinear(signal: (weight: number, numbers: number[]) => number): Variant {
  return {
    generate(spec, random) {
      const weight = uniformBetween(random, 0.7, 3);
      const table = makeSyntheticTable({ ...spec, signal: (numbers) => signal(weight, numbers) }, random);
      return { ...table, model: linearModel(spec) };
    },
  };
}

const underfitting: Record<string, Variant> = {
  "a curve": nonlinear((weight, [a, b]) => weight * a * a + b),
  "an interaction": nonlinear((weight, [a, b, c]) => 1.5 * weight * a * b + c),
  "the cause is not in the table": {
    generate: (spec, random) => makeSyntheticTable({ ...spec, noise: uniformBetween(random, 6, 15) }, random),
  },
};

const high_variance: Record<string, Variant> = {
  "few rows": {
    generate: (spec, random) =>
      makeSyntheticTable(
        { ...spec, rows: integerBetween(random, 35, 70), noise: uniformBetween(random, 0.8, 1.5) },
        random,
      ),
  },
  "a few rows decide the score": {
    generate(spec, random) {
      const rows = integerBetween(random, 120, 250);
      if (spec.task !== "regression")
        return makeSyntheticTable(
          {
            ...spec,
            rows,
            task: "binary",
            classes: 2,
            noise: uniformBetween(random, 1, 1.6),
            shares: [rows, integerBetween(random, 10, 16)],
          },
          random,
        );
      const { columns, y } = makeSyntheticTable({ ...spec, rows }, random);
      const [outliers, jump] = [
        integerBetween(random, 2, 4),
        uniformBetween(random, 6, 12) * standardDeviation(y),
      ];
      return { columns, y: y.map((value, row) => (row < outliers ? toSixDigits(value + jump) : value)) };
    },
  },
};

const label_noise: Record<string, Variant> = {
  "flipped labels": {
    onlyTask: "classification",
    generate(spec, random) {
      const { columns, y } = makeSyntheticTable(
        { ...spec, noise: uniformBetween(random, 0.05, 0.4) },
        random,
      );
      return { columns, y: flipLabels(y, spec.classes, uniformBetween(random, 0.1, 0.3), random) };
    },
  },
  "wild values": {
    onlyTask: "regression",
    generate(spec, random) {
      const { columns, y } = makeSyntheticTable(
        { ...spec, noise: uniformBetween(random, 0.15, 0.6) },
        random,
      );
      const [share, size] = [
        uniformBetween(random, 0.03, 0.12),
        uniformBetween(random, 3, 8) * standardDeviation(y),
      ];
      return {
        columns,
        y: y.map((value) => (random.uniform() < share ? toSixDigits(value + size * random.normal()) : value)),
      };
    },
  },
};

const feature_redundancy: Record<string, Variant> = {
  "other units": {
    generate: withAddedColumns(({ columns }, _, random) => ({ z: noisyCopy(columns.x1, 0, random) })),
  },
  "noisy echoes": {
    generate: withAddedColumns(({ columns }, _, random) =>
      Object.fromEntries(
        Array.from({ length: integerBetween(random, 1, 4) }, (_, at) => [
          `z${at + 1}`,
          noisyCopy(columns[`x${at + 1}`], uniformBetween(random, 0.03, 0.25), random),
        ]),
      ),
    ),
  },
  "renamed categories": {
    generate: withAddedColumns(({ columns }) => ({ z: columns.region.map((name) => `office ${name}`) })),
  },
};

const class_imbalance: Record<string, Variant> = {
  "a rare class": {
    onlyTask: "classification",
    generate(spec, random) {
      const shares = Array.from({ length: spec.classes }, (_, label) =>
        label === 1 ? uniformBetween(random, 0.03, 0.18) : 1,
      );
      return makeSyntheticTable({ ...spec, shares }, random);
    },
  },
};

const VARIANTS: Record<FindingKind | "none", Record<string, Variant>> = {
  none,
  data_leakage,
  overfitting,
  underfitting,
  high_variance,
  label_noise,
  feature_redundancy,
  class_imbalance,
};

/** Consecutive seeds cycle through the fault's variants. The task, size and strength are drawn from the seed. */
export function makeFaultyTable(fault: FindingKind | "none", seed: number): FaultyTable {
  const random = new Random(deriveSeed(seed, "fault", fault));
  const variants = Object.entries(VARIANTS[fault]);
  const [variant, { onlyTask, generate }] = variants[Math.abs(seed) % variants.length];
  const task = onlyTask ?? (random.below(2) ? "classification" : "regression");
  const classes = task === "regression" ? 0 : [2, 2, 3, 4][random.below(4)];
  const { columns, y, faultyColumns = [], model } = generate(drawSyntheticSpec(random, classes), random);
  const target = task === "regression" ? y : y.map(classLabel);
  return { columns: { ...columns, [TARGET]: target }, target: TARGET, task, variant, faultyColumns, model };
}
