// Invented tables with one planted fault each, for testing the diagnosis and for teaching.
import { exp } from "../../../../math/elementary.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import { standardDeviation } from "../../../../math/statistics.ts";
import {
  type Cells,
  drawSyntheticSpec,
  integerBetween,
  makeSyntheticTable,
  quantileBins,
  type SyntheticSpec,
  type SyntheticTable,
  toSixDigits,
  uniformBetween,
} from "./synthetic-table.ts";

export interface FaultyTable {
  /** The target among them. */
  columns: Record<string, Cells>;
  target: string;
  task: "classification" | "regression";
  /** Which form the fault takes. */
  form: string;
  /** The columns that carry it, if any do. */
  culprits: string[];
  /** Where the fault lies in the choice of model: the one that shows it. */
  model?: string;
}

type Planted = SyntheticTable & Partial<Pick<FaultyTable, "culprits" | "model">>;

interface Form {
  only?: FaultyTable["task"];
  plant(recipe: SyntheticSpec, random: Random): Planted;
}

const TARGET = "y";
const classLabel = (label: number): string => `class ${"ABCDEFGH"[label]}`;
const linearModel = ({ task }: SyntheticSpec): string =>
  task !== "regression" ? "LogisticRegression" : "Ridge";

/** A sound table with more columns, made from it. */
function adding(
  make: (table: SyntheticTable, recipe: SyntheticSpec, random: Random) => Record<string, Cells>,
): Form["plant"] {
  return (recipe, random) => {
    const table = makeSyntheticTable(recipe, random);
    const added = make(table, recipe, random);
    return { ...table, columns: { ...table.columns, ...added }, culprits: Object.keys(added) };
  };
}

/** The labels, with this share of them changed to another class. */
export function flipLabels(truth: number[], classes: number, share: number, random: Random): number[] {
  return truth.map((label) =>
    random.uniform() < share ? (label + 1 + random.below(classes - 1)) % classes : label,
  );
}

const numbersIn = (cells: Cells): number[] => cells.filter((cell) => typeof cell === "number");

/** The numbers in other units, with noise of this many standard deviations. */
export function noisyCopy(cells: Cells, noise: number, random: Random): Cells {
  const spread = noise * standardDeviation(numbersIn(cells));
  return cells.map((cell) =>
    typeof cell === "number" ? toSixDigits(1.8 * (cell + spread * random.normal()) + 32) : null,
  );
}

const none: Record<string, Form> = {
  ordinary: { plant: makeSyntheticTable },
  small: {
    plant: (recipe, random) =>
      makeSyntheticTable({ ...recipe, rows: integerBetween(random, 200, 400) }, random),
  },
  "one strong column": {
    plant(recipe, random) {
      const weight = uniformBetween(random, 2.5, 5);
      const signal = ([a, b, c]: number[]): number => weight * a + b + c / 2;
      return makeSyntheticTable({ ...recipe, noise: uniformBetween(random, 0.1, 0.3), signal }, random);
    },
  },
  "few possible rows": {
    plant(recipe, random) {
      const { columns, truth } = makeSyntheticTable({ ...recipe, width: 4 }, random);
      const coarse = Object.entries(columns).map(([name, cells]) => [
        name,
        name === "region" ? cells : quantileBins(cells.map(Number), [1, 1, 1]),
      ]);
      return { columns: Object.fromEntries(coarse), truth };
    },
  },
};

