// Metrics of the predicted class alone.

import { dot, mean, sum } from "../../math/statistics.ts";
import { labelAt } from "../target.ts";
import { type Metric, type Scored, wilsonInterval } from "./metric.ts";

/** The margins and diagonal of the confusion matrix. */
interface Counts {
  rows: number;
  actual: Float64Array;
  predicted: Float64Array;
  correct: Float64Array;
}

function confusionCounts({ truth, predictions }: Scored): Counts {
  const { classes } = predictions;
  const [actual, predicted, correct] = [0, 1, 2].map(() => new Float64Array(classes));
  for (let row = 0; row < truth.length; row++) {
    const label = labelAt(predictions, row);
    actual[truth[row]]++;
    predicted[label]++;
    if (label === truth[row]) correct[label]++;
  }
  return { rows: truth.length, actual, predicted, correct };
}

function labelMetric(
  metric: Omit<Metric, "score" | "problems" | "higherIsBetter">,
  score: (counts: Counts) => number,
): Metric {
  return {
    problems: ["binary", "multiclass"],
    higherIsBetter: true,
    // Precision and recall alone are best at a threshold that predicts next to nothing, or everything.
    tunesThreshold: !/^(precision|recall$)/.test(metric.name),
    ...metric,
    score: (scored) => score(confusionCounts(scored)),
  };
}

const ratio = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

type ClassScore = (counts: Counts, label: number) => number;
const precision: ClassScore = ({ correct, predicted }, label) => ratio(correct[label], predicted[label]);
const recall: ClassScore = ({ correct, actual }, label) => ratio(correct[label], actual[label]);
const f1: ClassScore = ({ correct, actual, predicted }, label) =>
  ratio(2 * correct[label], actual[label] + predicted[label]);

function average(counts: Counts, score: ClassScore, weightOf: (label: number) => number): number {
  const labels = [...counts.actual.keys()];
  return mean(
    labels.map((label) => score(counts, label)),
    labels.map(weightOf),
  );
}

function withAverages(name: string, label: string, about: string, score: ClassScore): Metric[] {
  return [
    { ...labelMetric({ name, label, about }, (counts) => score(counts, 1)), problems: ["binary"] },
    labelMetric(
      {
        name: `${name}_macro`,
        label: `${label} (macro)`,
        about: `${label} of each class in turn, averaged with equal weight.`,
      },
      (counts) => average(counts, score, (each) => Number(counts.actual[each] + counts.predicted[each] > 0)),
    ),
    labelMetric(
      {
        name: `${name}_weighted`,
        label: `${label} (weighted)`,
        about: `${label} of each class in turn, averaged by class size.`,
      },
      (counts) => average(counts, score, (each) => counts.actual[each]),
    ),
  ];
}

const agreementBeyondChance = ({ rows, correct, actual, predicted }: Counts): number =>
  rows * sum(correct) - dot(actual, predicted);

export const labelMetrics: Metric[] = [
  labelMetric(
    {
      name: "accuracy",
      aliases: ["f1_micro", "precision_micro", "recall_micro"],
      label: "Accuracy",
      priorIsOptimal: true,
      about: "The share of rows given the right class.",
      interval: (score, truth) => wilsonInterval(score, (share) => (share * (1 - share)) / truth.length),
    },
    ({ correct, rows }) => sum(correct) / rows,
  ),
  labelMetric(
    {
      name: "balanced_accuracy",
      label: "Balanced accuracy",
      priorIsOptimal: true,
      about: "Accuracy with every class counting equally, however rare.",
    },
    (counts) => average(counts, recall, (label) => Number(counts.actual[label] > 0)),
  ),
  ...withAverages("precision", "Precision", "Of the rows called positive, the share that are.", precision),
  ...withAverages("recall", "Recall", "Of the positive rows, the share that were found.", recall),
  ...withAverages("f1", "F1", "Precision and recall in one figure, high only when both are.", f1),
  labelMetric(
    {
      name: "cohen_kappa",
      aliases: ["kappa"],
      label: "Cohen's kappa",
      priorIsOptimal: true,
      about: "Agreement with the truth beyond chance: 0 is guessing, 1 is perfect.",
    },
    (counts) =>
      agreementBeyondChance(counts) / (counts.rows * counts.rows - dot(counts.actual, counts.predicted)),
  ),
  labelMetric(
    {
      name: "matthews_corrcoef",
      aliases: ["mcc"],
      label: "MCC",
      priorIsOptimal: true,
      about: "The correlation of predicted and true classes: 0 is guessing, 1 is perfect.",
    },
    (counts) => {
      const spread = (margin: Float64Array): number =>
        Math.sqrt(counts.rows * counts.rows - dot(margin, margin));
      return ratio(agreementBeyondChance(counts), spread(counts.actual) * spread(counts.predicted));
    },
  ),
];
