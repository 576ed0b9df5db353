import { PACKED_SCRIPT } from "../../browser/single-file.ts";
import type { TaskKind } from "../../ml/target.ts";

export interface Sample {
  name: string;
  /** Under public/samples, whose CREDITS.md has the full credits. */
  file: string;
  question: string;
  task: TaskKind;
  rows: number;
  target: string;
  /** Columns that would give the answer away. */
  drop?: string[];
  credit: string;
}

export const SAMPLES: readonly Sample[] = [
  {
    name: "Penguins",
    file: "penguins.csv",
    question: "Which species is it, going by beak, flipper and weight?",
    task: "classification",
    rows: 344,
    target: "Species",
    credit: "Kristen Gorman and Palmer Station LTER (CC0)",
  },
  {
    name: "Bird strikes",
    file: "bird-strikes.csv",
    question: "Was the aircraft damaged? The costs would give it away, so they are left out.",
    task: "classification",
    rows: 10_000,
    target: "Damaged",
    drop: ["Cost Other", "Cost Repair", "Cost Total $"],
    credit: "US Federal Aviation Administration (public domain)",
  },
  {
    name: "Diabetes",
    file: "diabetes.csv",
    question: "How far will the disease have progressed in a year?",
    task: "regression",
    rows: 442,
    target: "progression",
    credit: "Efron, Hastie, Johnstone and Tibshirani, from scikit-learn (BSD)",
  },
  {
    name: "Breast cancer",
    file: "breast-cancer.csv",
    question: "Benign or malignant, going by the shape of cell nuclei?",
    task: "classification",
    rows: 569,
    target: "diagnosis",
    credit: "Wolberg, Street and Mangasarian, from scikit-learn (BSD)",
  },
  {
    name: "Wine",
    file: "wine.csv",
    question: "Which of three cultivars is it, going by its chemistry?",
    task: "classification",
    rows: 178,
    target: "cultivar",
    credit: "M. Forina and others, from scikit-learn (BSD)",
  },
  {
    name: "Iris",
    file: "iris.csv",
    question: "Which species is it, going by petals and sepals?",
    task: "classification",
    rows: 150,
    target: "species",
    credit: "R. A. Fisher, from scikit-learn (BSD)",
  },
];

export function sampleAddress({ file }: Sample): string {
  const site = PACKED_SCRIPT ? new URL("..", PACKED_SCRIPT) : document.baseURI;
  return new URL(`samples/${file}`, site).href;
}

/** A user's own file has no credit, whatever it is called. */
export function findSample(table: { file: { name: string }; credit?: string }): Sample | undefined {
  return SAMPLES.find(({ file, credit }) => file === table.file.name && credit === table.credit);
}