const data_leakage: Record<string, Form> = {
  "monotone copy": {
    only: "regression",
    plant: adding(({ truth }, _, random) => {
      const rate = uniformBetween(random, 0.3, 1.5) / standardDeviation(truth);
      return { z: truth.map((value) => toSixDigits(-exp(rate * (value - 100)))) };
    }),
  },
  "relabelled copy": {
    only: "classification",
    plant: adding(({ truth }, { classes }, random) => ({
      z: flipLabels(truth, classes, uniformBetween(random, 0, 0.07), random).map(
        (label) => `stage ${(3 * label + 2) % 7}`,
      ),
    })),
  },
  "noisy copy": {
    plant: adding(({ truth }, { task }, random) => {
      const noise =
        task !== "regression"
          ? uniformBetween(random, 0.05, 0.25)
          : uniformBetween(random, 0.02, 0.2) * standardDeviation(truth);
      return { z: truth.map((value) => toSixDigits(7 * (value + noise * random.normal()))) };
    }),
  },
  bands: {
    only: "regression",
    plant: adding(({ truth }, _, random) => {
      const shares = Array.from({ length: integerBetween(random, 3, 8) }, () => uniformBetween(random, 1, 3));
      return { z: quantileBins(truth, shares).map((band) => `band ${(5 * band) % 11}`) };
    }),
  },
  "inside text": {
    plant: adding(({ truth }, { task }, random) => ({
      z: truth.map((value) =>
        task !== "regression"
          ? `${"KPRT"[value]}-${random.below(truth.length / 4)}`
          : `at ${5 * Math.round(value / 5)} or so`,
      ),
    })),
  },
  gaps: {
    plant: adding(({ truth }, { task }, random) => {
      const side = task !== "regression" ? truth : quantileBins(truth, [1, uniformBetween(random, 0.3, 3)]);
      const slips = uniformBetween(random, 0, 0.03);
      return {
        z: side.map((each) =>
          (each === 1) !== random.uniform() < slips ? toSixDigits(random.normal()) : null,
        ),
      };
    }),
  },
  sum: {
    only: "regression",
    plant: adding(({ truth }, _, random) => {
      const spread = uniformBetween(random, 0.5, 3) * standardDeviation(truth);
      const parts = Array.from({ length: integerBetween(random, 1, 3) }, () =>
        truth.map(() => toSixDigits(spread * random.normal())),
      );
      const rest = truth.map((value, row) =>
        toSixDigits(parts.reduce((left, part) => left - part[row], value)),
      );
      return Object.fromEntries([...parts, rest].map((part, at) => [`z${at + 1}`, part]));
    }),
  },
  product: {
    only: "regression",
    plant: adding(({ truth }, _, random) => {
      const counts = truth.map(() => integerBetween(random, 1, 9));
      return { z1: counts, z2: truth.map((value, row) => Number((value / counts[row]).toFixed(2))) };
    }),
  },
  "repeated rows": {
    plant(recipe, random) {
      const { columns, truth } = makeSyntheticTable(recipe, random);
      const share = uniformBetween(random, 0.08, 0.7);
      const rows = random.shuffle([
        ...truth.keys(),
        ...[...truth.keys()].filter(() => random.uniform() < share),
      ]);
      const repeated = Object.entries(columns).map(([name, cells]) => [name, rows.map((row) => cells[row])]);
      return { columns: Object.fromEntries(repeated), truth: rows.map((row) => truth[row]) };
    },
  },
};

const overfitting: Record<string, Form> = {
  "more columns than the rows can bear": {
    plant(recipe, random) {
      const rows = integerBetween(random, 70, 140);
      const width = Math.round(rows * uniformBetween(random, 0.5, 1.5));
      return makeSyntheticTable({ ...recipe, rows, width, noise: uniformBetween(random, 0.9, 2) }, random);
    },
  },
  "an unpruned tree": {
    plant: (recipe, random) => ({
      ...makeSyntheticTable({ ...recipe, noise: uniformBetween(random, 0.5, 1.5) }, random),
      model: "DecisionTree",
    }),
  },
};

function missedByALine(signal: (weight: number, numbers: number[]) => number): Form {
  return {
    plant(recipe, random) {
      const weight = uniformBetween(random, 0.7, 3);
      const table = makeSyntheticTable({ ...recipe, signal: (numbers) => signal(weight, numbers) }, random);
      return { ...table, model: linearModel(recipe) };
    },
  };
}

const underfitting: Record<string, Form> = {
  "a curve": missedByALine((weight, [a, b]) => weight * a * a + b),
  "an interaction": missedByALine((weight, [a, b, c]) => 1.5 * weight * a * b + c),
  "the cause is not in the table": {
    plant: (recipe, random) =>
      makeSyntheticTable({ ...recipe, noise: uniformBetween(random, 6, 15) }, random),
  },
};

const high_variance: Record<string, Form> = {
  "few rows": {
    plant: (recipe, random) =>
      makeSyntheticTable(
        { ...recipe, rows: integerBetween(random, 35, 70), noise: uniformBetween(random, 0.8, 1.5) },
        random,
      ),
  },
  "a few rows decide the score": {
    plant(recipe, random) {
      const rows = integerBetween(random, 120, 250);
      if (recipe.task !== "regression")
        return makeSyntheticTable(
          {
            ...recipe,
            rows,
            task: "binary",
            classes: 2,
            noise: uniformBetween(random, 1, 1.6),
            shares: [rows, integerBetween(random, 10, 16)],
          },
          random,
        );
      const { columns, truth } = makeSyntheticTable({ ...recipe, rows }, random);
      const [wild, jump] = [
        integerBetween(random, 2, 4),
        uniformBetween(random, 6, 12) * standardDeviation(truth),
      ];
      return { columns, truth: truth.map((value, row) => (row < wild ? toSixDigits(value + jump) : value)) };
    },
  },
};

const label_noise: Record<string, Form> = {
  "flipped labels": {
    only: "classification",
    plant(recipe, random) {
      const { columns, truth } = makeSyntheticTable(
        { ...recipe, noise: uniformBetween(random, 0.05, 0.4) },
        random,
      );
      return { columns, truth: flipLabels(truth, recipe.classes, uniformBetween(random, 0.1, 0.3), random) };
    },
  },
  "wild values": {
    only: "regression",
    plant(recipe, random) {
      const { columns, truth } = makeSyntheticTable(
        { ...recipe, noise: uniformBetween(random, 0.15, 0.6) },
        random,
      );
      const [share, size] = [
        uniformBetween(random, 0.03, 0.12),
        uniformBetween(random, 3, 8) * standardDeviation(truth),
      ];
      return {
        columns,
        truth: truth.map((value) =>
          random.uniform() < share ? toSixDigits(value + size * random.normal()) : value,
        ),
      };
    },
  },
};

const feature_redundancy: Record<string, Form> = {
  "other units": { plant: adding(({ columns }, _, random) => ({ z: noisyCopy(columns.x1, 0, random) })) },
  "noisy echoes": {
    plant: adding(({ columns }, _, random) =>
      Object.fromEntries(
        Array.from({ length: integerBetween(random, 1, 4) }, (_, at) => [
          `z${at + 1}`,
          noisyCopy(columns[`x${at + 1}`], uniformBetween(random, 0.03, 0.25), random),
        ]),
      ),
    ),
  },
  "renamed categories": {
    plant: adding(({ columns }) => ({ z: columns.region.map((name) => `office ${name}`) })),
  },
};

const class_imbalance: Record<string, Form> = {
  "a rare class": {
    only: "classification",
    plant(recipe, random) {
      const shares = Array.from({ length: recipe.classes }, (_, label) =>
        label === 1 ? uniformBetween(random, 0.03, 0.18) : 1,
      );
      return makeSyntheticTable({ ...recipe, shares }, random);
    },
  },
};

const FORMS = {
  none,
  data_leakage,
  overfitting,
  underfitting,
  high_variance,
  label_noise,
  feature_redundancy,
  class_imbalance,
};

/** The diagnosis's kinds, and "none" for a sound table. */
export type Fault = keyof typeof FORMS;
export const FAULTS = Object.keys(FORMS) as Fault[];

/** Consecutive seeds take the fault's forms in turn. The task, size and strength are drawn from the seed. */
export function makeFaultyTable(fault: Fault, seed: number): FaultyTable {
  const random = new Random(deriveSeed(seed, "fault", fault));
  const forms = Object.entries(FORMS[fault]);
  const [form, { only, plant }] = forms[Math.abs(seed) % forms.length];
  const task = only ?? (random.below(2) ? "classification" : "regression");
  const classes = task === "regression" ? 0 : [2, 2, 3, 4][random.below(4)];
  const { columns, truth, culprits = [], model } = plant(drawSyntheticSpec(random, classes), random);
  const target = task === "regression" ? truth : truth.map(classLabel);
  return { columns: { ...columns, [TARGET]: target }, target: TARGET, task, form, culprits, model };
}
